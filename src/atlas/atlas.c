#include "atlas/atlas.h"

#include "place/problem.h"
#include "scene/text_boxes.h"

/* In ems: about the side of a square, and the room that a name wants round its point. */
#define SQUARE_SIDE 11.0
#define REACH_ACROSS 8.0
#define REACH_DOWN 4.0

enum { POINTS_WEIGHED = 1000, STARTS_TRIED = 17 };

/* A column of squares is named by one letter. */
enum { MOST_SQUARES_A_SIDE = 26 };

/* In page units: the engine works in thousandths. */
#define ROUNDING 0.005

/* Even, so that a line and not a letter lies at the middle of each side. */
static int count_squares(double length, double side) {
    return 2 * (int)clamp(round(length / side / 2), 1, MOST_SQUARES_A_SIDE / 2.0);
}

static void divide_into_squares(Atlas *atlas, double em) {
    double width = rect_width(atlas->core), height = rect_height(atlas->core);
    double side = greater(SQUARE_SIDE * em, greater(width, height) / MOST_SQUARES_A_SIDE);
    atlas->square_columns = count_squares(width, side);
    atlas->square_rows = count_squares(height, side);
}

void atlas_init_uncut(Atlas *atlas, const View *view, int zoom, double em) {
    Canvas canvas = view_canvas(view, zoom);
    *atlas = (Atlas){.view = view,
                     .canvas = canvas,
                     .core = canvas.frame,
                     .origin = {canvas.frame.left, canvas.frame.top},
                     .columns = 1,
                     .rows = 1,
                     .sheets = g_new0(Sheet, 1),
                     .count = 1,
                     .fullest = 1};
    divide_into_squares(atlas, em);
}

static Point point_on_canvas(const Atlas *atlas, uint32_t point) {
    return view_point(atlas->view, &atlas->canvas, point);
}

static bool is_in_frame(const Atlas *atlas, Point at) {
    return rect_holds(frame_reach(atlas->canvas.frame), at);
}

/* One axis of the canvas, while the cuts across it are chosen. */
typedef struct {
    bool down;
    Range points, frame;
    double step;
    double reach; /* a cut this near to a point takes room from its name */
} CutAxis;

/* How much the cuts from this start would crowd the most important points. */
static double crowding(const Atlas *atlas, const Ranking *ranking, CutAxis axis, double start) {
    double total = 0;
    for (uint32_t rank = 0; rank < MIN(ranking->count, POINTS_WEIGHED); rank++) {
        uint32_t point = ranking->order[rank];
        Point at = point_on_canvas(atlas, point);
        if (!is_in_frame(atlas, at))
            continue;
        double distance = fabs(remainder((axis.down ? at.y : at.x) - start, axis.step));
        total += greater(1 - distance / axis.reach, 0) / (ranking->tied_rank[point] + 1.0);
    }
    return total;
}

/* Takes the fewest steps that cover the points, and returns where they start: within the frame as
 * far as they fit, and as near to centred on the points as keeps the cuts off the chief ones. */
static double choose_start(const Atlas *atlas, const Ranking *ranking, CutAxis axis,
                           int64_t *count) {
    Range points = axis.points, frame = axis.frame;
    *count = (int64_t)greater(ceil((points.high - points.low - ROUNDING) / axis.step), 1);
    double length = (double)*count * axis.step, spare = (frame.high - frame.low - length) / 2;
    if (spare <= 0)
        return frame.low + spare;
    double edge = lesser(atlas->overlap, spare), centred = (points.low + points.high - length) / 2;
    double best = 0, least = INFINITY;
    for (int trial = 0; trial < STARTS_TRIED; trial++) {
        int steps = trial % 2 ? (trial + 1) / 2 : -trial / 2;
        double start =
            clamp(centred + steps * axis.reach / 2, frame.low + edge, frame.high - edge - length);
        start = lesser(greater(start, points.high - length), points.low);
        double cost = crowding(atlas, ranking, axis, start) + fabs(start - centred) / axis.step;
        best = cost < least ? start : best;
        least = lesser(cost, least);
    }
    return best;
}

static Point drawn_at(const Atlas *atlas, const Buffer *drawn, size_t index) {
    Point place = buffer_items(drawn, Point)[index];
    return zoom_point(atlas->canvas.zoom, place.x, place.y);
}

static void lay_out_cells(Atlas *atlas, const AtlasRequest *request) {
    Rect bounds = EMPTY_BOUNDS, frame = atlas->canvas.frame;
    for (size_t i = 0; i < buffer_count(request->drawn, Point); i++)
        if (is_in_frame(atlas, drawn_at(atlas, request->drawn, i)))
            bounds = rect_union(bounds, rect_at(drawn_at(atlas, request->drawn, i)));
    if (bounds.left > bounds.right)
        bounds = rect_at(rect_middle(frame));
    CutAxis across = {.points = {bounds.left, bounds.right},
                      .frame = {frame.left, frame.right},
                      .step = rect_width(atlas->core),
                      .reach = REACH_ACROSS * request->em};
    CutAxis down = {.down = true,
                    .points = {bounds.top, bounds.bottom},
                    .frame = {frame.top, frame.bottom},
                    .step = rect_height(atlas->core),
                    .reach = REACH_DOWN * request->em};
    atlas->origin = (Point){choose_start(atlas, request->ranking, across, &atlas->columns),
                            choose_start(atlas, request->ranking, down, &atlas->rows)};
}

