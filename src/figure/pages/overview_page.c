#include "atlas/overview.h"
#include "figure/pages/page_scene.h"

/* A few names, well apart, tell the reader which sheet is where. */
enum { MOST_NAMES = 50 };

/* In ems. */
#define NAME_SPACING 1.5
#define NUMBER_CLEARANCE 0.25

/* Keeps the names off the numbers and the captions. */
static void list_obstacles(const Figure *figure, const Layer *numbers, Canvas canvas,
                           Buffer *obstacles) {
    Rect areas[MOST_CAPTION_AREAS];
    for (unsigned i = captions_areas(&figure->page.caption_sizes, canvas, areas); i-- > 0;)
        forbid_area(obstacles, areas[i]);
    for (size_t i = 0; i < buffer_count(&numbers->items, Text); i++)
        forbid_area(obstacles, rect_grown(text_bounds(buffer_items(&numbers->items, Text) + i),
                                          NUMBER_CLEARANCE * figure->features.style->font_size));
}

static bool run_placer(const Figure *figure, Placer *placer, Canvas canvas,
                       const Furniture *furniture, const CanvasSpots *spots) {
    Scene numbers = {0};
    scene_add_sheet_numbers(&numbers, &figure->plan.grid);
    Buffer obstacles = {0};
    list_obstacles(figure, numbers.layers, canvas, &obstacles);
    furniture_list_texts(furniture, (Point){0, 0}, &obstacles);
    Viewport viewport = {.zoom = canvas.zoom,
                         .frame = canvas.frame,
                         .crowding.share = figure->page.view.map ? 1 : 0,
                         .obstacles = buffer_items(&obstacles, Obstacle),
                         .obstacle_count = (uint32_t)buffer_count(&obstacles, Obstacle),
                         .spots = spots_for_engine(spots)};
    bool placed =
        scene_is_whole(&numbers) && !obstacles.failed && placer_run(placer, &viewport, NULL, 0);
    buffer_free(&obstacles);
    scene_free(&numbers);
    return placed;
}

static bool draw(const Figure *figure, ShapingContext *shaping, const Placer *placer, Level level,
                 const Furniture *furniture, const CanvasSpots *spots, Scene *scene, Error *error) {
    uint32_t count = placer_count(placer);
    Choice *choices = g_new(Choice, count + 1);
    placer_choices(placer, choices);
    if (!shape_choices(shaping, choices, count, error)) {
        g_free(choices);
        return false;
    }
    Label *labels = g_new(Label, count + 1);
    for (uint32_t i = 0; i < count; i++)
        labels[i] = label_of(figure, placer, spots, choices[i]);
    g_free(choices);
    level.style = figure->features.style;
    level.labels = labels;
    level.label_count = count;
    level.labelled = placer_labelled(placer);
    level.cell = placer_cell(placer);
    figure_start_scene(figure, level.canvas, furniture, scene);
    scene_add_sheet_outlines(scene, &figure->plan.grid);
    figure_finish_scene(figure, &level, furniture, scene);
    scene_add_sheet_numbers(scene, &figure->plan.grid);
    g_free(labels);
    return true;
}

bool overview_compose(const Figure *figure, const Level *level, Furniture *furniture,
                      CanvasSpots *spots, Page *page, Error *error) {
    ShapingContext shaping = {.texts = figure->texts, .threads = 1};
    Problem problem = figure->problem.common;
    problem.measurer = shaping_measurer(&shaping);
    problem.effort = EFFORT_FAST;
    problem.leaders = LEADERS_NONE;
    problem.most_labels = problem.most_labels ? MIN(problem.most_labels, MOST_NAMES) : MOST_NAMES;
    problem.spacing = MAX(problem.spacing, (int32_t)(NAME_SPACING * problem.em));
    Level overview = *level;
    page->canvas = overview.canvas = overview_canvas(&figure->plan.atlas);
    Placer *placer = placer_new(&problem);
    bool drawn =
        ((placer && page_furnish(&figure->page, overview.canvas, 0, true, furniture) &&
          spots_find(spots, &(SpotRequest){&figure->settings, &figure->page, &figure->background,
                                           figure->texts, overview.canvas, NULL}) &&
          run_placer(figure, placer, overview.canvas, furniture, spots)) ||
         fail_memory(error)) &&
        draw(figure, &shaping, placer, overview, furniture, spots, &page->scene, error);
    placer_free(placer);
    return drawn;
}
