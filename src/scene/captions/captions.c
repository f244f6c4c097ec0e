#include "scene/captions/captions.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>

#include "scene/captions/legend.h"
#include "scene/captions/legend_keys.h"
#include "scene/captions/legend_place.h"
#include "scene/styled_text.h"

/* The most of the page that one paragraph's height, and the legend's width, may take. */
#define PARAGRAPH_SHARE 0.14
#define LEGEND_SHARE 0.28

/* The most of the height that a legend in rows may take, and of either side one in the frame. */
#define ROWS_SHARE 0.35
#define INSIDE_SHARE 0.6

/* A page under this width, such as a journal's column, or an upright map spares only this share
 * beside the frame. */
#define NARROW_PAGE 400.0
#define NARROW_SHARE 0.12

/* In ems. */
#define TITLE_SIZE 1.75
#define SUBTITLE_SIZE 1.2
#define CAPTION_SIZE 0.92

/* In ems: between a legend in the frame and the edge of its panel. */
#define PANEL_PADDING 0.45

typedef struct {
    CaptionSizes sizes;
    char *texts[PARAGRAPHS]; /* with their line breaks; NULL where there is none */
    StyledText styled[PARAGRAPHS];
    bool lost_lines[PARAGRAPHS];
    Legend legend;
} CaptionLayout;

/* The text with line breaks put in. Release it with g_free. */
static char *wrapped(Typesetter *typesetter, StyledText styled) {
    ShapedText *shaped =
        typesetter_shape(typesetter, 0, styled.text,
                         (TextRequest){.bold = styled.bold,
                                       .measure_only = true,
                                       .wrap_width = styled.max_width / styled.size});
    char *text = g_strdup(shaped ? shaped->text : styled.text);
    free(shaped);
    return text;
}

/* Replaces the last line with an ellipsis on the line before. False if there is only one. */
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

static void set_paragraph(CaptionLayout *layout, const Captions *captions, Paragraph which,
                          StyledText styled) {
    if (!styled.text || !*styled.text)
        return;
    double most_height = PARAGRAPH_SHARE * captions->page.height;
    styled.size = lesser(styled.size, lesser(most_height / 1.5, captions->page.width / 12));
    styled.max_width = captions->page.width - 2 * layout->sizes.edge;
    layout->texts[which] = wrapped(captions->typesetter, styled);
    for (;;) {
        styled.text = layout->texts[which];
        layout->sizes.paragraphs[which] = styled_text_size(captions->typesetter, styled);
        if (layout->sizes.paragraphs[which].height <= most_height ||
            !drop_last_line(&layout->texts[which]))
            break;
        layout->lost_lines[which] = true;
    }
    layout->styled[which] = styled;
}

static Legend legend_at(const Captions *captions, const CaptionSizes *sizes, LegendSide side) {
    const Style *style = captions->style;
    Size page = captions->page;
    double height = page.height - sizes->insets.top - sizes->insets.bottom - 2 * sizes->gap;
    double widest = 16 * style->note_em + 2 * style->largest_marker;
    bool in_rows = side == LEGEND_TOP || side == LEGEND_BOTTOM;
    Size room = {lesser(LEGEND_SHARE * page.width, widest), height};
    if (in_rows)
        room = (Size){page.width - 2 * sizes->edge, ROWS_SHARE * height};
    else if (side == LEGEND_INSIDE)
        room = (Size){lesser(INSIDE_SHARE * page.width, widest), INSIDE_SHARE * height};
    return (Legend){style, captions->typesetter, in_rows, room};
}

static LegendSide usual_side(const Captions *captions, const CaptionSizes *sizes) {
    if (sizes->on_map && !captions->options.keeps_outside &&
        legend_has_only_layers(captions->style))
        return LEGEND_INSIDE;
    bool is_upright_map = sizes->on_map && captions->page.height > captions->page.width;
    if (captions->page.width >= NARROW_PAGE && !is_upright_map)
        return LEGEND_RIGHT;
    Legend right = legend_at(captions, sizes, LEGEND_RIGHT);
    Legend top = legend_at(captions, sizes, LEGEND_TOP);
    double height = right.room.height;
    right.room.height = INFINITY; /* so that it does not shrink */
    Size column = legend_size(&right);
    bool slim = column.height <= height &&
                column.width + 1.5 * sizes->gap <= NARROW_SHARE * captions->page.width;
    return slim || !legend_is_whole(&top) ? LEGEND_RIGHT : LEGEND_TOP;
}

/* Nothing else keeps the frame off them, in print or on a map. */
static double frame_clearance(const CaptionSizes *sizes) {
    return sizes->for_print || sizes->on_map ? sizes->gap / 4 : 0;
}

