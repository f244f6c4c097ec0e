#include "figure/results/label_features.h"

#include <stdlib.h>

#include "input/values/decimal.h"
#include "scene/points/label_geometry.h"
#include "view/map_scale.h"

/* In ems: how far below the middle of a line MapLibre puts the baseline, as measured. */
#define BASELINE_DROP 0.42

/* What a deeper level may mend, the worst last. */
enum { FLAW_SHORT = 1, FLAW_LEADER = 2 };

/* A label as one level sets it. Lengths are in page units, and offsets in ems. */
typedef struct {
    size_t text; /* where it starts in `texts` */
    Point share; /* of the text that lies left of its anchor, and above it: 0, 0.5 or 1 */
    Point offset;
    Point degrees; /* of a shape's name */
    double angle;  /* of a line's */
    double size, radius;
    int level;
    unsigned flaws;
    bool bold, italic;
} LabelFeature;

struct LabelFeatures {
    const Figure *figure;
    Output *output;
    uint32_t *numbers; /* by point: its place in the list, from 1 */
    Buffer list, texts;
};

LabelFeatures *label_features_new(const Figure *figure, const CommandRun *run, Error *error) {
    Output *output = output_open(run->outputs, run->options->geojson, error);
    if (!output)
        return NULL;
    uint32_t *numbers = calloc(figure->features.count, sizeof *numbers);
    if (!numbers) {
        fail_memory(error);
        return NULL;
    }
    LabelFeatures *features = g_new(LabelFeatures, 1);
    *features = (LabelFeatures){.figure = figure, .output = output, .numbers = numbers};
    return features;
}

void label_features_free(LabelFeatures *features) {
    free(features->numbers);
    buffer_free(&features->list);
    buffer_free(&features->texts);
    g_free(features);
}

/* NULL for a box that is given, whose text only some commands shape. */
static const ShapedText *measured_text(const Level *level, const Label *label) {
    return level->boxes_given ? NULL : label->text;
}

static unsigned flaws_of(const Label *label) {
    return (label->is_short ? FLAW_SHORT : 0) | (label->position == TMAP_LEADER ? FLAW_LEADER : 0);
}

/* Such a name is centred on a place of its own. */
static LabelFeature feature_of_shape(LabelFeatures *features, const Level *level,
                                     const Label *label) {
    const PageLayout *page = &features->figure->page;
    unsigned panel = feature_shape(&features->figure->features, label->point)->panel;
    const View *view = panel ? &page->insets.views[panel - 1] : &page->view;
    const Text *text = &label->of_shape->text;
    Point middle = rect_middle(label->box),
          degrees = projection_inverse(map_projection(view->map),
                                       view_from_canvas(view, level->canvas, label->at),
                                       rect_middle(map_region(view->map)));
    bool has_leader = label->position == TMAP_LEADER;
    LabelFeature feature = {
        .text = features->texts.size,
        .share = {0.5, 0.5},
        .offset = {has_leader ? (middle.x - label->at.x) / text->size : 0,
                   has_leader ? (middle.y - label->at.y) / text->size : 0},
        .degrees = {round(longitude_near(degrees.x, 0) * 1e7) / 1e7, round(degrees.y * 1e7) / 1e7},
        .angle = text->angle + text->bend * text->shaped->advance / 2,
        .size = text->size,
        .level = level->zoom,
        .flaws = flaws_of(label),
        .bold = style_of(level->style, label->point)->bold,
        .italic = style_for(level->style, label->point)->italic};
    buffer_append(&features->texts, text->shaped->text, strlen(text->shaped->text) + 1);
    return feature;
}

