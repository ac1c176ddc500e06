/* JPEG files, through libjpeg-turbo. */
#include "base/error.h"
#include "config.h"
#include "raster/image/files/codec.h"

#if SL_HAVE_JPEG

#include <setjmp.h>
#include <string.h>

#include <jpeglib.h>

#include <jerror.h>

/* Encoders write about ten. Each costs a pass over the picture, however few bytes it has. */
#define MOST_SCANS 256

struct session {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
};

static void on_error(j_common_ptr jpeg) {
    longjmp(((struct session *)jpeg->client_data)->escape, 1);
}

/* libjpeg only warns of lost data, and paints it gray. Its other warnings are harmless. */
static void on_message(j_common_ptr jpeg, int level) {
    int code = jpeg->err->msg_code;
    if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER ||
                      code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC))
        on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg) {
    if (((j_decompress_ptr)jpeg)->input_scan_number > MOST_SCANS)
        on_error(jpeg);
}

static sl_status check_outline(const struct jpeg_decompress_struct *jpeg, sl_decoding *file) {
    sl_status status = sl_decoding_check_size(file, jpeg->image_width, jpeg->image_height);
    if (status)
        return status;
    /* Coded data never hold the end marker, and Huffman codes take at least a bit a block. */
    size_t left = jpeg->src->bytes_in_buffer;
    if (!memmem(jpeg->src->next_input_byte, left, "\xff\xd9", 2))
        return sl_decoding_truncated(file);
    size_t blocks = (size_t)jpeg->comp_info->width_in_blocks * jpeg->comp_info->height_in_blocks;
    if (!jpeg->arith_code && left < blocks / 8)
        return sl_decoding_damaged(file, "too little data for its size");
    return sl_decoding_check_ratio(file, (int64_t)jpeg->image_width * jpeg->image_height, left);
}

/* Files with Adobe's marker, which is nearly all, store how much light each ink lets through. */
static void convert_inks(uint8_t *pixels, int count, bool inverted) {
    unsigned flip = inverted ? 0 : 255;
    for (; count--; pixels += 4) {
        unsigned light = pixels[3] ^ flip;
        sl_color color =
            SL_RGB(sl_div255((pixels[0] ^ flip) * light), sl_div255((pixels[1] ^ flip) * light),
                   sl_div255((pixels[2] ^ flip) * light));
        memcpy(pixels, &color, sizeof color);
    }
}

static sl_status read_picture(struct session *session, sl_decoding *file) {
    struct jpeg_decompress_struct *jpeg = &session->jpeg;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &session->progress;
    jpeg_mem_src(jpeg, file->bytes, (unsigned long)file->size);
    jpeg_save_markers(jpeg, JPEG_APP0 + 1, 0xffff);
    jpeg_read_header(jpeg, TRUE);
    for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker; marker = marker->next)
        if (!file->orientation && marker->data_length > 6 && memcmp(marker->data, "Exif", 5) == 0)
            file->orientation = sl_exif_orientation(marker->data + 6, marker->data_length - 6);

    bool gray = jpeg->out_color_space == JCS_GRAYSCALE, inks = jpeg->out_color_space == JCS_CMYK;
    if (!gray && !inks)
        jpeg->out_color_space = JCS_EXT_BGRA;
    sl_status status = check_outline(jpeg, file);
    if (status == SL_OK)
        status = sl_decoding_allocate(file, (int)jpeg->image_width, (int)jpeg->image_height,
                                      gray ? SL_FORMAT_GRAY8 : SL_FORMAT_XRGB8888);
    if (status)
        return status;
    jpeg_start_decompress(jpeg);
    for (int y = 0; y < file->picture->height; y++) {
        JSAMPROW row = sl_surface_row(file->picture, y);
        jpeg_read_scanlines(jpeg, &row, 1);
        if (inks)
            convert_inks(row, file->picture->width, jpeg->saw_Adobe_marker);
    }
    return SL_OK;
}

static sl_status explain(struct session *session, sl_decoding *file) {
    char fault[JMSG_LENGTH_MAX];
    session->errors.format_message((j_common_ptr)&session->jpeg, fault);
    if (session->jpeg.input_scan_number > MOST_SCANS)
        return sl_decoding_damaged(file, "too many scans");
    switch (session->errors.msg_code) {
    case JWRN_JPEG_EOF:
        return sl_decoding_truncated(file);
    case JERR_OUT_OF_MEMORY:
        return sl_error_no_memory(file->error);
    case JERR_IMAGE_TOO_BIG:
        return sl_decoding_check_size(file, session->jpeg.image_width, session->jpeg.image_height);
    case JERR_BAD_PRECISION:
    case JERR_SOF_UNSUPPORTED:
        return sl_error_set(file->error, SL_ERROR_UNSUPPORTED,
                            "cannot read this kind of JPEG (%s); save it as an ordinary one",
                            fault);
    default:
        return sl_decoding_damaged(file, fault);
    }
}

static sl_status read_guarded(struct session *session, sl_decoding *file) {
    if (setjmp(session->escape))
        return explain(session, file);
    return read_picture(session, file);
}

sl_status sl_jpeg_decode(sl_decoding *file) {
    struct session session = {.progress.progress_monitor = on_progress};
    session.jpeg.client_data = &session;
    session.jpeg.err = jpeg_std_error(&session.errors);
    session.errors.error_exit = on_error;
    session.errors.emit_message = on_message;
    sl_status status = read_guarded(&session, file);
    jpeg_destroy_decompress(&session.jpeg);
    return status;
}

#else

sl_status sl_jpeg_decode(sl_decoding *file) {
    return sl_error_no_feature(file->error, "reading JPEG files", "jpeg");
}

#endif