static void set_legend(CaptionLayout *layout, const Captions *captions) {
    CaptionSizes *sizes = &layout->sizes;
    LegendSide chosen = (LegendSide)captions->options.legend;
    sizes->side = chosen == LEGEND_AUTO ? usual_side(captions, sizes) : chosen;
    layout->legend = legend_at(captions, sizes, sizes->side);
    Size size = sizes->legend = legend_size(&layout->legend);
    double padding = 2 * PANEL_PADDING * captions->style->note_em;
    if (size.width <= 0)
        return;
    if (sizes->side == LEGEND_RIGHT)
        sizes->insets.right = size.width + sizes->edge + sizes->gap / 2 + frame_clearance(sizes);
    else if (sizes->side == LEGEND_TOP)
        sizes->insets.top = greater(sizes->insets.top, sizes->gap / 2) + size.height;
    else if (sizes->side == LEGEND_BOTTOM)
        sizes->insets.bottom += size.height + sizes->gap / 2;
    else
        sizes->legend = (Size){size.width + padding, size.height + padding};
}

/* From the top of the title. */
static double subtitle_offset(const CaptionSizes *sizes) {
    double title = sizes->paragraphs[TITLE].height;
    return title > 0 && sizes->paragraphs[SUBTITLE].height > 0 ? title + sizes->gap / 4 : title;
}

static void set_paragraphs(CaptionLayout *layout, const Captions *captions) {
    const Style *style = captions->style;
    const CaptionOptions *options = &captions->options;
    double em = options->title_size > 0 ? options->title_size / TITLE_SIZE : style->heading_em;
    set_paragraph(
        layout, captions, TITLE,
        (StyledText){
            .text = options->title, .size = TITLE_SIZE * em, .bold = true, .colour = style->title});
    set_paragraph(
        layout, captions, SUBTITLE,
        (StyledText){.text = options->subtitle, .size = SUBTITLE_SIZE * em, .colour = style->axis});
    set_paragraph(layout, captions, CAPTION,
                  (StyledText){.text = options->caption,
                               .size = CAPTION_SIZE * style->note_em,
                               .colour = style->axis});
}

static CaptionLayout lay_out_captions(const Captions *captions) {
    const CaptionOptions *options = &captions->options;
    double margin = captions->view->margin;
    double gap = lesser(1.4 * captions->style->note_em,
                        lesser(captions->page.width, captions->page.height) / 25);
    CaptionLayout layout = {.sizes = {.gap = gap,
                                      .edge = greater(gap, margin),
                                      .insets = {margin, margin, margin, margin},
                                      .for_print = captions->view->for_print,
                                      .on_map = captions->view->kind == VIEW_MAP}};
    CaptionSizes *sizes = &layout.sizes;
    set_paragraphs(&layout, captions);
    double heading = subtitle_offset(sizes) + sizes->paragraphs[SUBTITLE].height;
    if (heading > 0)
        sizes->insets.top = sizes->edge + heading + gap / 4 + frame_clearance(sizes);
    if (layout.texts[CAPTION])
        sizes->insets.bottom =
            sizes->edge + sizes->paragraphs[CAPTION].height + 2 * frame_clearance(sizes);
    if (!options->no_legend)
        set_legend(&layout, captions);
    return layout;
}

static void caption_layout_free(CaptionLayout *layout) {
    for (int i = 0; i < PARAGRAPHS; i++)
        g_free(layout->texts[i]);
}

CaptionSizes captions_measure(const Captions *captions) {
    CaptionLayout layout = lay_out_captions(captions);
    caption_layout_free(&layout);
    return layout.sizes;
}

void captions_report(const Captions *captions, Reporter *reporter) {
    static const char *const names[PARAGRAPHS] = {"title", "subtitle", "caption"};
    CaptionLayout layout = lay_out_captions(captions);
    for (int i = 0; i < PARAGRAPHS; i++)
        if (layout.texts[i] &&
            (layout.lost_lines[i] || styled_text_is_cut(captions->typesetter, layout.styled[i])))
            report_warning(reporter,
                           "the %s is cut to fit the page; shorten it, raise --size or lower "
                           "--font-size",
                           names[i]);
    if (layout.texts[TITLE] && layout.styled[TITLE].size < captions->options.title_size - 1e-6)
        report_warning(reporter, "--title-size is lowered to %.0f page units to fit the page",
                       floor(layout.styled[TITLE].size));
    if (!captions->options.no_legend)
        legend_report(&layout.legend, reporter);
    if ((captions->options.legend || captions->options.legend_title) &&
        layout.sizes.legend.width <= 0)
        report_note(reporter, "there is no legend for --legend or --legend-title to change");
    caption_layout_free(&layout);
}

/* What they are laid out from: the page, or in print only as much of it as the frame needs. */
static Rect used_part(const CaptionSizes *sizes, Canvas canvas) {
    Rect page = rect_of_size(canvas.page);
    Insets all = sizes->all_insets, outwards = {-all.left, -all.top, -all.right, -all.bottom};
    return sizes->for_print ? rect_clipped(rect_inset(canvas.frame, outwards), page) : page;
}

