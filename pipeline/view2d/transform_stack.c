/* Each level keeps the whole product so far, so a pop needs no inverse and loses nothing. */
#include <scanlight/transform2d.h>

#include "base/error.h"
#include "base/memory.h"

struct sl_transform_stack {
    sl_context *context;
    int depth;
    sl_affine levels[SL_MAX_TRANSFORM_DEPTH + 1];
};

sl_transform_stack *sl_transform_stack_create(sl_context *context, sl_error *error) {
    sl_transform_stack *stack = SL_NEW(context, sl_transform_stack);
    if (!stack) {
        sl_error_no_memory(error);
        return NULL;
    }
    stack->context = context;
    stack->levels[0] = sl_affine_identity();
    return stack;
}

void sl_transform_stack_destroy(sl_transform_stack *stack) {
    if (stack)
        sl_context_free(stack->context, stack);
}

sl_status sl_transform_stack_push(sl_transform_stack *stack, sl_affine map, sl_error *error) {
    if (stack->depth == SL_MAX_TRANSFORM_DEPTH)
        return sl_error_set(error, SL_ERROR_LIMIT,
                            "transforms nest at most %d deep; look for a push with no pop",
                            SL_MAX_TRANSFORM_DEPTH);
    sl_affine inverse, product = sl_affine_multiply(stack->levels[stack->depth], map);
    sl_status status = sl_affine_invert(product, &inverse, error);
    if (status == SL_OK)
        stack->levels[++stack->depth] = product;
    return status;
}

sl_status sl_transform_stack_pop(sl_transform_stack *stack, sl_error *error) {
    if (stack->depth == 0)
        return sl_error_set(error, SL_ERROR_STATE, "nothing to pop; match each pop with a push");
    stack->depth--;
    return SL_OK;
}

sl_affine sl_transform_stack_top(const sl_transform_stack *stack) {
    return stack->levels[stack->depth];
}

int sl_transform_stack_depth(const sl_transform_stack *stack) {
    return stack->depth;
}
