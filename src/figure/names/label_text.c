#include "figure/names/label_text.h"

#include <stdlib.h>

#include "base/clock.h"
#include "base/workers.h"
#include "place/rules.h"

enum { NAMES_PER_TASK = 128, BOUNDS_PER_TASK = 4096 };

static const char *name_of(const LabelTexts *texts, uint32_t point) {
    return selection_name(texts->selection, point);
}

static bool is_short(const LabelTexts *texts, uint32_t point, Form form) {
    return form == FORM_CUT && texts->has_short && texts->has_short[point];
}

/* A point's name as its class sets it. */
typedef struct {
    uint32_t point;
    bool bold;
    double size;
    const DataLayer *layer;
    uint32_t in_layer;
} Name;

static Name name_at(const LabelTexts *texts, uint32_t point) {
    Name name = {point, style_of(texts->style, point)->bold, style_font_size(texts->style, point),
                 NULL, point};
    name.layer = layer_of(texts->features->layers, &name.in_layer);
    return name;
}

static SharedText *text_of(const LabelTexts *texts, Name name, Form form) {
    return &texts->shaped[form][name.point];
}

static BoxSize padded(const LabelTexts *texts, Name name, Size ems) {
    double size = name.size;
    return box_size((Size){ceil((ems.width * size + 2 * texts->padding.width) * MILLI) / MILLI,
                           ceil((ems.height * size + 2 * texts->padding.height) * MILLI) / MILLI});
}

static BoxSize box_of(const LabelTexts *texts, Name name, const ShapedText *text) {
    return padded(texts, name,
                  text ? (Size){rect_width(text->extent), rect_height(text->extent)}
                       : (Size){0, 0});
}

static double uniform_room(const LabelTexts *texts, Name name) {
    double width = (double)texts->uniform.width / MILLI * (1 + texts->overrun);
    return greater(width - 2 * texts->padding.width, 1e-6) / name.size;
}

static TextRequest request_for(const LabelTexts *texts, Name name, Form form) {
    double size = name.size;
    const DataLayer *layer = name.layer;
    TextRequest request = {name.bold,           layer->options->max_width / size,
                           !texts->keep_glyphs, layer->options->wrap / size,
                           layer->style.italic, layer->style.upper};
    const ShapedText *whole = *text_of(texts, name, FORM_WHOLE);
    if (form == FORM_CUT && texts->fit == FIT_UNIFORM)
        request.max_width = uniform_room(texts, name);
    /* Lines are balanced, so a width just short of the whole gives the best two. */
    if (form == FORM_WRAPPED && whole)
        request.wrap_width = 0.99 * whole->advance;
    return request;
}

/* Two threads may shape one name at once; both get the same, and the first result is kept. */
static const ShapedText *shape_once(LabelTexts *texts, unsigned worker, Name name, Form form) {
    SharedText *place = text_of(texts, name, form);
    ShapedText *known = atomic_load(place);
    if (known)
        return known;
    if (form != FORM_WHOLE)
        shape_once(texts, worker, name, FORM_WHOLE);
    const char *words = is_short(texts, name.point, form)
                            ? strings_at(&name.layer->points.short_labels, name.in_layer)
                            : name_of(texts, name.point);
    ShapedText *text = typesetter_shape(typesetter_for(texts->fonts, name.layer->options), worker,
                                        words, request_for(texts, name, form));
    if (!text)
        texts->short_of_memory = true;
    if (atomic_compare_exchange_strong(place, &known, text))
        return text;
    free(text);
    return known;
}

static Form shown_form(const LabelTexts *texts, Name name, Candidate candidate) {
    if (texts->fit != FIT_UNIFORM || texts->boxes_given)
        return candidate_form(candidate);
    const ShapedText *whole = *text_of(texts, name, FORM_WHOLE);
    return whole && rect_width(whole->extent) > uniform_room(texts, name) ? FORM_CUT : FORM_WHOLE;
}

/* --from may bring back a name that was not selected. */
static bool is_needed(const LabelTexts *texts, uint32_t point) {
    return (texts->keeps_listed && !feature_shape(texts->features, point)) ||
           !texts->selection->unselected[point];
}

/* Either list, or with neither every point. */
typedef struct {
    LabelTexts *texts;
    unsigned first_worker;
    uint32_t count;
    const uint32_t *points;
    const Choice *choices;
} Batch;

static bool shape_names(void *context, size_t index, unsigned worker, Error *error) {
    const Batch *batch = context;
    LabelTexts *texts = batch->texts;
    worker += batch->first_worker;
    for (size_t i = index * NAMES_PER_TASK; i < MIN((index + 1) * NAMES_PER_TASK, batch->count);
         i++) {
        uint32_t point = batch->points    ? batch->points[i]
                         : batch->choices ? batch->choices[i].point
                                          : (uint32_t)i;
        if (!is_needed(texts, point))
            continue;
        Name name = name_at(texts, point);
        shape_once(texts, worker, name, FORM_WHOLE);
        if (batch->choices)
            shape_once(texts, worker, name, shown_form(texts, name, batch->choices[i].candidate));
    }
    return !texts->short_of_memory || fail_memory(error);
}

