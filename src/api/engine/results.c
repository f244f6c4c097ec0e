/* The public functions that describe an engine's latest layout. */
#include <string.h>

#include "api/engine/labelling.h"

/* Of the first release that had a tmap_label. */
#define LEAST_LABEL_SIZE (offsetof(tmap_label, leader_end) + sizeof(tmap_point))

static tmap_rect public_rect(const tmap_engine *engine, Rect rect) {
    bool flip = engine->labelling->y_up;
    return (tmap_rect){rect.left, flipped(rect.top, flip), rect.right, flipped(rect.bottom, flip)};
}

static tmap_point public_point(const tmap_engine *engine, Point point) {
    return (tmap_point){point.x, flipped(point.y, engine->labelling->y_up)};
}

size_t tmap_engine_label_count(const tmap_engine *engine) {
    return engine && engine->has_placed ? placer_count(engine->labelling->placer) : 0;
}

tmap_position tmap_engine_position(const tmap_engine *engine, size_t point) {
    if (!engine || !engine->has_placed || point >= engine->set->count ||
        !placer_labelled(engine->labelling->placer)[point])
        return TMAP_UNPLACED;
    return placer_position(engine->labelling->placer, (uint32_t)point);
}

tmap_rect tmap_engine_box(const tmap_engine *engine, size_t point) {
    if (tmap_engine_position(engine, point) == TMAP_UNPLACED)
        return (tmap_rect){0};
    return public_rect(engine, placer_box(engine->labelling->placer, (uint32_t)point));
}

static void describe_leader(const tmap_engine *engine, uint32_t point, tmap_label *label) {
    Point at = placer_point(engine->labelling->placer, point),
          end = placer_leader_end(engine->labelling->placer, point);
    double length = hypot(end.x - at.x, end.y - at.y), radius = engine->labelling->radii[point];
    label->leader_start =
        public_point(engine, length > radius ? point_between(at, end, radius / length) : end);
    label->leader_end = public_point(engine, end);
}

static void describe_placed(const tmap_engine *engine, uint32_t point, tmap_label *label) {
    const Placer *placer = engine->labelling->placer;
    BoxSize padding = engine->labelling->problem.padding;
    double across = (double)padding.width / MILLI, down = (double)padding.height / MILLI;
    Rect box = placer_box(placer, point);
    label->position = placer_position(placer, point);
    label->form = (tmap_form)candidate_form(placer_choice(placer, point).candidate);
    label->doubtful = placer_is_doubtful(placer, point);
    label->covers = placer_covers(placer, point);
    label->box = public_rect(engine, box);
    label->text = public_rect(engine, rect_inset(box, (Insets){across, down, across, down}));
    if (label->position == TMAP_LEADER)
        describe_leader(engine, point, label);
}

static void describe(const tmap_engine *engine, uint32_t point, tmap_label *label) {
    uint32_t blocker = UINT32_MAX;
    Outcome outcome = placer_outcome(engine->labelling->placer, point, &blocker);
    label->outcome = isnan(engine->set->x[point]) ? TMAP_OUTCOME_MISSING : (tmap_outcome)outcome;
    label->blocker = blocker != UINT32_MAX ? blocker : TMAP_NO_POINT;
    label->pin_refused = engine->labelling->pin_refused[point];
    if (outcome == OUTCOME_PLACED)
        describe_placed(engine, point, label);
}

tmap_status tmap_engine_labels(tmap_engine *engine, tmap_label *labels, size_t count,
                               size_t label_size) {
    if (!engine)
        return TMAP_ERROR_ARGUMENT;
    if (!engine->has_placed)
        return refuse(engine, "there are no labels; call tmap_engine_place first");
    if (count != engine->set->count || (count && !labels))
        return refuse(engine, "there is room for %zu labels, but %u points", labels ? count : 0,
                      (unsigned)engine->set->count);
    if (label_size < LEAST_LABEL_SIZE)
        return refuse(engine, "the label size is %zu; give sizeof(tmap_label)", label_size);
    for (uint32_t point = 0; point < count; point++) {
        /* The caller may have been built with a shorter or a longer tmap_label. */
        char *theirs = (char *)labels + point * label_size;
        tmap_label label;
        memset(&label, 0, sizeof label);
        describe(engine, point, &label);
        memset(theirs, 0, label_size);
        memcpy(theirs, &label, label_size < sizeof label ? label_size : sizeof label);
    }
    return TMAP_OK;
}

const char *tmap_outcome_name(tmap_outcome outcome) {
    return (unsigned)outcome < OUTCOME_KINDS ? outcome_name((Outcome)outcome) : NULL;
}

const char *tmap_position_name(tmap_position position) {
    return (unsigned)position <= TMAP_ALONG ? position_name(position) : NULL;
}
