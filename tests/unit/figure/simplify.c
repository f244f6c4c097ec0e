#include "scene/simplify.h"

#include "support/support.h"

enum { VERTICES = 300 };

static double distance_to_edge(Point at, Point from, Point to) {
    double least = INFINITY;
    for (int i = 0; i <= 1000; i++)
        least = lesser(least, point_distance(at, (Point){from.x + (to.x - from.x) * i / 1000,
                                                         from.y + (to.y - from.y) * i / 1000}));
    return least;
}

SEEDED_TEST(a_simplified_line_has_fewer_vertices_and_stays_near, 6) {
    seed_random((uint64_t)_i);
    Point line[VERTICES] = {{0, 0}};
    for (int i = 1; i < VERTICES - _i % 2; i++)
        line[i] =
            (Point){line[i - 1].x + random_between(-1, 1), line[i - 1].y + random_between(-1, 1)};
    bool is_kept[VERTICES] = {[0] = true, [VERTICES - 1] = true};
    simplify(line, VERTICES, 2, is_kept);
    int edges = 0;
    for (int from = 0, to = 1; to < VERTICES; to++) {
        if (!is_kept[to])
            continue;
        for (int i = from + 1; i < to; i++)
            ck_assert_double_lt(distance_to_edge(line[i], line[from], line[to]), 2.01);
        from = to;
        edges++;
    }
    ck_assert_int_lt(edges, VERTICES / 5);
}
