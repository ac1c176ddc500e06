/*
 * Regular and stochastic supersampling. A regular grid turns fine detail into moire; random places
 * turn it into noise, which the eye forgives. With a point on the lens and a moment of the exposure
 * for each ray, the same samples also give depth of field and motion blur.
 */
#include "pipeline/rays/picture/samples.h"

static sl_vec2 place_in_cell(const sl_sample_plan *plan, int cell, int pass, sl_sampler *sampler) {
    if (cell > 1 || plan->passes == 1)
        return sl_vec2_make(0.5, 0.5);
    if (plan->pattern == SL_SUPERSAMPLING_STOCHASTIC)
        return sl_sampler_square(sampler);
    int row = pass / plan->grid;
    return sl_vec2_make((pass % plan->grid + 0.5) / plan->grid, (row + 0.5) / plan->grid);
}

void sl_sample_block(const sl_sample_plan *plan, sl_rect area, int cell, int pass,
                     sl_vec4 colors[SL_BEAM_RAYS]) {
    const sl_tracing *tracing = &plan->tracing;
    const sl_rect *viewport = &tracing->view->viewport;
    bool has_lens = tracing->distributes && tracing->view->camera.aperture > 0;
    bool moves = tracing->distributes && tracing->world->moves;
    sl_sampler samplers[SL_BEAM_RAYS];
    sl_hit hits[SL_BEAM_RAYS];
    sl_beam beam;
    for (int i = 0; i < SL_BEAM_RAYS; i++) {
        int column = i % SL_BEAM_SIDE, row = i / SL_BEAM_SIDE;
        samplers[i] = sl_sampler_start(plan->seed, area.x - viewport->x + column * cell,
                                       area.y - viewport->y + row * cell, pass);
        sl_vec2 place = place_in_cell(plan, cell, pass, &samplers[i]);
        beam.x[i] = (float)(column + place.x);
        beam.y[i] = (float)(row + place.y);
        beam.time[i] = moves ? (float)sl_sampler_square(&samplers[i]).x : 0;
    }
    sl_eye_aim(&tracing->eye, area.x, area.y, cell, &beam);
    if (!has_lens)
        sl_world_search_beam(tracing->world, &beam, SL_EVERY_OBJECT | SL_SKIP_BACKS, hits);
    for (int i = 0; i < SL_BEAM_RAYS; i++) {
        if (i % SL_BEAM_SIDE * cell >= area.width || i / SL_BEAM_SIDE * cell >= area.height)
            continue;
        sl_ray ray = sl_beam_ray(&beam, i);
        if (has_lens) {
            sl_eye_refocus(&tracing->eye, sl_sampler_disk(&samplers[i]), &ray);
            sl_world_search(tracing->world, &ray, SL_EVERY_OBJECT | SL_SKIP_BACKS, &hits[i]);
        }
        colors[i] = sl_sample_or_black(plan->integrator(tracing, &ray, hits[i], &samplers[i]));
    }
}
