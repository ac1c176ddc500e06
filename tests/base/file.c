#include "tests/support/support.h"

#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"

static sl_status write_new(void *fail_after, FILE *stream, sl_error *error) {
    fputs("new", stream);
    return fail_after ? sl_error_set(error, SL_ERROR_DATA, "gave up") : SL_OK;
}

static void assert_holds(const char *path, const char *expected) {
    size_t size;
    char *text = MADE(sl_file_read(test_context(), path, 100, &size, &test_error));
    assert_string_equal(text, expected);
    sl_context_free(test_context(), text);
}

TEST(failed_save_leaves_the_old_file_whole) {
    const char *path = test_write_file("a", "old", 3);
    assert_fails(sl_file_replace(path, write_new, &path, &test_error), SL_ERROR_DATA, "gave up");
    assert_holds(path, "old");
}

TEST(save_follows_a_link_and_keeps_the_mode) {
    const char *path = test_write_file("a", "old", 3), *link = test_path("link");
    assert_int_equal(chmod(path, 0640) | symlink(path, link), 0);
    assert_ok(sl_file_replace(link, write_new, NULL, &test_error));
    assert_holds(path, "new");
    struct stat about;
    assert_int_equal(stat(path, &about), 0);
    assert_int_equal(about.st_mode & 0777, 0640);
}

TEST(full_disk_is_reported) {
    assert_fails(sl_file_replace("/dev/full", write_new, NULL, &test_error), SL_ERROR_IO,
                 "disk is full");
}

TEST(missing_and_endless_files_are_refused_by_name) {
    size_t size;
    assert_refused(sl_file_read(test_context(), test_path("gone"), 9, &size, &test_error),
                   SL_ERROR_NOT_FOUND, "gone");
    assert_refused(sl_file_read(test_context(), "/dev/zero", 999, &size, &test_error),
                   SL_ERROR_LIMIT, "/dev/zero");
}
