#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "input/keymap/layout.h"
#include "tests/input/rig.h"

static void type_chord(sl_keymap *keymap, const sl_chord *chord, char *text) {
    for (int i = 0; i < chord->count; i++) {
        sl_text_event typed = sl_keymap_type(keymap, chord->codes[i]);
        memcpy(text + strlen(text), typed.utf8, strlen(typed.utf8) + 1);
        sl_keymap_set_key(keymap, chord->codes[i], true);
    }
    for (int i = chord->count; i-- > 0;)
        sl_keymap_set_key(keymap, chord->codes[i], false);
}

/* `keys` are chords with spaces between, named by their places on a US keyboard. */
static void assert_types(const char *layout, const char *keys, const char *expected) {
    sl_keymap *names = MADE(sl_keymap_open(test_context(), "built-in", &test_error));
    sl_keymap *keymap = MADE(sl_keymap_open(test_context(), layout, &test_error));
    char text[256] = "", *copy = strdup(keys);
    for (char *rest = copy, *word; (word = strsep(&rest, " "));) {
        sl_chord chord;
        assert_ok(sl_keymap_parse_chord(names, word, &chord, &test_error));
        type_chord(keymap, &chord, text);
    }
    free(copy);
    sl_keymap_close(keymap);
    sl_keymap_close(names);
    assert_string_equal(text, expected);
}

static void assert_can_type(const char *layout, const char *wanted) {
    sl_keymap *keymap = MADE(sl_keymap_open(test_context(), layout, &test_error));
    char text[256] = "";
    for (const char *at = wanted, *end = at + strlen(at); at < end;) {
        sl_chord chords[2];
        int count = sl_keymap_find_character(keymap, sl_utf8_next(&at, end), chords);
        for (int i = 0; i < count; i++)
            type_chord(keymap, &chords[i], text);
    }
    assert_int_equal(sl_keymap_find_character(keymap, 0x4e2d, (sl_chord[2]){0}), 0);
    sl_keymap_close(keymap);
    assert_string_equal(text, wanted);
}

TEST(locks_and_shift_work_in_every_kind_of_layout) {
    static const char *const layouts[] = {"built-in", "us"};
    for (size_t i = 0; i < SL_COUNT(layouts); i++) {
        assert_types(layouts[i], "a shift+a shift+2 capslock b shift+b 3 capslock c", "aA@Bb3c");
        assert_types(layouts[i], "kp1 kpplus numlock kp1 kpdot", "+1.");
        assert_types(layouts[i], "enter tab backspace esc delete ctrl+a alt+a super+a f1", "");
    }
}

TEST(every_ascii_character_has_its_keys) {
    char ascii[96] = "";
    for (int i = 0; i < 95; i++)
        ascii[i] = (char)(' ' + i);
    assert_can_type("built-in", ascii);
    assert_can_type(SL_HAVE_XKBCOMMON ? "de" : "us", ascii);
}

TEST(chords_are_read_by_name_and_by_character) {
    sl_keymap *keymap = MADE(sl_keymap_open(test_context(), "built-in", &test_error));
    sl_chord chord;
    assert_ok(sl_keymap_parse_chord(keymap, "Ctrl+ALT+f2", &chord, &test_error));
    assert_memory_equal(chord.codes, ((int[]){KEY_LEFTCTRL, KEY_LEFTALT, KEY_F2}), 3 * sizeof(int));
    assert_ok(sl_keymap_parse_chord(keymap, "shift++", &chord, &test_error));
    assert_int_equal(chord.count, 2);
    assert_int_equal(chord.codes[1], KEY_EQUAL);
    assert_fails(sl_keymap_parse_chord(keymap, "ctrl+", &chord, &test_error), SL_ERROR_ARGUMENT,
                 "unknown key");
    assert_fails(sl_keymap_parse_chord(keymap, "ctrl+hyper", &chord, &test_error),
                 SL_ERROR_ARGUMENT, "\"hyper\"");
    assert_ok(sl_keymap_parse_chord(keymap, "a+b+c+d+e+f+g+h", &chord, &test_error));
    assert_fails(sl_keymap_parse_chord(keymap, "a+b+c+d+e+f+g+h+i", &chord, &test_error),
                 SL_ERROR_LIMIT, "use fewer");
    sl_keymap_close(keymap);
}

TEST(an_unknown_layout_is_named_and_the_keyboard_still_types) {
    sl_context *context = guarded_context(NULL);
    assert_null(sl_keymap_open(context, "klingon", &test_error));
    assert_non_null(strstr(test_error.message, "\"klingon\""));
    sl_keymap *keymap = MADE(sl_keymap_open_or_fall_back(context, "klingon", &test_error));
    assert_non_null(strstr(warnings, "\"klingon\""));
    assert_string_equal(sl_keymap_name(keymap), "built-in");
    assert_string_equal(sl_keymap_type(keymap, KEY_Q).utf8, "q");
    sl_keymap_close(keymap);
    sl_context_destroy(context);
}

TEST(the_system_layout_comes_from_the_first_file_that_names_one) {
    static const char debian[] = "# XKBLAYOUT=us\nXKBMODEL=\"pc105\"\n XKBLAYOUT=\"de,ru\"\r\n"
                                 "XKBVARIANT=nodeadkeys # Why not\nXKBOPTIONS=''";
    const char *files[] = {test_path("missing"), test_write_file("empty", "KEYMAP=fr\n", 10),
                           test_write_file("keyboard", debian, strlen(debian)), NULL};
    sl_layout_names names;
    unsetenv("XKB_DEFAULT_LAYOUT");
    assert_true(sl_layout_names_of_system(test_context(), files, &names));
    assert_string_equal(names.layout, "de,ru");
    assert_string_equal(names.variant, "nodeadkeys");
    assert_string_equal(names.options, "");
    files[2] = NULL;
    assert_false(sl_layout_names_of_system(test_context(), files, &names));
}

#if SL_HAVE_XKBCOMMON
static void assert_german_dead_keys(void) {
    assert_types("de", "= e shift+= shift+a ` o", "éÀô");
    assert_types("de", "` space ` q", "^^q");
}

TEST(german_has_shift_altgr_and_dead_keys) {
    assert_types("de", "y z shift+; - altgr+q altgr+e shift+7", "zyÖß@€/");
    assert_german_dead_keys();
    assert_types("de", "` 2", "²"); /* Only the Compose file knows this one. */
    assert_can_type("de", "Grüße €5 à côté");
    assert_types("us(dvorak)", "s d f", "oeu");
    assert_types("ru", "g h b d t n", "привет");
}

TEST(dead_keys_work_without_locale_files) {
    setenv("XLOCALEDIR", test_path("missing"), true);
    assert_german_dead_keys();
    assert_types("de", "` 2", "^2");
    unsetenv("XLOCALEDIR");
}
#endif