static bool shape_batch(ShapingContext *shaping, const uint32_t *points, const Choice *choices,
                        uint32_t count, Error *error) {
    double start = clock_ms();
    Batch batch = {shaping->texts, shaping->worker, count, points, choices};
    bool shaped =
        workers_run(shaping->threads, count / NAMES_PER_TASK + 1, shape_names, &batch, error);
    shaping->ms += clock_ms() - start;
    return shaped;
}

bool shape_choices(ShapingContext *shaping, const Choice *choices, uint32_t count, Error *error) {
    return !shaping->texts->fonts->count || shape_batch(shaping, NULL, choices, count, error);
}

const ShapedText *label_texts_shown(const LabelTexts *texts, Choice choice) {
    if (!texts->fonts->count)
        return NULL;
    Name name = name_at(texts, choice.point);
    return *text_of(texts, name, shown_form(texts, name, choice.candidate));
}

/* A failure here stays in short_of_memory, for shape_choices to report. */
static void expect_points(void *context, const uint32_t *points, uint32_t count) {
    Error later;
    shape_batch(context, points, NULL, count, &later);
}

static bool is_worth_showing(const LabelTexts *texts, Name name, Form form,
                             const ShapedText *text) {
    const ShapedText *whole = *text_of(texts, name, FORM_WHOLE);
    if (!text || !whole)
        return false;
    if (form == FORM_WRAPPED)
        return name.layer->options->wrap == 0 && rect_width(whole->extent) > LONG_NAME;
    return is_short(texts, name.point, form) && text->advance < whole->advance;
}

static BoxSize measure(void *context, uint32_t point, Form form) {
    ShapingContext *shaping = context;
    Name name = name_at(shaping->texts, point);
    const ShapedText *text = *text_of(shaping->texts, name, form);
    if (!text) {
        double start = clock_ms();
        text = shape_once(shaping->texts, shaping->worker, name, form);
        shaping->ms += clock_ms() - start;
    }
    return form == FORM_WHOLE || is_worth_showing(shaping->texts, name, form, text)
               ? box_of(shaping->texts, name, text)
               : (BoxSize){0, 0};
}

Measurer shaping_measurer(ShapingContext *shaping) {
    return (Measurer){shaping, expect_points, measure};
}

static bool size_uniform_box_by_sample(ShapingContext *shaping, Error *error) {
    LabelTexts *texts = shaping->texts;
    texts->uniform = sample_uniform_box(texts->features->count, texts->selection->unselected,
                                        texts->features->in_frame, shaping_measurer(shaping));
    return !texts->short_of_memory || fail_memory(error);
}

static void take_given_boxes(LabelTexts *texts) {
    const Points *points = &texts->features->layers->list->points;
    double *const *numbers = points->numbers;
    for (uint32_t point = points->count; point < texts->features->count; point++)
        texts->boxes[point] = (BoxSize){1, 1};
    for (uint32_t point = 0; point < points->count; point++) {
        BoxSize box =
            box_size((Size){numbers[COLUMN_BOX_WIDTH][point], numbers[COLUMN_BOX_HEIGHT][point]});
        texts->boxes[point] = box;
        if (texts->style->in_frame[point] || !texts->style->count_in_frame)
            texts->uniform = (BoxSize){MAX(texts->uniform.width, box.width),
                                       MAX(texts->uniform.height, box.height)};
    }
}

static BoxSize least_box(const LabelTexts *texts, uint32_t point) {
    Name name = name_at(texts, point);
    const Options *options = name.layer->options;
    Size least = typesetter_least_size(typesetter_for(texts->fonts, options), name_of(texts, point),
                                       font_style(name.bold, name.layer->style.italic));
    /* Nothing is known of a name that may be wrapped or cut. */
    if (options->wrap > 0 || options->max_width > 0)
        least = (Size){0, lesser(least.height, 1)};
    return padded(texts, name, least);
}

static bool bound_part(void *context, size_t index, unsigned worker G_GNUC_UNUSED,
                       Error *error G_GNUC_UNUSED) {
    const LabelTexts *texts = context;
    size_t end = MIN((index + 1) * BOUNDS_PER_TASK, texts->features->count);
    for (size_t point = index * BOUNDS_PER_TASK; point < end; point++)
        texts->boxes[point] =
            is_needed(texts, (uint32_t)point) ? least_box(texts, (uint32_t)point) : (BoxSize){1, 1};
    return true;
}