/* The anchor is on the side of the point, so that text in another font grows away from it. */
static LabelFeature feature_of(LabelFeatures *features, const Level *level, const Label *label) {
    const ShapedText *shaped = measured_text(level, label);
    const char *text =
        shaped ? shaped->text : selection_name(&features->figure->selection, label->point);
    Text set = shaped ? label_text(level, label) : (Text){0};
    double size = set.size > 0 ? set.size : style_font_size(level->style, label->point);
    double height = LINE_PITCH * size;
    for (const char *next = text; *next; next++)
        height += *next == '\n' ? LINE_PITCH * size : 0;
    Rect box = label_text_box(level, label);
    double top = shaped ? set.origin.y - (BASELINE_DROP + LINE_PITCH / 2) * size
                        : rect_middle(box).y - height / 2;
    Point share = label_side_of_point(label);
    LabelFeature feature = {.text = features->texts.size,
                            .share = share,
                            .offset = {(box.left + share.x * rect_width(box) - label->at.x) / size,
                                       (top + share.y * height - label->at.y) / size},
                            .size = size,
                            .radius = style_marker_radius(level->style, label->point, true),
                            .level = level->zoom,
                            .flaws = flaws_of(label),
                            .bold = style_of(level->style, label->point)->bold,
                            .italic = style_for(level->style, label->point)->italic};
    buffer_append(&features->texts, text, strlen(text) + 1);
    return feature;
}

static LabelFeature *find_feature(const LabelFeatures *features, uint32_t point) {
    uint32_t number = features->numbers[point];
    return number ? &buffer_items(&features->list, LabelFeature)[number - 1] : NULL;
}

void label_features_add(LabelFeatures *features, const Level *level) {
    for (const Label *label = level->labels; label < level->labels + level->label_count; label++) {
        LabelFeature *known = find_feature(features, label->point);
        if (label->is_extra || (known && known->flaws <= flaws_of(label)))
            continue;
        LabelFeature feature =
            (label->of_shape ? feature_of_shape : feature_of)(features, level, label);
        if (known) {
            /* Without its line a label could mislead, so it waits until it needs none. */
            bool leader_gone = known->flaws & ~feature.flaws & FLAW_LEADER;
            feature.level = leader_gone ? feature.level : known->level;
            *known = feature;
        } else {
            buffer_push(&features->list, feature);
            if (!features->list.failed)
                features->numbers[label->point] =
                    (uint32_t)buffer_count(&features->list, LabelFeature);
        }
    }
}

/* Each of these appends `before` and then a value. Cells have no control character but '\n'. */
static void append_string(Buffer *json, const char *before, const char *text) {
    buffer_append_text(json, before);
    buffer_append_text(json, "\"");
    for (; *text; text++) {
        if (*text == '"' || *text == '\\' || *text == '\n')
            buffer_append_text(json, "\\");
        buffer_append(json, *text == '\n' ? "n" : text, 1);
    }
    buffer_append_text(json, "\"");
}

static void append_number(Buffer *json, const char *before, double number) {
    buffer_append_text(json, before);
    decimal_append_shortest(json, number);
}

static void append_length(Buffer *json, const char *before, double length) {
    append_number(json, before, round(length * 1000) / 1000);
}

static void append_setting(Buffer *json, const LabelFeature *feature) {
    static const char *const ANCHORS[3][3] = {{"top-left", "top", "top-right"},
                                              {"left", "center", "right"},
                                              {"bottom-left", "bottom", "bottom-right"}};
    int column = (int)(2 * feature->share.x), row = (int)(2 * feature->share.y);
    append_string(json, ",\"anchor\":", ANCHORS[row][column]);
    append_string(json, ",\"justify\":", ANCHORS[1][column]);
    append_length(json, ",\"offset\":[", feature->offset.x);
    append_length(json, ",", feature->offset.y);
    /* Vector tiles hold no arrays. */
    append_length(json, "],\"offset_x\":", feature->offset.x);
    append_length(json, ",\"offset_y\":", feature->offset.y);
    append_length(json, ",\"size\":", feature->size);
    append_length(json, ",\"radius\":", feature->radius);
    if (feature->angle != 0)
        append_length(json, ",\"rotate\":", feature->angle * 180 / M_PI);
    buffer_append_text(json, feature->bold ? ",\"bold\":true" : ",\"bold\":false");
    buffer_append_text(json, feature->italic ? ",\"italic\":true" : "");
    buffer_append_text(json,
                       feature->flaws & FLAW_LEADER ? ",\"leader\":true" : ",\"leader\":false");
}