/* At the frame's left edge, unless something this wide would then run off the page. */
static double left_edge(const CaptionSizes *sizes, Canvas canvas, double width) {
    return greater(lesser(canvas.frame.left, canvas.page.width - sizes->edge - width), sizes->edge);
}

static Point paragraph_corner(const CaptionSizes *sizes, Canvas canvas, Paragraph which) {
    Rect used = used_part(sizes, canvas);
    double widest = 0, top = used.top + sizes->edge;
    for (int i = 0; i < PARAGRAPHS; i++)
        widest = greater(widest, sizes->paragraphs[i].width);
    double tops[] = {top, top + subtitle_offset(sizes),
                     used.bottom - (sizes->paragraphs[CAPTION].height + sizes->edge)};
    return (Point){left_edge(sizes, canvas, widest), tops[which]};
}

/* The part of the frame that no title lies in. */
static Rect room_inside(const CaptionSizes *sizes, Canvas canvas) {
    Rect room = canvas.frame;
    room.top = greater(room.top, sizes->insets.top);
    room.bottom = lesser(room.bottom, canvas.page.height - sizes->insets.bottom);
    return rect_grown(room, -sizes->gap / 3);
}

void captions_place_legend(const Captions *captions, CaptionSizes *sizes, const View *view,
                           const Scene *others, Reporter *reporter) {
    LegendSearch search = {view, captions->style, others, room_inside(sizes, view_canvas(view, 0)),
                           sizes->legend};
    sizes->anchor = legend_find_place(&search, reporter);
}

static Point legend_corner(const CaptionSizes *sizes, Canvas canvas) {
    Insets insets = sizes->insets;
    Size size = sizes->legend;
    if (sizes->side == LEGEND_INSIDE) {
        Rect area = rect_anchored(room_inside(sizes, canvas), size, sizes->anchor);
        /* One that is larger than a slim frame still stays on the page. */
        return (Point){clamp(area.left, 0, canvas.page.width - size.width),
                       clamp(area.top, 0, canvas.page.height - size.height)};
    }
    Rect used = used_part(sizes, canvas);
    if (sizes->side != LEGEND_RIGHT)
        return (Point){left_edge(sizes, canvas, size.width),
                       sizes->side == LEGEND_TOP
                           ? used.top + insets.top - size.height
                           : used.bottom - insets.bottom + frame_clearance(sizes)};
    double lowest = canvas.page.height - insets.bottom - sizes->gap - size.height;
    return (Point){used.right - insets.right + sizes->gap / 2 + frame_clearance(sizes),
                   greater(lesser(canvas.frame.top, lowest), greater(insets.top, sizes->gap))};
}

static Rect area_from(Point corner, Size size) {
    return (Rect){corner.x, corner.y, corner.x + size.width, corner.y + size.height};
}

unsigned captions_areas(const CaptionSizes *sizes, Canvas canvas, Rect areas[MOST_CAPTION_AREAS]) {
    unsigned count = 0;
    for (Paragraph i = TITLE; i < PARAGRAPHS; i++)
        if (sizes->paragraphs[i].width > 0)
            areas[count++] = area_from(paragraph_corner(sizes, canvas, i), sizes->paragraphs[i]);
    if (sizes->legend.width > 0)
        areas[count++] = area_from(legend_corner(sizes, canvas), sizes->legend);
    return count;
}

static void add_paragraphs(Scene *scene, const CaptionLayout *layout, Typesetter *typesetter,
                           Canvas canvas) {
    Layer *layer = scene_add_layer(scene, LAYER_TEXTS, "titles", (Pen){0});
    for (Paragraph i = TITLE; i < PARAGRAPHS; i++)
        if (layout->texts[i])
            layer_add_styled_text(layer, typesetter, layout->styled[i],
                                  paragraph_corner(&layout->sizes, canvas, i), (Point){0, 0});
}

/* Keeps the grid from running through a legend in the frame. Returns where the legend starts. */
static Point add_panel(Scene *scene, const Style *style, Rect area) {
    Pen pen = {colour_with_opacity(style->paper, 0.88), style->border, 0.06 * style->font_size};
    layer_add_rect(scene_add_layer(scene, LAYER_PATHS, "legend-panel", pen), area);
    double padding = PANEL_PADDING * style->note_em;
    return (Point){area.left + padding, area.top + padding};
}

void scene_add_captions(Scene *scene, const Captions *captions, const CaptionSizes *sizes,
                        Canvas canvas) {
    CaptionLayout layout = lay_out_captions(captions);
    layout.sizes.all_insets = sizes->all_insets;
    if (layout.texts[TITLE] || layout.texts[SUBTITLE] || layout.texts[CAPTION])
        add_paragraphs(scene, &layout, captions->typesetter, canvas);
    if (sizes->legend.width > 0) {
        Point corner = legend_corner(sizes, canvas);
        if (sizes->side == LEGEND_INSIDE)
            corner = add_panel(scene, captions->style, area_from(corner, sizes->legend));
        scene_add_legend(scene, &layout.legend, corner);
    }
    caption_layout_free(&layout);
}
