/*
 * Keys, text and repeat. All keyboards share one keymap, so Shift on one affects a key on another.
 * The kernel's own repeats are ignored, since GPIO buttons often have none.
 */
#include "base/context.h"
#include "input/decode/decoder.h"

static bool is_button(int code) {
    return (code >= BTN_MISC && code < KEY_OK) || (code >= BTN_DPAD_UP && code <= BTN_DPAD_RIGHT) ||
           code >= BTN_TRIGGER_HAPPY;
}

static void emit_key(sl_decoder *decoder, const sl_source *source, sl_event_type type, int code,
                     bool repeat, sl_text_event text) {
    sl_key_event key = {code, sl_keymap_modifiers(decoder->keymap), repeat,
                        sl_keymap_character(decoder->keymap, code)};
    sl_decoder_emit(decoder, source, (sl_event){type, .key = key});
    if (text.utf8[0])
        sl_decoder_emit(decoder, source, (sl_event){SL_EVENT_TEXT, .text = text});
}

static void press(sl_decoder *decoder, sl_source *source, int code) {
    sl_keymap *keymap = decoder->keymap;
    bool was_composing = sl_keymap_is_composing(keymap);
    sl_text_event text = is_button(code) ? (sl_text_event){""} : sl_keymap_type(keymap, code);
    if (was_composing && code == KEY_BACKSPACE)
        return; /* It took back the waiting accent, and must not erase a letter too. */
    source->keys[code] = true;
    if (decoder->key_holders[code]++ == 0)
        sl_keymap_set_key(keymap, code, true);
    emit_key(decoder, source, SL_EVENT_KEY_DOWN, code, false, text);
    if (!is_button(code) && sl_keymap_repeats(keymap, code)) {
        decoder->repeat.source = sl_keymap_is_composing(keymap) ? NULL : source;
        decoder->repeat.code = code;
        decoder->repeat.due = sl_time_after(decoder->now, decoder->options.repeat_delay);
    }
}

static void release(sl_decoder *decoder, sl_source *source, int code) {
    source->keys[code] = false;
    if (--decoder->key_holders[code] == 0)
        sl_keymap_set_key(decoder->keymap, code, false);
    if (decoder->repeat.source == source && decoder->repeat.code == code)
        decoder->repeat.source = NULL;
    emit_key(decoder, source, SL_EVENT_KEY_UP, code, false, (sl_text_event){""});
}

void sl_keyboard_key(sl_decoder *decoder, sl_source *source, int code, bool down) {
    if (down && !source->keys[code])
        press(decoder, source, code);
    else if (!down && source->keys[code])
        release(decoder, source, code);
}

/* One repeat however late it is: a stalled program must not get a burst of them. */
void sl_keyboard_repeat(sl_decoder *decoder) {
    int code = decoder->repeat.code;
    emit_key(decoder, decoder->repeat.source, SL_EVENT_KEY_DOWN, code, true,
             sl_keymap_type(decoder->keymap, code));
    decoder->repeat.due = sl_time_after(decoder->now, decoder->options.repeat_interval);
}
