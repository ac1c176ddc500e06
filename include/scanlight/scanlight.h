/** @file
 * All of scanlight. core.h has the rules that every header follows.
 */
#ifndef SCANLIGHT_SCANLIGHT_H
#define SCANLIGHT_SCANLIGHT_H

#include <scanlight/accumulator.h>
#include <scanlight/app.h>
#include <scanlight/calibration.h>
#include <scanlight/camera.h>
#include <scanlight/canvas.h>
#include <scanlight/cells.h>
#include <scanlight/cie.h>
#include <scanlight/clip.h>
#include <scanlight/clip3d.h>
#include <scanlight/color.h>
#include <scanlight/conic.h>
#include <scanlight/console.h>
#include <scanlight/context.h>
#include <scanlight/core.h>
#include <scanlight/curve.h>
#include <scanlight/display.h>
#include <scanlight/display_file.h>
#include <scanlight/dither.h>
#include <scanlight/event.h>
#include <scanlight/format.h>
#include <scanlight/gamma.h>
#include <scanlight/geometry.h>
#include <scanlight/image.h>
#include <scanlight/input.h>
#include <scanlight/linear.h>
#include <scanlight/material.h>
#include <scanlight/mesh.h>
#include <scanlight/mesh_tools.h>
#include <scanlight/overlay.h>
#include <scanlight/paint.h>
#include <scanlight/palette.h>
#include <scanlight/path.h>
#include <scanlight/picture.h>
#include <scanlight/pipeline.h>
#include <scanlight/plot.h>
#include <scanlight/polygon.h>
#include <scanlight/primitives.h>
#include <scanlight/projection.h>
#include <scanlight/quaternion.h>
#include <scanlight/region.h>
#include <scanlight/render.h>
#include <scanlight/scene.h>
#include <scanlight/spline.h>
#include <scanlight/surface.h>
#include <scanlight/testing.h>
#include <scanlight/text.h>
#include <scanlight/texture.h>
#include <scanlight/transform3d.h>
#include <scanlight/vector.h>
#include <scanlight/viewport.h>

#endif
