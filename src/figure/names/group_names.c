#include "figure/names/group_names.h"

#include <stdlib.h>

enum { CELLS = 16, SHIFTS = 6 };

/* Wide enough to smooth over chance clumps. The parts of a group in two lie 2 spreads apart. */
#define REACH_IN_SPREADS 1.25

/* A name on a smaller or tighter group would hide it, and so lies beside its point. */
enum { FEWEST_UNDER_NAME = 15 };
#define LEAST_SPREAD_IN_EMS 0.9

/* The points of one group that are in the frame. */
typedef struct {
    const View *view;
    const uint32_t *points;
    uint32_t count;
} GroupPoints;

static Point place_of(GroupPoints group, uint32_t index) {
    return (Point){group.view->x[group.points[index]], group.view->y[group.points[index]]};
}

static double squared_distance(Point a, Point b) {
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/* Of the points within `reach` of `centre`; that itself if there are none. */
static Point mean_near(GroupPoints group, Point centre, double reach) {
    Point sum = {0, 0};
    double count = 0;
    for (uint32_t i = 0; i < group.count; i++) {
        Point at = place_of(group, i);
        if (squared_distance(at, centre) <= reach * reach) {
            sum = (Point){sum.x + at.x, sum.y + at.y};
            count++;
        }
    }
    return count > 0 ? (Point){sum.x / count, sum.y / count} : centre;
}

static double spread_of(GroupPoints group, Point mean) {
    double sum = 0;
    for (uint32_t i = 0; i < group.count; i++)
        sum += squared_distance(place_of(group, i), mean);
    return sqrt(sum / group.count);
}

/* The middle of the fullest block of three cells by three, on a grid around the mean. */
static Point densest_cell(GroupPoints group, Point mean, double side) {
    uint32_t counts[CELLS + 2][CELLS + 2] = {0};
    Point origin = {mean.x - side * CELLS / 2, mean.y - side * CELLS / 2}, best = mean;
    for (uint32_t i = 0; i < group.count; i++) {
        Point at = place_of(group, i);
        double column = (at.x - origin.x) / side, row = (at.y - origin.y) / side;
        for (int k = 0; k < 9 && column >= 0 && column < CELLS && row >= 0 && row < CELLS; k++)
            counts[(int)row + k / 3][(int)column + k % 3]++;
    }
    uint32_t most = 0;
    for (int row = 1; row <= CELLS; row++) {
        for (int column = 1; column <= CELLS; column++) {
            if (counts[row][column] > most) {
                most = counts[row][column];
                best = (Point){origin.x + (column - 0.5) * side, origin.y + (row - 0.5) * side};
            }
        }
    }
    return best;
}

/* The mean of a ring, a crescent or a group in two parts may lie outside it. So the search starts
 * at the densest cell, and shifts to the mean of what is near. */
static uint32_t central_point(GroupPoints group, Point mean, double spread) {
    Point centre = spread > 0 ? densest_cell(group, mean, spread / 3) : mean;
    for (int i = 0; i < SHIFTS; i++)
        centre = mean_near(group, centre, REACH_IN_SPREADS * spread);
    uint32_t best = 0;
    for (uint32_t i = 1; i < group.count; i++)
        if (squared_distance(place_of(group, i), centre) <
            squared_distance(place_of(group, best), centre))
            best = i;
    return group.points[best];
}

/* The group is not empty. */
static uint32_t choose_centre(GroupPoints group, double em, bool *centred) {
    Point mean = mean_near(group, place_of(group, 0), INFINITY);
    double spread = spread_of(group, mean);
    uint32_t point = central_point(group, mean, spread);
    centred[point] = group.count >= FEWEST_UNDER_NAME && spread >= LEAST_SPREAD_IN_EMS * em;
    return point;
}

bool name_groups(const DataLayer *layer, const View *view, uint32_t *starts, bool *centred) {
    const Strings *labels = &layer->points.labels;
    Series groups = {0};
    uint32_t *members = malloc(layer->points.count * sizeof *members);
    bool listed = members && series_init(&groups, labels, layer->points.count);
    for (size_t i = 0; listed && i < buffer_count(&groups.firsts, uint32_t); i++) {
        uint32_t first = buffer_items(&groups.firsts, uint32_t)[i];
        GroupPoints group = {view, members, 0};
        for (uint32_t point = first; point != NO_NEXT_POINT; point = groups.next[point])
            if (layer_chooses(layer, point))
                members[group.count++] = point;
        /* A group that is all outside or unchosen is reported by its first point. */
        uint32_t named = !group.count ? first
                         : layer->series.next
                             ? members[group.count - 1]
                             : choose_centre(group, layer->style.font_size, centred);
        for (uint32_t point = first; point != NO_NEXT_POINT; point = groups.next[point])
            if (point != named)
                starts[point] += (uint32_t)strlen(strings_at(labels, point));
    }
    series_free(&groups);
    free(members);
    return listed;
}
