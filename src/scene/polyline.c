#include "scene/polyline.h"

#include "view/scale.h"

/* The shares of a step from `start` that lie between two limits, narrowed from `kept`. */
static Range shares_between(Range kept, double start, double step, double low, double high) {
    if (step == 0)
        return start >= low && start <= high ? kept : (Range){1, 0};
    double enter = (low - start) / step, leave = (high - start) / step;
    return (Range){greater(kept.low, lesser(enter, leave)),
                   lesser(kept.high, greater(enter, leave))};
}

bool clip_segment(Point *from, Point *to, Rect frame) {
    Point start = *from, end = *to;
    Range kept = shares_between((Range){0, 1}, start.x, end.x - start.x, frame.left, frame.right);
    kept = shares_between(kept, start.y, end.y - start.y, frame.top, frame.bottom);
    if (kept.low > 0)
        *from = point_between(start, end, kept.low);
    if (kept.high < 1)
        *to = point_between(start, end, kept.high);
    return kept.low < kept.high;
}

static void end_run(Polyline *line) {
    Layer *layer = line->layer;
    size_t before = buffer_count(&layer->items, Path);
    layer_add_path(layer, buffer_items(&line->run, Point), buffer_count(&line->run, Point), false);
    if (buffer_count(&layer->items, Path) > before)
        buffer_items(&layer->items, Path)[before].stroke = line->colour;
    layer->items.failed |= line->run.failed;
    line->run.size = 0;
}

static void extend_run(Polyline *line, Point from, Point to) {
    size_t count = buffer_count(&line->run, Point);
    const Point *last = count ? buffer_items(&line->run, Point) + count - 1 : NULL;
    if (!last || last->x != from.x || last->y != from.y) {
        end_run(line);
        buffer_push(&line->run, from);
    }
    buffer_push(&line->run, to);
}

static void add_dashes(Polyline *line, Point from, Point to, double travelled) {
    double length = hypot(to.x - from.x, to.y - from.y), period = 2 * line->dash;
    double start = -fmod(travelled, period);
    for (long n = 0; start + (double)n * period < length; n++) {
        double low = start + (double)n * period, high = low + line->dash;
        if (high > 0)
            extend_run(line, low > 0 ? point_between(from, to, low / length) : from,
                       high < length ? point_between(from, to, high / length) : to);
    }
}

/* Dashes count from the line's start, so that they meet where two frames do. */
void polyline_add(Polyline *line, Point to) {
    Point start = line->last, from = start;
    bool finite = isfinite(to.x) && isfinite(to.y), joined = line->started && finite;
    double travelled = line->travelled;
    line->started = finite;
    line->last = to;
    line->travelled += joined && line->dash > 0 ? hypot(to.x - from.x, to.y - from.y) : 0;
    if (!joined || !clip_segment(&from, &to, line->frame))
        return;
    if (line->dash > 0)
        add_dashes(line, from, to, travelled + hypot(from.x - start.x, from.y - start.y));
    else
        extend_run(line, from, to);
}

void polyline_end(Polyline *line) {
    end_run(line);
    buffer_free(&line->run);
}