static void append_feature(Buffer *json, const LabelFeatures *features, uint32_t point,
                           Point degrees) {
    const Figure *figure = features->figure;
    uint32_t own = point, earlier_rows = 0;
    const DataLayer *layer = layer_of(&figure->layers, &own);
    const Points *points = &layer->points;
    for (const DataLayer *earlier = figure->layers.list; earlier < layer; earlier++)
        earlier_rows += earlier->points.rows;
    const LabelFeature *feature = find_feature(features, point);
    int zoom = web_zoom_at(&figure->page.view, feature->level, degrees);
    append_number(json, "{\"type\":\"Feature\",\"id\":", earlier_rows + points->row_numbers[own]);
    append_number(json, ",\"tippecanoe\":{\"minzoom\":", zoom);
    append_number(json, "},\"geometry\":{\"type\":\"Point\",\"coordinates\":[", degrees.x);
    append_number(json, ",", degrees.y);
    append_string(json, "]},\"properties\":{\"name\":", strings_at(&points->labels, own));
    if (layer->role != INPUT_LAYER)
        append_string(json, ",\"layer\":", layer->name);
    if (points->headers[COLUMN_ID])
        append_string(json, ",\"key\":", strings_at(&points->keys, own));
    append_string(json, ",\"text\":", features->texts.bytes + feature->text);
    append_number(json, ",\"level\":", feature->level);
    append_number(json, ",\"minzoom\":", zoom);
    append_number(json, ",\"rank\":", layer->ranking.tied_rank[own]);
    append_setting(json, feature);
    buffer_append_text(json, "}}");
}

static Point degrees_of(const LabelFeatures *features, uint32_t point) {
    const Figure *figure = features->figure;
    if (feature_shape(&figure->features, point))
        return find_feature(features, point)->degrees;
    const DataLayer *layer = layer_of(&figure->layers, &point);
    return layer->role == INPUT_LAYER ? map_degrees(figure->layers.map, layer_place(layer, point))
                                      : layer_degrees(layer, point);
}

static void report_limits(const LabelFeatures *features, uint32_t leaders, uint32_t off_globe,
                          Reporter *reporter) {
    const Figure *figure = features->figure;
    if (leaders)
        report_warning(reporter,
                       "--geojson has %u label%s on a leader at every level, and a map style draws "
                       "no leaders; zoom deeper, or give --no-leaders",
                       leaders, plural(leaders));
    if (off_globe)
        report_warning(reporter, "--geojson leaves out %u label%s with no longitude and latitude",
                       off_globe, plural(off_globe));
    if (map_projection(figure->layers.map)->kind != PROJECTION_MERCATOR)
        report_note(reporter, "the labels of --geojson suit this projection; for a web map, give "
                              "--projection mercator");
}

bool label_features_write(const LabelFeatures *features, Reporter *reporter, Error *error) {
    if (features->list.failed || features->texts.failed)
        return fail_memory(error);
    const Ranking *ranking = &features->figure->features.ranking;
    Buffer json = {0};
    uint32_t written = 0, leaders = 0, off_globe = 0;
    buffer_append_text(&json, "{\"type\":\"FeatureCollection\",\"features\":[");
    for (const uint32_t *point = ranking->order; point < ranking->order + ranking->count; point++) {
        const LabelFeature *feature = find_feature(features, *point);
        if (!feature)
            continue;
        Point degrees = degrees_of(features, *point);
        if (!isfinite(degrees.x + degrees.y)) {
            off_globe++;
            continue;
        }
        leaders += (feature->flaws & FLAW_LEADER) != 0;
        buffer_append_text(&json, written++ ? ",\n" : "\n");
        append_feature(&json, features, *point, degrees);
        if (json.size >= OUTPUT_PIECE_SIZE && !json.failed) {
            output_write(features->output, json.bytes, json.size);
            json.size = 0;
        }
    }
    buffer_append_text(&json, "\n]}\n");
    bool whole = !json.failed;
    output_write(features->output, json.bytes, json.size);
    buffer_free(&json);
    report_limits(features, leaders, off_globe, reporter);
    return whole || fail_memory(error);
}
