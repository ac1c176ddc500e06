/* The files that Assimp reads. A model names others, and one that named a pipe would hang the load.
 */
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "base/numeric.h"
#include "base/text_file.h"
#include "pipeline/scene/import/import.h"

enum {
    BYTES_A_REPORT = 1 << 20
};

/* The share of the progress that reading stands for. */
static const double reading_share = 0.6;

struct open_file {
    struct aiFile calls;
    sl_import *import;
    FILE *stream;
    char *text; /* What the stream reads, if the file had to be converted. */
    size_t size, position;
};

static struct open_file *file_of(struct aiFile *calls) {
    return (struct open_file *)calls;
}

static size_t read_file(struct aiFile *calls, char *bytes, size_t size, size_t count) {
    struct open_file *file = file_of(calls);
    size_t wanted = size * count, done = 0;
    while (done < wanted && !file->import->canceled) {
        size_t got = fread(bytes + done, 1, SL_MIN(wanted - done, BYTES_A_REPORT), file->stream);
        if (!got)
            break;
        done += got;
        file->position += got;
        if (file->position % BYTES_A_REPORT < got)
            sl_import_report(file->import,
                             reading_share * fmin((double)file->position / (double)file->size, 1));
    }
    return size ? done / size : 0;
}

static size_t tell(struct aiFile *calls) {
    return file_of(calls)->position;
}

static size_t size_of(struct aiFile *calls) {
    return file_of(calls)->size;
}

static enum aiReturn seek(struct aiFile *calls, size_t offset, enum aiOrigin origin) {
    struct open_file *file = file_of(calls);
    size_t position = offset + (origin == aiOrigin_CUR   ? file->position
                                : origin == aiOrigin_END ? file->size
                                                         : 0);
    if (fseeko(file->stream, (off_t)position, SEEK_SET))
        return aiReturn_FAILURE;
    file->position = position;
    return aiReturn_SUCCESS;
}

/* Assimp reads neither UTF-16 nor, in most formats, a byte-order mark or bare carriage returns. */
static bool needs_converting(const char *path, FILE *stream) {
    static const char *const text_formats[] = {"obj", "mtl", "dae", "gltf", "off"};
    bool text = false;
    for (size_t i = 0; i < SL_COUNT(text_formats); i++)
        text |= sl_import_has_extension(path, text_formats[i]);
    unsigned char start[4096];
    size_t size = fread(start, 1, sizeof start, stream);
    rewind(stream);
    return text && size &&
           (start[0] >= 0xef || (memchr(start, '\r', size) && !memchr(start, '\n', size)));
}

static void convert(struct open_file *file, const char *path) {
    sl_error error = {0};
    size_t size;
    file->text = sl_text_file_read(file->import->context, path, SIZE_MAX / 4, &size, &error);
    file->import->out_of_memory |= error.status == SL_ERROR_MEMORY;
    FILE *stream = file->text ? fmemopen(file->text, size, "r") : NULL;
    if (stream) {
        fclose(file->stream);
        file->stream = stream;
        file->size = size;
    }
}

static struct aiFile *open_file(struct aiFileIO *system, const char *path, const char *mode) {
    sl_import *import = (sl_import *)(void *)system->UserData;
    struct stat facts;
    if (mode[0] != 'r' || stat(path, &facts) || !S_ISREG(facts.st_mode))
        return NULL;
    struct open_file *file = SL_NEW(import->context, struct open_file);
    FILE *stream = file ? fopen(path, "rbe") : NULL;
    import->out_of_memory |= !file;
    if (!stream) {
        sl_context_free(import->context, file);
        return NULL;
    }
    *file = (struct open_file){
        {.ReadProc = read_file, .TellProc = tell, .FileSizeProc = size_of, .SeekProc = seek},
        import,
        stream,
        NULL,
        (size_t)facts.st_size};
    if (needs_converting(path, stream))
        convert(file, path);
    return &file->calls;
}

static void close_file(struct aiFileIO *system, struct aiFile *calls) {
    (void)system;
    fclose(file_of(calls)->stream);
    sl_context_free(file_of(calls)->import->context, file_of(calls)->text);
    sl_context_free(file_of(calls)->import->context, calls);
}

struct aiFileIO sl_import_files(sl_import *import) {
    return (struct aiFileIO){open_file, close_file, (aiUserData)import};
}

bool sl_import_report(sl_import *import, double fraction) {
    import->fraction = fmax(import->fraction, fraction);
    if (import->options.progress && !import->canceled)
        import->canceled =
            !import->options.progress(import->options.progress_data, import->fraction);
    return !import->canceled;
}
