#include "figure/spots/area_room.h"

#include <glib.h>
#include <stdlib.h>

enum { FEWEST_CELLS = 12, CELLS_PER_EM = 8 };

/* The middle gives up this much depth for each unit that it comes nearer to the centre of mass. */
#define CENTRE_PULL 0.3

/* An area is long and narrow from this ratio of its axes, and slants from this angle. */
#define NARROW_RATIO 1.7
#define LEAST_SLANT 0.15

/* A cell's bits while the grid is drawn. */
enum { CROSSED_BEFORE = 1, ON_EDGE = 2 };

typedef uint8_t Cells[ROOM_CELLS][ROOM_CELLS + 1];

static Point turned(const AreaRoom *room, Point at) {
    return (Point){at.x * room->across.x + at.y * room->across.y,
                   at.y * room->across.x - at.x * room->across.y};
}

/* In cells. */
static Point on_grid(const AreaRoom *room, Point at) {
    at = turned(room, at);
    return (Point){(at.x - room->corner.x) / room->cell.width,
                   (at.y - room->corner.y) / room->cell.height};
}

static Point on_page(const AreaRoom *room, double column, double row) {
    Point at = {room->corner.x + column * room->cell.width,
                room->corner.y + row * room->cell.height};
    return (Point){at.x * room->across.x - at.y * room->across.y,
                   at.y * room->across.x + at.x * room->across.y};
}

static double ring_area(const Layer *rings, const Path *ring) {
    const Point *at = buffer_items(&rings->vertices, Point) + ring->first;
    double twice = 0;
    for (size_t i = 2; i < ring->count; i++)
        twice +=
            (at[i - 1].x - at->x) * (at[i].y - at->y) - (at[i].x - at->x) * (at[i - 1].y - at->y);
    return fabs(twice) / 2;
}

/* Its rings run from the one returned up to `*end`. */
static const Path *largest_part(const Layer *rings, const Path **end, double *area) {
    const Path *paths = buffer_items(&rings->items, Path),
               *last = paths + buffer_count(&rings->items, Path), *best = paths;
    *area = -1;
    *end = paths + 1;
    for (const Path *first = paths, *next; first < last; first = next) {
        double own = ring_area(rings, first);
        for (next = first + 1; next < last && next->joined; next++)
            own -= ring_area(rings, next);
        if (fabs(own) > *area) {
            best = first;
            *end = next;
            *area = fabs(own);
        }
    }
    return best;
}

static void choose_grid(AreaRoom *room, const AreaOnPage *area, const Path *first,
                        const Path *end) {
    const Layer *rings = area->rings;
    Rect bounds = EMPTY_BOUNDS;
    for (size_t i = first->first; i < end[-1].first + end[-1].count; i++)
        bounds =
            rect_union(bounds, rect_at(turned(room, buffer_items(&rings->vertices, Point)[i])));
    bounds = rect_grown(bounds, 1e-3);
    room->corner = (Point){bounds.left, bounds.top};
    room->columns =
        (int)clamp(rect_width(bounds) / room->em * CELLS_PER_EM, FEWEST_CELLS, area->most_cells);
    room->rows =
        (int)clamp(rect_height(bounds) / room->em * CELLS_PER_EM, FEWEST_CELLS, area->most_cells);
    room->cell = (Size){rect_width(bounds) / room->columns, rect_height(bounds) / room->rows};
}

/* Marks the cells that it passes through, and where it crosses the middle of each row. */
static void draw_edge(const AreaRoom *room, Cells cells, Point from, Point to) {
    Point top = from.y < to.y ? from : to, bottom = from.y < to.y ? to : from;
    double slope = bottom.y > top.y ? (bottom.x - top.x) / (bottom.y - top.y) : 0,
           last = room->columns - 1;
    for (int row = (int)clamp(top.y, 0, room->rows - 1); row < room->rows && row <= bottom.y;
         row++) {
        double enters = top.x + slope * greater(row - top.y, 0),
               leaves = row + 1 < bottom.y ? top.x + slope * (row + 1 - top.y) : bottom.x;
        for (int column = (int)clamp(lesser(enters, leaves), 0, last);
             column <= clamp(greater(enters, leaves), 0, last); column++)
            cells[row][column] |= ON_EDGE;
        if (top.y <= row + 0.5 && row + 0.5 < bottom.y)
            cells[row][(int)clamp(top.x + slope * (row + 0.5 - top.y) + 0.5, 0, room->columns)] ^=
                CROSSED_BEFORE;
    }
}

static bool is_covered(const AreaRoom *room, const AreaOnPage *area, int column, int row) {
    for (unsigned i = 0; i < area->covered_count; i++)
        if (rect_holds(area->covered[i], on_page(room, column + 0.5, row + 0.5)))
            return true;
    return false;
}

/* A cell on the edge whose middle is inside gets a little depth, so that a sliver has a middle too.
 */
