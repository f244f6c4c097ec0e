#include "figure/levels/locked_levels.h"

#include "figure/levels/ground.h"
#include "figure/levels/previous_placements.h"

Viewport figure_viewport(const Figure *figure, int zoom) {
    Canvas canvas = view_canvas(&figure->view, zoom);
    const Buffer *obstacles = &figure->obstacles[zoom];
    return (Viewport){.level = zoom,
                      .zoom = canvas.zoom,
                      .frame = canvas.frame,
                      .wraps = figure->wraps,
                      .obstacles = buffer_items(obstacles, Obstacle),
                      .obstacle_count = (uint32_t)buffer_count(obstacles, Obstacle),
                      .ground = figure_ground(figure)};
}

static bool list_held(Buffer *edited, const Figure *figure, Measurer measurer) {
    ZoomRange zoom = figure->run->options->zoom;
    KeptLabels kept = {0};
    Buffer others = {0};
    bool listed = true;
    for (int level = 0; listed && level <= zoom.last - zoom.first; level++) {
        listed = kept_labels_list(&kept, figure, measurer, zoom.first + level);
        for (size_t i = 0; listed && i < buffer_count(&kept.choices, Choice); i++) {
            Choice choice = buffer_items(&kept.choices, Choice)[i];
            HeldLabel held = {choice, level, kept.pins[choice.point], REFUSAL_NONE};
            buffer_push(choice.by_hand ? edited : &others, held);
        }
    }
    buffer_append(edited, others.bytes, others.size);
    listed = listed && !edited->failed && !others.failed;
    buffer_free(&others);
    kept_labels_free(&kept);
    return listed;
}

bool locked_levels_plan(LockedLevels *locked, const Figure *figure, const Problem *problem,
                        const Choice *start, uint32_t start_count) {
    const Options *options = figure->run->options;
    int count = options->zoom.last - options->zoom.first + 1;
    for (int level = 0; level < count; level++)
        locked->viewports[level] = figure_viewport(figure, options->zoom.first + level);
    if (options->from && !list_held(&locked->held, figure, problem->measurer))
        return false;
    locked->plan = zoom_plan_new((ZoomRequest){problem, locked->viewports, count, start,
                                               start_count, buffer_items(&locked->held, HeldLabel),
                                               (uint32_t)buffer_count(&locked->held, HeldLabel)});
    return locked->plan != NULL;
}

void locked_levels_free(LockedLevels *locked) {
    zoom_plan_free(locked->plan);
    buffer_free(&locked->held);
}

const HeldLabel *locked_levels_edits(const LockedLevels *locked, int level) {
    const HeldLabel *held = buffer_items(&locked->held, HeldLabel);
    for (size_t i = 0; i < buffer_count(&locked->held, HeldLabel); i++)
        if (held[i].choice.by_hand && held[i].level == level)
            return &held[i];
    return NULL;
}
