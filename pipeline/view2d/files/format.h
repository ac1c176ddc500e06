/*
 * The picture file: UTF-8 text with one command to a line, as docs/viewing-2d.md describes it.
 * Segments come after all that they call, and an `end` line shows that nothing was cut off.
 */
#ifndef SL_PIPELINE_VIEW2D_FILES_FORMAT_H
#define SL_PIPELINE_VIEW2D_FILES_FORMAT_H

#define SL_PICTURE_FILE_WORD "scanlight-picture"
#define SL_PICTURE_FILE_VERSION 1

/* The kinds of the numbers on a `segment` line: name, order, priority, flags, color, transform. */
#define SL_SEGMENT_LINE_KINDS "sbwFcnnnnnn"

#endif