static bool size_boxes(ShapingContext *shaping, Size label_size, Error *error) {
    LabelTexts *texts = shaping->texts;
    uint32_t count = texts->features->count;
    if (texts->boxes_given) {
        take_given_boxes(texts);
    } else if (texts->fit == FIT_EXACT) {
        if (!shape_batch(shaping, NULL, NULL, count, error))
            return false;
        for (uint32_t point = 0; point < count; point++)
            texts->boxes[point] =
                is_needed(texts, point) ? measure(shaping, point, FORM_WHOLE) : (BoxSize){1, 1};
    } else {
        if (texts->fit == FIT_SNUG &&
            !workers_run(shaping->threads, count / BOUNDS_PER_TASK + 1, bound_part, texts, error))
            return false;
        if (label_size.width == 0)
            return size_uniform_box_by_sample(shaping, error);
    }
    if (label_size.width > 0)
        texts->uniform = box_size(label_size);
    return true;
}

/* A box too small for the usual padding gives up some, rather than all of its text. */
static Size chosen_padding(const LabelTexts *texts, Size label_size) {
    Size padding = texts->boxes_given ? (Size){0, 0} : texts->style->padding;
    if (texts->fit != FIT_UNIFORM || label_size.width == 0)
        return padding;
    return (Size){lesser(padding.width, label_size.width / 4),
                  lesser(padding.height, label_size.height / 4)};
}

static bool find_short_names(LabelTexts *texts, const DataLayer *layer) {
    const Points *points = &layer->points;
    if (!points->headers[COLUMN_SHORT_LABEL])
        return true;
    if (!texts->has_short)
        texts->has_short = calloc(texts->features->count, sizeof *texts->has_short);
    for (uint32_t own = 0, point = layer->style.first; texts->has_short && own < points->count;
         own++, point++) {
        const char *short_name = strings_at(&points->short_labels, own);
        texts->has_short[point] = *short_name && !g_str_equal(short_name, name_of(texts, point));
    }
    return texts->has_short != NULL;
}

static bool allocate(LabelTexts *texts) {
    const Features *features = texts->features;
    texts->boxes = malloc(features->count * sizeof *texts->boxes);
    bool allocated = texts->boxes != NULL;
    for (unsigned i = 0; i < features->layers->count; i++)
        allocated &= find_short_names(texts, &features->layers->list[i]);
    for (Form form = FORM_WHOLE; form < FORMS; form++) {
        texts->shaped[form] = calloc(features->count, sizeof *texts->shaped[form]);
        allocated &= texts->shaped[form] != NULL;
    }
    return allocated;
}

LabelTexts *label_texts_new(const Settings *settings, const Selection *selection,
                            const Fonts *fonts, Error *error) {
    const Options *options = settings->options;
    LabelTexts *texts = g_new(LabelTexts, 1);
    *texts = (LabelTexts){.selection = selection,
                          .features = selection->features,
                          .style = selection->features->style,
                          .fit = settings->fit,
                          .boxes_given = settings->boxes_given,
                          .keep_glyphs = settings->purpose != FOR_PLACEMENTS,
                          .overrun = options->overlap / 100,
                          .fonts = fonts,
                          .keeps_listed = options->from != NULL};
    texts->padding = chosen_padding(texts, options->label_size);
    ShapingContext shaping = {texts, 0, settings->threads, 0};
    if ((allocate(texts) || fail_memory(error)) && size_boxes(&shaping, options->label_size, error))
        return texts;
    label_texts_free(texts);
    return NULL;
}

static void free_shaped(LabelTexts *texts) {
    SharedText **lists = texts->shaped;
    /* A name with no whole text has no other, so most of those lists need not be read. */
    SharedText *whole = lists[FORM_WHOLE];
    for (uint32_t point = 0; whole && point < texts->features->count; point++)
        for (Form form = FORMS; whole[point] && form-- > FORM_WHOLE;)
            free(lists[form][point]);
    for (Form form = FORM_WHOLE; form < FORMS; form++)
        free(lists[form]);
}

void label_texts_free(LabelTexts *texts) {
    if (!texts)
        return;
    free_shaped(texts);
    free(texts->boxes);
    free(texts->has_short);
    g_free(texts);
}

char *without_joiner(const ShapedText *text) {
    static const char joined_ellipsis[] = ZERO_WIDTH_JOINER ELLIPSIS;
    if (!text || !text->cut || !strstr(text->text, joined_ellipsis))
        return NULL;
    GString *plain = g_string_new(text->text);
    g_string_replace(plain, joined_ellipsis, ELLIPSIS, 0);
    return g_string_free(plain, FALSE);
}

Form label_texts_form(const LabelTexts *texts, Measurer measurer, uint32_t point,
                      const char *written, Form likely) {
    for (Form form = FORM_WHOLE; texts->fit == FIT_SNUG && form < likely; form++) {
        if (!measurer.size(measurer.context, point, form).width)
            continue;
        const ShapedText *text = *text_of(texts, name_at(texts, point), form);
        g_autofree char *plain = without_joiner(text);
        if (text && g_str_equal(written, plain ? plain : text->text))
            return form;
    }
    return likely;
}
