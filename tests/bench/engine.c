/* Times the engine alone, warm, as the vega-label peer is timed: best of 12, sorting included.
 *   engine BOXES.csv WxH fast|normal|best [UNIFORM_WxH] */
#include <glib.h>
#include <malloc.h>
#include <stdio.h>

#include "base/clock.h"
#include "input/points/points.h"
#include "place/placer.h"

enum { RUNS = 12 };

static Size size_from(const char *text) {
    char *rest = NULL;
    double width = g_ascii_strtod(text, &rest);
    return (Size){width, *rest ? g_ascii_strtod(rest + 1, NULL) : 0};
}

static unsigned placed_among_first(const Ranking *ranking, const uint32_t *labelled,
                                   uint32_t count) {
    unsigned placed = 0;
    for (uint32_t rank = 0; rank < MIN(count, ranking->count); rank++)
        placed += labelled[ranking->order[rank]] != TMAP_UNPLACED;
    return placed;
}

/* As measure.py reads them. */
static void print_results(const Placer *placer, const Ranking *ranking, double ms) {
    const uint32_t *labelled = placer_labelled(placer);
    printf("placed=%u top100=%u top1000=%u ms=%.3f\n", placer_count(placer),
           placed_among_first(ranking, labelled, 100), placed_among_first(ranking, labelled, 1000),
           ms);
    for (uint32_t point = 0; point < ranking->count; point++) {
        if (labelled[point] == TMAP_UNPLACED)
            continue;
        Point at = placer_point(placer, point);
        Rect box = placer_box(placer, point);
        printf("%.3f %.3f %.3f %.3f %.3f %.3f\n", at.x, at.y, box.left, box.top, rect_width(box),
               rect_height(box));
    }
}

static void time_engine(Problem problem, const double *priority, Size page) {
    int runs = problem.effort == EFFORT_BEST ? 1 : RUNS;
    double best = INFINITY;
    for (int run = 1; run <= runs; run++) {
        double start = clock_ms();
        Ranking ranking;
        problem.ranking = &ranking;
        Placer *placer =
            ranking_init(&ranking, priority, problem.count) ? placer_new(&problem) : NULL;
        if (!placer)
            g_error("out of memory");
        placer_run(placer, &(Viewport){.zoom = {1, 0, 0}, .frame = rect_of_size(page)}, NULL, 0);
        best = lesser(best, clock_ms() - start);
        if (run == runs)
            print_results(placer, &ranking, best);
        placer_free(placer);
        ranking_free(&ranking);
    }
}

int main(int argc, char **argv) {
    if (argc < 4) {
        fputs("usage: engine BOXES.csv WxH fast|normal|best [UNIFORM_WxH]\n", stderr);
        return 2;
    }
    /* Warm means that the heap is kept from run to run, as a JavaScript engine's is. */
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);

    ReadOptions options = {
        .path = argv[1], .columns = {[COLUMN_BOX_WIDTH] = "width", [COLUMN_BOX_HEIGHT] = "height"}};
    Points points;
    Error error;
    if (!points_read(&points, &options, NULL, &error))
        g_error("%s: %s", argv[1], error.message);
    g_autofree BoxSize *boxes = g_new(BoxSize, points.count);
    for (uint32_t i = 0; i < points.count; i++)
        boxes[i] = box_size(
            (Size){points.numbers[COLUMN_BOX_WIDTH][i], points.numbers[COLUMN_BOX_HEIGHT][i]});

    Problem problem = {
        .count = points.count,
        .x = points.numbers[COLUMN_X],
        .y = points.numbers[COLUMN_Y],
        .fit = argc > 4 ? FIT_UNIFORM : FIT_EXACT,
        .effort = g_str_equal(argv[3], "fast")   ? EFFORT_FAST
                  : g_str_equal(argv[3], "best") ? EFFORT_BEST
                                                 : EFFORT_NORMAL,
        .uniform = box_size(size_from(argc > 4 ? argv[4] : "1x1")),
        .boxes = boxes,
    };
    time_engine(problem, points.numbers[COLUMN_PRIORITY], size_from(argv[2]));
    points_free(&points);
    return 0;
}
