#include "scene/captions.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>

#include "scene/legend.h"
#include "scene/words.h"

typedef enum { TITLE, SUBTITLE, CAPTION, PARAGRAPHS } Paragraph;

/* The most of the page that one paragraph's height, and the legend's width, may take. */
#define PARAGRAPH_SHARE 0.14
#define LEGEND_SHARE 0.28

typedef struct {
    double margin;
    char *texts[PARAGRAPHS]; /* with their line breaks; NULL where there is none */
    Words words[PARAGRAPHS];
    Size sizes[PARAGRAPHS];
    bool lost_lines[PARAGRAPHS];
    Legend legend;
    Size legend_size;
    Insets insets;
} Plan;

/* For g_free(). */
static char *wrapped(Typesetter *typesetter, Words words) {
    ShapedText *shaped = typesetter_shape(
        typesetter, 0, words.text,
        (TextRequest){
            .bold = words.bold, .measure_only = true, .wrap_width = words.max_width / words.size});
    char *text = g_strdup(shaped ? shaped->text : words.text);
    free(shaped);
    return text;
}

/* Ends the text an earlier line, with an ellipsis. False if it has only one. */
static bool drop_last_line(char **text) {
    char *last = strrchr(*text, '\n');
    if (!last)
        return false;
    *last = '\0';
    char *shorter = g_strconcat(*text, ELLIPSIS, NULL);
    g_free(*text);
    *text = shorter;
    return true;
}

static void set_paragraph(Plan *plan, const Captions *captions, Paragraph which, Words words) {
    if (!words.text || !*words.text)
        return;
    double most_height = PARAGRAPH_SHARE * captions->page.height;
    words.size = lesser(words.size, lesser(most_height / 1.5, captions->page.width / 12));
    words.max_width = captions->page.width - 2 * plan->margin;
    plan->texts[which] = wrapped(captions->typesetter, words);
    for (;;) {
        words.text = plan->texts[which];
        plan->sizes[which] = words_size(captions->typesetter, words);
        if (plan->sizes[which].height <= most_height || !drop_last_line(&plan->texts[which]))
            break;
        plan->lost_lines[which] = true;
    }
    plan->words[which] = words;
}

static void set_legend(Plan *plan, const Captions *captions) {
    const Style *style = captions->style;
    Size room = {lesser(LEGEND_SHARE * captions->page.width,
                        16 * style->font_size + 2 * style->largest_marker),
                 captions->page.height - plan->insets.top - plan->insets.bottom - 2 * plan->margin};
    plan->legend = (Legend){style, captions->typesetter, room};
    plan->legend_size = legend_size(&plan->legend);
    if (plan->legend_size.width > 0)
        plan->insets.right = plan->legend_size.width + 1.5 * plan->margin;
}

static Plan plan_captions(const Captions *captions) {
    const Style *style = captions->style;
    const CaptionOptions *options = &captions->options;
    double em = style->font_size;
    Plan plan = {.margin =
                     lesser(1.4 * em, lesser(captions->page.width, captions->page.height) / 25)};
    set_paragraph(
        &plan, captions, TITLE,
        (Words){.text = options->title, .size = 1.75 * em, .bold = true, .colour = style->title});
    set_paragraph(&plan, captions, SUBTITLE,
                  (Words){.text = options->subtitle, .size = 1.2 * em, .colour = style->axis});
    set_paragraph(&plan, captions, CAPTION,
                  (Words){.text = options->caption, .size = 0.92 * em, .colour = style->axis});
    if (plan.texts[TITLE] && plan.texts[SUBTITLE])
        plan.sizes[TITLE].height += plan.margin / 4;
    double heading = plan.sizes[TITLE].height + plan.sizes[SUBTITLE].height;
    if (heading > 0)
        plan.insets.top = heading + 1.25 * plan.margin;
    if (plan.texts[CAPTION])
        plan.insets.bottom = plan.sizes[CAPTION].height + plan.margin;
    if (!options->no_legend)
        set_legend(&plan, captions);
    return plan;
}

static void plan_free(Plan *plan) {
    for (int i = 0; i < PARAGRAPHS; i++)
        g_free(plan->texts[i]);
}

Insets captions_insets(const Captions *captions) {
    Plan plan = plan_captions(captions);
    plan_free(&plan);
    return plan.insets;
}

void captions_report(const Captions *captions, Reporter *reporter) {
    static const char *const names[PARAGRAPHS] = {"title", "subtitle", "caption"};
    Plan plan = plan_captions(captions);
    for (int i = 0; i < PARAGRAPHS; i++)
        if (plan.texts[i] &&
            (plan.lost_lines[i] || words_are_cut(captions->typesetter, plan.words[i])))
            report_warning(reporter,
                           "the %s is cut to fit the page; shorten it, raise --size or lower "
                           "--font-size",
                           names[i]);
    if (!captions->options.no_legend)
        legend_report(&plan.legend, reporter);
    plan_free(&plan);
}

/* All start at the frame's left edge, unless the widest would then run off the page. */
static void add_paragraphs(Scene *scene, const Plan *plan, Typesetter *typesetter, Sheet sheet) {
    double left = sheet.frame.left;
    for (int i = 0; i < PARAGRAPHS; i++)
        left = lesser(left, sheet.page.width - plan->margin - plan->sizes[i].width);
    left = greater(left, plan->margin);
    double tops[] = {plan->margin, plan->margin + plan->sizes[TITLE].height,
                     sheet.page.height - plan->insets.bottom};
    Layer *layer = scene_add_layer(scene, LAYER_TEXTS, "titles", (Pen){0});
    for (int i = 0; i < PARAGRAPHS; i++)
        if (plan->texts[i])
            layer_add_words(layer, typesetter, plan->words[i], (Point){left, tops[i]},
                            (Point){0, 0});
}

void scene_add_captions(Scene *scene, const Captions *captions, Sheet sheet) {
    Plan plan = plan_captions(captions);
    if (plan.insets.top > 0 || plan.insets.bottom > 0)
        add_paragraphs(scene, &plan, captions->typesetter, sheet);
    if (plan.insets.right > 0) {
        double lowest =
            sheet.page.height - plan.insets.bottom - plan.margin - plan.legend_size.height;
        scene_add_legend(scene, &plan.legend,
                         (Point){sheet.page.width - plan.insets.right + plan.margin / 2,
                                 greater(lesser(sheet.frame.top, lowest),
                                         greater(plan.insets.top, plan.margin))});
    }
    plan_free(&plan);
}
