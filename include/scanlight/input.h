/** @file
 * Physical input devices: found by themselves, followed as they come and go, and turned into
 * events. An sl_app has one of these already; open your own only to run without it.
 *
 * One thread at a time may use an sl_input. It keeps a thread of its own, which only empties the
 * kernel's small buffers, so that a slow frame loses no key. Callbacks never run on that thread.
 */
#ifndef SCANLIGHT_INPUT_H
#define SCANLIGHT_INPUT_H

#include <scanlight/context.h>
#include <scanlight/event.h>
#include <scanlight/geometry.h>

SL_BEGIN_DECLS

/** See the top of this header. */
typedef struct sl_input sl_input;

/** The most outputs that input can be mapped to. */
#define SL_MAX_INPUT_OUTPUTS 8
/** The most fingers that one device follows at once; more are ignored. */
#define SL_MAX_TOUCHES 16
/** The longest median filter, in samples. */
#define SL_MAX_TOUCH_MEDIAN 9

/** A device node, used or not. The sl_input owns it, until the next call that is not a getter. */
typedef struct sl_input_device {
    int id;              /**< What its events carry; from 1 up, and never given out again. */
    const char *path;    /**< Such as "/dev/input/event3". */
    const char *name;    /**< From the kernel, in UTF-8; may be empty. */
    const char *port;    /**< Where it is plugged in; may be empty. */
    int vendor, product; /**< As on its bus. */
    unsigned kinds;      /**< `SL_DEVICE_` bits; 0 if it could not be read. */
    int output;          /**< The output that its positions are on. */
    bool calibrated;     /**< A calibration matrix applies to it. */
    const char *problem; /**< NULL while it is in use; else why it is not, and the remedy. */
} sl_input_device;

/**
 * Options of sl_input_open().
 *
 * A device pattern is a list with commas between. Each part is a kind ("keyboard", "touch-screen"),
 * a path or a link to one, "VENDOR:PRODUCT" in hexadecimal, or a name or port with shell wildcards.
 */
typedef struct sl_input_options {
    size_t struct_size; /**< Set by SL_INPUT_OPTIONS(). */
    /**
     * An XKB layout such as "de" or "us(dvorak)", or "console" for the kernel's keymap. Default:
     * `SCANLIGHT_LAYOUT`, else the system's. One that fails is logged, and the console's is used.
     */
    const char *layout;
    const char *devices; /**< A pattern: use only these. Default: `SCANLIGHT_INPUT`, else all. */
    const char *exclude; /**< A pattern: never these. Default: `SCANLIGHT_INPUT_EXCLUDE`. */
    /** The calibration file. Default: `SCANLIGHT_CALIBRATION`, else the user's and the system's. */
    const char *calibration;
    const char *directory;   /**< Where the event nodes are. Default: "/dev/input". */
    sl_time repeat_delay;    /**< Until a held key repeats. Default: 400 ms. SL_FOREVER: never. */
    sl_time repeat_interval; /**< Between repeats. Default: 33 ms. */
    double pointer_speed;    /**< Multiplies the motion of mice and touchpads. Default: 1. */
    bool no_acceleration;    /**< Fast motion goes no farther than slow motion. */
    /** Touches lighter than this, 0 to 1, are ignored. Default: `SCANLIGHT_TOUCH_PRESSURE`. */
    double touch_pressure;
    /** A touch is at the median of this many samples. Default: `SCANLIGHT_TOUCH_MEDIAN`, or 1. */
    int touch_median;
} sl_input_options;

/** Initializes an sl_input_options. */
#define SL_INPUT_OPTIONS(...) SL_OPTIONS(sl_input_options, __VA_ARGS__)

/**
 * Opens every suitable device, and queues SL_EVENT_DEVICE_ADDED for each. Having none is no error.
 * An unreadable device, unknown layout or damaged calibration file is logged as a warning, and the
 * rest works. Call it before the console is muted, which hides part of the kernel's keymap.
 */
SL_API sl_input *sl_input_open(sl_context *context, const sl_input_options *options,
                               sl_error *error);

/** Closes the devices, and puts the keyboards' lights back as they were. */
SL_API void sl_input_close(sl_input *input);

/** Polls as readable when sl_input_dispatch() has work. It stays the same, and is not yours. */
SL_API int sl_input_descriptor(const sl_input *input);

/** Takes in what has happened, without waiting. Then call sl_input_next() until it gives false. */
SL_API sl_status sl_input_dispatch(sl_input *input, sl_error *error);

/** Takes the oldest event, if there is one. Times never decrease. */
SL_API bool sl_input_next(sl_input *input, sl_event *event);

/**
 * Says that `output` has a canvas of this size. `transform` takes the panel to the canvas, each as
 * a unit square: see sl_input_rotation(). Output 0 starts as 1 by 1, and mice start at its center.
 */
SL_API sl_status sl_input_set_output(sl_input *input, int output, int width, int height,
                                     sl_affine transform, sl_error *error);

/** The transform for a picture that is turned by `rotation` on its panel. */
SL_API sl_affine sl_input_rotation(sl_rotation rotation);

/** Sends the devices that match a pattern to `output`, now and when plugged in. The last wins. */
SL_API sl_status sl_input_bind(sl_input *input, const char *pattern, int output, sl_error *error);

/** Moves the pointer that mice and touchpads push, with no event. */
SL_API void sl_input_set_pointer(sl_input *input, int output, sl_vec2 position);

/**
 * Closes the devices while another console or session has them, and queues a release for every key
 * and finger that is down. Nothing that happens until sl_input_resume() is ever reported.
 */
SL_API void sl_input_suspend(sl_input *input);

/** Opens the devices again. Those that stayed plugged in keep their ids. */
SL_API void sl_input_resume(sl_input *input);

/**
 * Keeps the keyboards, present and future, from every other program and from the console; SysRq
 * too. Each is taken once none of its keys is down, so that none sticks for the others.
 */
SL_API void sl_input_set_grab(sl_input *input, bool grab);

/** The `SL_DEVICE_` bits of all devices in use. Mute a console only with SL_DEVICE_KEYBOARD. */
SL_API unsigned sl_input_kinds(const sl_input *input);

/** The layout in use: an XKB name, "console", or "built-in" for the last resort, US English. */
SL_API const char *sl_input_layout(const sl_input *input);

/** How many device nodes there are, used or not. */
SL_API size_t sl_input_device_count(const sl_input *input);

/** One of them, or NULL past the end. */
SL_API const sl_input_device *sl_input_device_at(const sl_input *input, size_t index);

/** The device with that id, or NULL if it is gone. */
SL_API const sl_input_device *sl_input_find_device(const sl_input *input, int id);

/** The name of one `SL_DEVICE_` bit, such as "touch-screen"; NULL for any other value. */
SL_API const char *sl_device_kind_name(unsigned kind);

SL_END_DECLS

#endif
