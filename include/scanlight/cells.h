/** @file
 * Text cells: a grid of characters with attributes, as on a text console, that redraws only the
 * cells that changed. One thread at a time may use a grid.
 */
#ifndef SCANLIGHT_CELLS_H
#define SCANLIGHT_CELLS_H

#include <scanlight/text.h>

SL_BEGIN_DECLS

/** A grid of cells, and a record of what it last drew. */
typedef struct sl_cells sl_cells;

/** The most columns or rows in a grid. */
#define SL_MAX_CELLS_SIZE 2048

/** The attributes of a cell, to combine with `|`. */
typedef enum sl_cell_flag {
    SL_CELL_BRIGHT = 1 << 0,    /**< The foreground is a third of the way to white. */
    SL_CELL_BLINK = 1 << 1,     /**< The character hides for every other SL_CELL_BLINK_TIME. */
    SL_CELL_BOLD = 1 << 2,      /**< As in sl_text_options. */
    SL_CELL_ITALIC = 1 << 3,    /**< As in sl_text_options. */
    SL_CELL_UNDERLINE = 1 << 4, /**< A line below the baseline. */
    SL_CELL_REVERSE = 1 << 5,   /**< The two colors change places. */
} sl_cell_flag;

/** How long a blinking cell stays on, and then off. */
#define SL_CELL_BLINK_TIME (500 * SL_MILLISECOND)

/** One cell. All zero is a black blank. */
typedef struct sl_cell {
    uint32_t character;  /**< Unicode; 0 is a blank. */
    sl_color foreground; /**< Its alpha is ignored. */
    sl_color background; /**< Its alpha is ignored. */
    uint32_t flags;      /**< Of sl_cell_flag. */
} sl_cell;

/** Options of sl_cells_create(). */
typedef struct sl_cells_options {
    size_t struct_size; /**< Set by SL_CELLS_OPTIONS(). */
    sl_font *font;      /**< Must outlive the grid. Default: the fixed-width built-in font. */
    double size;        /**< As in sl_text_options. */
} sl_cells_options;

/** Initializes an sl_cells_options. */
#define SL_CELLS_OPTIONS(...) SL_OPTIONS(sl_cells_options, __VA_ARGS__)

/** Makes a grid of black blanks. */
SL_API sl_cells *sl_cells_create(sl_context *context, int columns, int rows,
                                 const sl_cells_options *options, sl_error *error);

/** Frees a grid. */
SL_API void sl_cells_destroy(sl_cells *cells);

/** The pixels of a cell, from the grid's top left corner. Any column and row are valid. */
SL_API sl_rect sl_cells_rect(const sl_cells *cells, int column, int row);

/** A cell; all zero outside the grid. */
SL_API sl_cell sl_cells_get(const sl_cells *cells, int column, int row);

/** Sets a cell, unless it is outside the grid. */
SL_API void sl_cells_set(sl_cells *cells, int column, int row, sl_cell cell);

/** Sets every cell of `area`, which counts columns and rows. */
SL_API void sl_cells_fill(sl_cells *cells, sl_rect area, sl_cell cell);

/**
 * Puts UTF-8 text in a row, a character to a cell, with the colors and flags of `style`. What
 * falls outside the grid is dropped. Returns the column after the text.
 */
SL_API int sl_cells_print(sl_cells *cells, int column, int row, const char *text, sl_cell style);

/** Moves the contents up by `rows`, or down if negative, and puts `blank` in the rows left over. */
SL_API void sl_cells_scroll(sl_cells *cells, int rows, sl_cell blank);

/** Makes the next draw paint every cell, as needed after something else drew over the grid. */
SL_API void sl_cells_invalidate(sl_cells *cells);

/**
 * Draws the cells that look different from when they were last drawn, with the grid's corner at
 * device pixel (x, y). Blinking follows the context's clock. A new place redraws all.
 */
SL_API void sl_canvas_draw_cells(sl_canvas *canvas, int x, int y, sl_cells *cells);

SL_END_DECLS

#endif
