/* PNG files, through libpng. */
#include "base/error.h"
#include "config.h"
#include "raster/image/files/codec.h"

#if SL_HAVE_PNG

#include <png.h>
#include <string.h>

/* What libpng's callbacks share. It lives outside the function that calls setjmp. */
struct session {
    sl_context *context;
    png_structp png;
    png_infop info;
    const uint8_t *next, *end;
    bool out_of_memory;
    char fault[120];
};

static png_voidp allocate(png_structp png, png_alloc_size_t size) {
    struct session *session = png_get_mem_ptr(png);
    void *block = sl_reallocate(session->context, NULL, size, 1);
    session->out_of_memory |= !block;
    return block;
}

static void release(png_structp png, png_voidp block) {
    sl_context_free(((struct session *)png_get_mem_ptr(png))->context, block);
}

static void on_error(png_structp png, png_const_charp message) {
    struct session *session = png_get_error_ptr(png);
    snprintf(session->fault, sizeof session->fault, "%s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png;
    (void)message;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t size) {
    struct session *session = png_get_io_ptr(png);
    if (size > (size_t)(session->end - session->next))
        png_error(png, "a chunk runs past its end");
    memcpy(bytes, session->next, size);
    session->next += size;
}

/* Walks the chunks, to refuse a file that is cut short or too small for what it claims. */
static sl_status check_outline(sl_decoding *file) {
    enum {
        SIGNATURE = 8,
        FRAMING = 12,
        BEST_DEFLATE_RATIO = 1032
    };
    static const uint8_t samples_by_color_type[8] = {1, 0, 3, 1, 2, 0, 4};
    const uint8_t *bytes = file->bytes;
    if (file->size < SIGNATURE + FRAMING + 13)
        return sl_decoding_truncated(file);
    if (png_sig_cmp(bytes, 0, SIGNATURE) != 0 || memcmp(bytes + 12, "IHDR", 4) != 0)
        return sl_decoding_damaged(file, "bad header");
    uint32_t width = sl_big_endian(bytes + 16, 4), height = sl_big_endian(bytes + 20, 4);
    sl_status status = sl_decoding_check_size(file, width, height);
    if (status)
        return status;

    uint64_t packed = 0;
    for (size_t at = SIGNATURE, length;; at += FRAMING + length) {
        if (file->size - at < FRAMING)
            return sl_decoding_truncated(file);
        length = sl_big_endian(bytes + at, 4);
        if (length > file->size - at - FRAMING)
            return sl_decoding_truncated(file);
        if (memcmp(bytes + at + 4, "IEND", 4) == 0)
            break;
        if (memcmp(bytes + at + 4, "IDAT", 4) == 0)
            packed += length;
    }
    uint64_t unpacked =
        (uint64_t)width * height * bytes[24] * samples_by_color_type[bytes[25] & 7] / 8;
    return packed * BEST_DEFLATE_RATIO < unpacked
               ? sl_decoding_damaged(file, "too little data for its size")
               : SL_OK;
}

static sl_format request_format(png_structp png, png_infop info) {
    int color_type = png_get_color_type(png, info);
    if (color_type == PNG_COLOR_TYPE_PALETTE) {
        png_set_packing(png);
        return SL_FORMAT_INDEXED8;
    }
    bool alpha = color_type & PNG_COLOR_MASK_ALPHA || png_get_valid(png, info, PNG_INFO_tRNS);
    png_set_expand(png);
    png_set_scale_16(png);
    if (color_type == PNG_COLOR_TYPE_GRAY && !alpha)
        return SL_FORMAT_GRAY8;
    png_set_gray_to_rgb(png);
    png_set_bgr(png);
    if (!alpha)
        png_set_filler(png, 0xff, PNG_FILLER_AFTER);
    return alpha ? SL_FORMAT_ARGB8888_STRAIGHT : SL_FORMAT_XRGB8888;
}

static void read_palette(png_structp png, png_infop info, sl_palette *palette) {
    png_colorp entries = NULL;
    png_bytep alphas = NULL;
    int count = 0, alpha_count = 0;
    png_get_PLTE(png, info, &entries, &count);
    png_get_tRNS(png, info, &alphas, &alpha_count, NULL);
    sl_color colors[SL_MAX_PALETTE_SIZE];
    for (int i = 0; i < count; i++)
        colors[i] = SL_RGBA(entries[i].red, entries[i].green, entries[i].blue,
                            i < alpha_count ? alphas[i] : 255);
    sl_palette_resize(palette, count, NULL);
    sl_palette_set_range(palette, 0, count, colors);
}

static sl_status read_picture(struct session *session, sl_decoding *file) {
    png_structp png = session->png;
    png_infop info = session->info;
    png_set_read_fn(png, session, read_bytes);
    /* Text and profiles are not needed, and could unpack to any size. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(png, info);
    sl_status status =
        sl_decoding_allocate(file, (int)png_get_image_width(png, info),
                             (int)png_get_image_height(png, info), request_format(png, info));
    if (status)
        return status;
    if (file->picture->palette)
        read_palette(png, info, file->picture->palette);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    for (int pass = 0; pass < passes; pass++)
        for (int y = 0; y < file->picture->height; y++)
            png_read_row(png, sl_surface_row(file->picture, y), NULL);
    png_read_end(png, NULL);
    return SL_OK;
}

static sl_status read_guarded(struct session *session, sl_decoding *file) {
    if (setjmp(png_jmpbuf(session->png)))
        return sl_decoding_damaged(file, session->fault);
    return read_picture(session, file);
}

sl_status sl_png_decode(sl_decoding *file) {
    sl_status status = check_outline(file);
    if (status)
        return status;
    struct session session = {file->context, .next = file->bytes, .end = file->bytes + file->size};
    session.png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, &session, on_error, on_warning,
                                           &session, allocate, release);
    session.info = png_create_info_struct(session.png);
    if (session.info)
        status = read_guarded(&session, file);
    bool starved = !session.info || session.out_of_memory;
    png_destroy_read_struct(&session.png, &session.info, NULL);
    return starved ? sl_error_no_memory(file->error) : status;
}

static void write_bytes(png_structp png, png_bytep bytes, size_t size) {
    sl_encoding_write(png_get_io_ptr(png), bytes, size);
}

static void flush_nothing(png_structp png) {
    (void)png;
}

static void write_palette(png_structp png, png_infop info, sl_encoding *file) {
    png_color entries[SL_MAX_PALETTE_SIZE];
    png_byte alphas[SL_MAX_PALETTE_SIZE];
    int count = sl_encoding_palette_size(file), alpha_count = 0;
    for (int i = 0; i < count; i++) {
        sl_color color = sl_palette_get(file->picture->palette, i);
        entries[i] = (png_color){(png_byte)(color >> 16), (png_byte)(color >> 8), (png_byte)color};
        alphas[i] = (png_byte)(color >> 24);
        if (alphas[i] < 255)
            alpha_count = i + 1;
    }
    png_set_PLTE(png, info, entries, count);
    if (alpha_count)
        png_set_tRNS(png, info, alphas, alpha_count, NULL);
}

static void write_picture(png_structp png, png_infop info, sl_encoding *file) {
    const sl_surface *picture = file->picture;
    bool indexed = sl_format_is_indexed(picture->format);
    int depth = 8, color_type = PNG_COLOR_TYPE_RGB;
    sl_format stored = SL_FORMAT_BGR888;
    if (indexed) {
        depth = sl_format_bits(picture->format);
        color_type = PNG_COLOR_TYPE_PALETTE;
    } else if (sl_format_has_alpha(picture->format)) {
        color_type = PNG_COLOR_TYPE_RGB_ALPHA;
        stored = SL_FORMAT_ABGR8888 | SL_FORMAT_STRAIGHT_ALPHA;
    } else if (sl_format_get_model(picture->format) == SL_MODEL_GRAY) {
        depth = SL_MIN(sl_format_bits(picture->format), 16);
        color_type = PNG_COLOR_TYPE_GRAY;
        stored = SL_FORMAT_GRAY(depth) | SL_FORMAT_BIG_ENDIAN;
    }

    png_set_write_fn(png, file, write_bytes, flush_nothing);
    png_set_IHDR(png, info, (png_uint_32)picture->width, (png_uint_32)picture->height, depth,
                 color_type, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
                 PNG_FILTER_TYPE_DEFAULT);
    png_set_compression_level(png, file->options.compact ? 9 : 3);
    if (indexed)
        write_palette(png, info, file);
    else if (!file->options.compact)
        png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_UP);
    png_write_info(png, info);
    for (int y = 0; y < picture->height; y++)
        png_write_row(png, indexed ? sl_encoding_index_row(file, y, depth)
                                   : sl_encoding_convert_row(file, y, stored));
    png_write_end(png, NULL);
}

static sl_status write_guarded(struct session *session, sl_encoding *file, sl_error *error) {
    if (setjmp(png_jmpbuf(session->png)))
        return sl_error_set(error, SL_ERROR_IO, "libpng failed (%s); save as BMP or PPM instead",
                            session->fault);
    write_picture(session->png, session->info, file);
    return SL_OK;
}

sl_status sl_png_encode(sl_encoding *file, sl_error *error) {
    struct session session = {file->picture->context};
    session.png = png_create_write_struct_2(PNG_LIBPNG_VER_STRING, &session, on_error, on_warning,
                                            &session, allocate, release);
    session.info = png_create_info_struct(session.png);
    sl_status status = session.info ? write_guarded(&session, file, error) : SL_ERROR_MEMORY;
    file->out_of_memory |= !session.info || session.out_of_memory;
    png_destroy_write_struct(&session.png, &session.info);
    return status;
}

#else

sl_status sl_png_decode(sl_decoding *file) {
    return sl_error_no_feature(file->error, "reading PNG files", "png");
}

sl_status sl_png_encode(sl_encoding *file, sl_error *error) {
    (void)file;
    return sl_error_no_feature(error, "writing PNG files", "png");
}

#endif