static void fill_cells(AreaRoom *room, const AreaOnPage *area, Cells cells) {
    for (int row = 0; row < room->rows; row++) {
        unsigned is_inside = 0, in_row = 0;
        for (int column = 0; column < room->columns; column++) {
            is_inside ^= cells[row][column] & CROSSED_BEFORE;
            bool is_open = is_inside && !is_covered(room, area, column, row),
                 is_whole = is_open && !(cells[row][column] & ON_EDGE);
            in_row += is_whole;
            room->sums[row + 1][column + 1] = (uint16_t)(room->sums[row][column + 1] + in_row);
            room->depths[row + 1][column + 1] = is_whole ? INFINITY : is_open ? 1e-6F : 0;
        }
    }
}

static inline float nearest(float own, const float *beside, float straight, float diagonal) {
    float corner = MIN(beside[-1], beside[1]) + diagonal, ahead = MIN(own, beside[0] + straight);
    return MIN(corner, ahead);
}

/* By steps to the eight neighbours, in one pass down the grid and one back. */
static void measure_depths(AreaRoom *room) {
    float across = (float)room->cell.width, down = (float)room->cell.height,
          diagonal = hypotf(across, down);
    for (int way = 1; way >= -1; way -= 2) {
        for (int row = way > 0 ? 1 : room->rows; row > 0 && row <= room->rows; row += way) {
            float *own = room->depths[row], *before = room->depths[row - way], last = 0;
            for (int column = way > 0 ? 1 : room->columns; column > 0 && column <= room->columns;
                 column += way) {
                last =
                    own[column] == 0
                        ? 0
                        : MIN(last + across, nearest(own[column], before + column, down, diagonal));
                own[column] = last;
            }
        }
    }
}

/* Returns the centre of mass, in page units from the grid's corner. */
static Point measure_mass(AreaRoom *room) {
    double count = 0, xx = 0, xy = 0, yy = 0;
    Point sum = {0, 0};
    for (int row = 0; row < room->rows; row++) {
        for (int column = 0; column < room->columns; column++) {
            if (room->depths[row + 1][column + 1] == 0)
                continue;
            Point at = {(column + 0.5) * room->cell.width, (row + 0.5) * room->cell.height};
            sum = (Point){sum.x + at.x, sum.y + at.y};
            xx += at.x * at.x;
            xy += at.x * at.y;
            yy += at.y * at.y;
            count++;
        }
    }
    Point centre = {sum.x / greater(count, 1), sum.y / greater(count, 1)};
    xx -= centre.x * sum.x;
    xy -= centre.x * sum.y;
    yy -= centre.y * sum.y;
    double mean = (xx + yy) / 2, spread = hypot((xx - yy) / 2, xy),
           slant = atan2(2 * xy, xx - yy) / 2;
    bool is_narrow = mean + spread > NARROW_RATIO * NARROW_RATIO * (mean - spread);
    room->slant = is_narrow && fabs(slant) > LEAST_SLANT ? slant : 0;
    return centre;
}

static void find_middle(AreaRoom *room) {
    Point centre = measure_mass(room), best = {room->columns / 2.0, room->rows / 2.0};
    double most = -INFINITY;
    for (int row = 0; row < room->rows; row++) {
        for (int column = 0; column < room->columns; column++) {
            double depth = room->depths[row + 1][column + 1];
            if (depth == 0 || depth <= most)
                continue;
            Point away = {(column + 0.5) * room->cell.width - centre.x,
                          (row + 0.5) * room->cell.height - centre.y};
            double worth = depth - CENTRE_PULL * sqrt(away.x * away.x + away.y * away.y);
            best = worth > most ? (Point){column + 0.5, row + 0.5} : best;
            most = greater(worth, most);
        }
    }
    room->middle = on_page(room, best.x, best.y);
}

void area_room_init(AreaRoom *room, const AreaOnPage *area, double angle) {
    *room = (AreaRoom){.across = {cos(angle), sin(angle)}, .em = area->em};
    const Path *end, *first = largest_part(area->rings, &end, &room->size);
    room->size = sqrt(room->size);
    choose_grid(room, area, first, end);
    Cells cells = {0};
    for (const Path *ring = first; ring < end; ring++) {
        const Point *vertices = buffer_items(&area->rings->vertices, Point) + ring->first;
        Point from = on_grid(room, vertices[ring->count - 1]);
        for (size_t i = 0; i < ring->count; i++) {
            Point to = on_grid(room, vertices[i]);
            draw_edge(room, cells, from, to);
            from = to;
        }
    }
    fill_cells(room, area, cells);
    measure_depths(room);
    find_middle(room);
}