/* Which of `count` steps holds the distance, or is nearest to it. */
static int64_t step_at(double distance, double step, int64_t count) {
    return (int64_t)clamp(floor(distance / step), 0, (double)count - 1);
}

static SheetCell cell_at(const Atlas *atlas, Point at) {
    return (SheetCell){step_at(at.x - atlas->origin.x, rect_width(atlas->core), atlas->columns),
                       step_at(at.y - atlas->origin.y, rect_height(atlas->core), atlas->rows)};
}

static Rect cell_area(const Atlas *atlas, SheetCell cell) {
    Point origin = atlas->origin;
    double width = rect_width(atlas->core), height = rect_height(atlas->core);
    double column = (double)cell.column, row = (double)cell.row;
    return (Rect){origin.x + column * width, origin.y + row * height,
                  origin.x + (column + 1) * width, origin.y + (row + 1) * height};
}

/* How many sheets come before the cell. */
static unsigned count_before(const Atlas *atlas, SheetCell cell) {
    unsigned low = 0, high = atlas->count;
    while (low < high) {
        unsigned middle = (low + high) / 2;
        SheetCell other = atlas->sheets[middle].cell;
        if (other.row < cell.row || (other.row == cell.row && other.column < cell.column))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* 0 for an empty cell. */
static unsigned sheet_in(const Atlas *atlas, SheetCell cell) {
    unsigned index = count_before(atlas, cell);
    bool found = index < atlas->count && atlas->sheets[index].cell.row == cell.row &&
                 atlas->sheets[index].cell.column == cell.column;
    return found ? index + 1 : 0;
}

/* False if there are too many. */
static bool find_sheets(Atlas *atlas, const Buffer *drawn) {
    for (size_t i = 0; i < buffer_count(drawn, Point); i++) {
        Point at = drawn_at(atlas, drawn, i);
        if (!is_in_frame(atlas, at) || sheet_in(atlas, cell_at(atlas, at)))
            continue;
        if (atlas->count == MOST_PAGES)
            return false;
        unsigned index = count_before(atlas, cell_at(atlas, at));
        memmove(atlas->sheets + index + 1, atlas->sheets + index,
                (atlas->count++ - index) * sizeof *atlas->sheets);
        atlas->sheets[index] = (Sheet){.cell = cell_at(atlas, at)};
    }
    return true;
}

static void add_to_sheets(Atlas *atlas, uint32_t point, Point at) {
    SheetCell first = cell_at(atlas, (Point){at.x - atlas->overlap, at.y - atlas->overlap});
    SheetCell last = cell_at(atlas, (Point){at.x + atlas->overlap, at.y + atlas->overlap});
    for (SheetCell cell = first; cell.row <= last.row; cell.row++) {
        for (cell.column = first.column; cell.column <= last.column; cell.column++) {
            unsigned sheet = sheet_in(atlas, cell);
            if (sheet && atlas_shows(atlas, sheet, rect_at(at)))
                buffer_push(&atlas->sheets[sheet - 1].points, point);
        }
    }
}

static bool list_points(Atlas *atlas) {
    for (uint32_t point = 0; point < atlas->view->count; point++)
        if (is_in_frame(atlas, point_on_canvas(atlas, point)))
            add_to_sheets(atlas, point, point_on_canvas(atlas, point));
    size_t most = 0;
    for (unsigned i = 0; i < atlas->count; i++) {
        const Buffer *points = &atlas->sheets[i].points;
        if (points->failed)
            return false;
        atlas->fullest = points->size > most ? i + 1 : atlas->fullest;
        most = MAX(most, points->size);
    }
    return true;
}

bool atlas_init(Atlas *atlas, const AtlasRequest *request, Error *error) {
    *atlas = (Atlas){.view = request->view,
                     .canvas = view_canvas(request->view, request->zoom),
                     .is_cut = true,
                     .core = request->core,
                     .overlap = request->overlap,
                     .sheets = g_new0(Sheet, MOST_PAGES)};
    if (!(lesser(rect_width(atlas->core), rect_height(atlas->core)) >= 2 * atlas->overlap))
        return fail_argument(error, "the page is too small for --sheets; raise --size, or lower "
                                    "--font-size or the size of the markers");
    divide_into_squares(atlas, request->em);
    lay_out_cells(atlas, request);
    if (!find_sheets(atlas, request->drawn))
        return fail_argument(
            error,
            "--sheets would make more than %d sheets; lower --zoom or the scale, raise --size, "
            "or choose a part with --extent",
            MOST_PAGES);
    if (!atlas->count)
        return fail_argument(error, "no point is drawn in the frame, so --sheets would make none");
    return list_points(atlas) || fail_memory(error);
}

void atlas_free(Atlas *atlas) {
    for (unsigned i = 0; i < atlas->count; i++)
        buffer_free(&atlas->sheets[i].points);
    g_free(atlas->sheets);
}

void forbid_area(Buffer *obstacles, Rect area) {
    Obstacle obstacle = {
        .kind = OBSTACLE_BOX, .from = {area.left, area.top}, .to = {area.right, area.bottom}};
    buffer_push(obstacles, obstacle);
}

/* A label beside its marker may lie across a cut from its point, though never over the cut. So
 * where no sheet lies beyond, all of that cell is forbidden. */
static void forbid_empty_neighbours(const Atlas *atlas, SheetCell cell, Buffer *obstacles) {
    for (int down = -1; down <= 1; down++) {
        for (int across = -1; across <= 1; across++) {
            SheetCell next = {cell.column + across, cell.row + down};
            Rect area = rect_clipped(cell_area(atlas, next), atlas->canvas.frame);
            if (!sheet_in(atlas, next) && rect_width(area) > ROUNDING &&
                rect_height(area) > ROUNDING)
                forbid_area(obstacles, area);
        }
    }
}

void atlas_list_obstacles(const Atlas *atlas, Buffer *obstacles) {
    for (unsigned sheet = 1; atlas->is_cut && sheet <= atlas->count; sheet++) {
        Rect core = atlas_core(atlas, sheet);
        if (atlas_neighbour(atlas, sheet, 1, 0))
            forbid_area(obstacles, (Rect){core.right, core.top, core.right, core.bottom});
        if (atlas_neighbour(atlas, sheet, 0, 1))
            forbid_area(obstacles, (Rect){core.left, core.bottom, core.right, core.bottom});
        forbid_empty_neighbours(atlas, atlas->sheets[sheet - 1].cell, obstacles);
    }
}

unsigned atlas_neighbour(const Atlas *atlas, unsigned sheet, int across, int down) {
    SheetCell cell = atlas->sheets[sheet - 1].cell;
    return sheet_in(atlas, (SheetCell){cell.column + across, cell.row + down});
}

Rect atlas_core(const Atlas *atlas, unsigned sheet) {
    return cell_area(atlas, atlas->sheets[sheet - 1].cell);
}

Point atlas_shift(const Atlas *atlas, unsigned sheet) {
    Rect core = atlas_core(atlas, sheet);
    return (Point){atlas->core.left - core.left, atlas->core.top - core.top};
}

Canvas atlas_canvas(const Atlas *atlas, unsigned sheet) {
    Canvas canvas = atlas->canvas;
    if (!atlas->is_cut)
        return canvas;
    Point shift = atlas_shift(atlas, sheet);
    canvas.page = atlas->view->page;
    canvas.frame = rect_clipped(rect_grown(atlas->core, atlas->overlap),
                                rect_moved(rect_grown(canvas.frame, ROUNDING), shift));
    canvas.zoom.dx += shift.x;
    canvas.zoom.dy += shift.y;
    return canvas;
}

bool atlas_shows(const Atlas *atlas, unsigned sheet, Rect box) {
    Rect shown = rect_grown(atlas_core(atlas, sheet), atlas->overlap + ROUNDING);
    return rect_is_within(box, shown);
}

GridReference atlas_locate(const Atlas *atlas, Point at, const Rect *box) {
    unsigned sheet = is_in_frame(atlas, at) ? sheet_in(atlas, cell_at(atlas, at)) : 0;
    if (box && !(sheet && atlas_shows(atlas, sheet, *box)))
        sheet = sheet_in(atlas, cell_at(atlas, rect_middle(*box)));
    if (!sheet)
        return (GridReference){0};
    Rect core = atlas_core(atlas, sheet), square = atlas_square(atlas, 0, 0);
    return (GridReference){
        sheet, (int)step_at(at.x - core.left, rect_width(square), atlas->square_columns),
        (int)step_at(at.y - core.top, rect_height(square), atlas->square_rows)};
}

Rect atlas_square(const Atlas *atlas, int column, int row) {
    Rect core = atlas->core;
    double width = rect_width(core) / atlas->square_columns,
           height = rect_height(core) / atlas->square_rows;
    return (Rect){core.left + column * width, core.top + row * height,
                  core.left + (column + 1) * width, core.top + (row + 1) * height};
}

SquareName square_name(GridReference reference) {
    SquareName name = {""};
    if (reference.sheet)
        g_snprintf(name.text, sizeof name.text, "%c%d", 'A' + reference.column, reference.row + 1);
    return name;
}