Point area_room_middle_off(const AreaRoom *room, Point marker, double reach) {
    Point best = room->middle;
    double most = -INFINITY;
    for (int row = 0; row < room->rows; row++) {
        for (int column = 0; column < room->columns; column++) {
            Point at = on_page(room, column + 0.5, row + 0.5);
            double depth = room->depths[row + 1][column + 1],
                   worth = lesser(depth, reach / 2) + lesser(point_distance(at, marker), reach) -
                           CENTRE_PULL * point_distance(at, room->middle);
            if (depth > 0 && worth > most) {
                best = at;
                most = worth;
            }
        }
    }
    return best;
}

static bool are_inside(const AreaRoom *room, int left, int top, int right, int bottom) {
    return room->sums[bottom][right] - room->sums[bottom][left] - room->sums[top][right] +
               room->sums[top][left] ==
           (right - left) * (bottom - top);
}

bool area_room_holds(const AreaRoom *room, Size box, Point middle) {
    Point at = on_grid(room, middle),
          half = {box.width / 2 / room->cell.width, box.height / 2 / room->cell.height};
    return rect_holds((Rect){half.x, half.y, room->columns - half.x, room->rows - half.y}, at) &&
           are_inside(room, (int)(at.x - half.x), (int)(at.y - half.y), (int)ceil(at.x + half.x),
                      (int)ceil(at.y + half.y));
}

/* A box of so many cells, at some place on the grid. */
typedef struct {
    Point middle; /* in cells */
    double cost;
} Window;

/* For its distance from the area's middle, less the air at its tighter end, up to an em of that. */
static double window_cost(const AreaRoom *room, Point middle, int left, int top, int columns,
                          int rows) {
    double dx = (left + columns / 2.0 - middle.x) * room->cell.width * 0.7,
           dy = (top + rows / 2.0 - middle.y) * room->cell.height;
    const float *upper = room->depths[top + 1], *lower = room->depths[top + rows];
    double air = lesser(lesser(upper[left + 1], upper[left + columns]),
                        lesser(lower[left + 1], lower[left + columns]));
    return sqrt(dx * dx + dy * dy) - 1.5 * lesser(air, room->em);
}

/* From -`count` to `count`, by how many of the rising limits the offset passes. */
static int band_of(double offset, const double *limits, int count) {
    int band = 0;
    while (band < count && fabs(offset) >= limits[band])
        band++;
    return offset < 0 ? -band : band;
}

static int compare_windows(const void *first, const void *second) {
    const Window *a = first, *b = second;
    if (a->cost != b->cost)
        return a->cost < b->cost ? -1 : 1;
    return a->middle.y != b->middle.y ? (a->middle.y > b->middle.y) - (a->middle.y < b->middle.y)
                                      : (a->middle.x > b->middle.x) - (a->middle.x < b->middle.x);
}

unsigned area_room_fit(const AreaRoom *room, Size box, Point middles[MOST_SPOTS]) {
    /* In ems, or more in a large area: the best window of each band around the best of all is kept.
     */
    static const double ACROSS[] = {1.4, 3.6}, DOWN[] = {0.6, 1.4, 2.8};
    enum { BANDS_ACROSS = 5, BANDS_DOWN = 7 };
    int columns = (int)lesser(box.width / room->cell.width + 1, ROOM_CELLS + 1),
        rows = (int)lesser(box.height / room->cell.height + 1, ROOM_CELLS + 1);
    Window fitting[ROOM_CELLS * ROOM_CELLS], best = {.cost = INFINITY},
                                             bands[BANDS_ACROSS * BANDS_DOWN];
    Point middle = on_grid(room, room->middle);
    size_t count = 0;
    for (int top = 0; top + rows <= room->rows; top++) {
        for (int left = 0; left + columns <= room->columns; left++) {
            if (!are_inside(room, left, top, left + columns, top + rows))
                continue;
            fitting[count] = (Window){{left + columns / 2.0, top + rows / 2.0},
                                      window_cost(room, middle, left, top, columns, rows)};
            best = fitting[count].cost < best.cost ? fitting[count] : best;
            count++;
        }
    }
    for (size_t i = 0; i < G_N_ELEMENTS(bands); i++)
        bands[i] = (Window){.cost = INFINITY};
    double unit = greater(room->em, room->size / 10);
    for (const Window *window = fitting; window < fitting + count; window++) {
        int across = band_of((window->middle.x - best.middle.x) * room->cell.width / unit, ACROSS,
                             BANDS_ACROSS / 2),
            down = band_of((window->middle.y - best.middle.y) * room->cell.height / unit, DOWN,
                           BANDS_DOWN / 2);
        Window *band = &bands[(down + BANDS_DOWN / 2) * BANDS_ACROSS + across + BANDS_ACROSS / 2];
        *band = window->cost < band->cost ? *window : *band;
    }
    qsort(bands, G_N_ELEMENTS(bands), sizeof *bands, compare_windows);
    unsigned kept = 0;
    for (; kept < MOST_SPOTS && isfinite(bands[kept].cost); kept++)
        middles[kept] = on_page(room, bands[kept].middle.x, bands[kept].middle.y);
    return kept;
}
