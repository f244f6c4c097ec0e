#include "scene/captions/legend.h"

#include <glib.h>
#include <math.h>

#include "scene/captions/legend_keys.h"
#include "scene/styled_text.h"

/* In ems of the legend. */
#define ROW_HEIGHT 1.55
#define KEY_RADIUS 0.36
#define KEY_GAP 0.55
#define SECTION_GAP 1.3
#define RAMP_LENGTH 10.0
#define KEY_GAP_IN_ROWS 0.25
#define ENTRY_GAP 0.9
#define RAMP_LENGTH_IN_ROWS 13.0
#define RAMP_NUMBERS 1.9  /* from the middle of a level bar to the foot of its numbers */
#define RAMP_OVERHANG 1.2 /* room for half of the number at each end */

/* The legend as it is laid out, from {0, 0}. Without layers it is only measured. */
typedef struct {
    const Legend *legend;
    Layer *marks, *texts;
    Point origin;
    double em;
    double y, right;  /* the bottom and right edges of what is laid out so far */
    bool cut;         /* something is left out that smaller text might keep */
    bool lacks_sizes; /* a size key is too wide */
    unsigned shortened;
} LegendLayout;

static bool has_room(LegendLayout *layout, double height) {
    bool fits = layout->y + height <= layout->legend->room.height;
    layout->cut |= !fits;
    return fits;
}

static Point on_page(const LegendLayout *layout, Point at) {
    return (Point){layout->origin.x + at.x, layout->origin.y + at.y};
}

/* How a text is set. */
typedef struct {
    bool bold, is_heading;
    double scale;
} Type;

static const Type PLAIN = {false, false, 1}, HEADING = {true, true, 1};

static Type type_of(const LegendKey *key) {
    return key->type ? (Type){key->type->bold, false, key->type->text_scale} : PLAIN;
}

static double text_width(const LegendLayout *layout, const char *text, Type type) {
    g_autofree char *line = g_strdelimit(g_strdup(text), "\n", ' ');
    StyledText styled = {.text = line, .size = type.scale * layout->em, .bold = type.bold};
    return styled_text_size(layout->legend->typesetter, styled).width;
}

/* `at` is the middle of the text's left edge. */
static void put_text(LegendLayout *layout, const char *text, Type type, Point at) {
    const Legend *legend = layout->legend;
    g_autofree char *line = g_strdelimit(g_strdup(text), "\n", ' ');
    StyledText styled = {.text = line,
                         .size = type.scale * layout->em,
                         .bold = type.bold,
                         .colour = type.is_heading ? legend->style->title
                                                   : legend->style->tiers[TIER_HIGH].text_colour,
                         .max_width = legend->room.width - at.x};
    if (text_width(layout, text, type) <= styled.max_width + 1e-6) {
        styled.max_width = 0;
    } else if (styled.max_width < 2 * layout->em) {
        layout->cut = true;
        return;
    }
    if (layout->texts)
        layer_add_styled_text(layout->texts, legend->typesetter, styled, on_page(layout, at),
                              (Point){0, 0.5});
    layout->right =
        greater(layout->right, at.x + styled_text_size(legend->typesetter, styled).width);
    layout->shortened += styled.max_width > 0;
}

static void put_mark(LegendLayout *layout, Shape shape, Point at, double radius, Colour colour) {
    if (layout->marks)
        layer_add_mark(layout->marks, shape, on_page(layout, at), radius, colour);
}

/* Sizes are as large as on the figure, however the legend shrinks. */
static double key_radius(const LegendLayout *layout, const LegendKey *key) {
    return key->radius > 0
               ? key->radius
               : KEY_RADIUS * layout->em * style_shape_scale(layout->legend->style, key->shape);
}

static double key_width(const LegendLayout *layout, const LegendKey *key) {
    return key->radius > 0 ? greater(layout->em, 2 * key->radius) : layout->em;
}

static double key_height(const LegendLayout *layout, const LegendKey *key) {
    return greater(ROW_HEIGHT * layout->em * greater(type_of(key).scale, 1),
                   2 * key->radius + 0.35 * layout->em);
}

/* `at` is the middle of the left edge of a strip for the key, which its text follows. */
static void put_entry(LegendLayout *layout, const LegendKey *key, Point at, double strip) {
    double gap = (layout->legend->in_rows ? KEY_GAP_IN_ROWS : KEY_GAP) * layout->em;
    put_mark(layout, key->shape, (Point){at.x + strip / 2, at.y}, key_radius(layout, key),
             key->colour);
    put_text(layout, legend_key_text(key), type_of(key), (Point){at.x + strip + gap, at.y});
}

/* Stands for the keys that have no room. */
static LegendKey key_for_more(unsigned count) {
    LegendKey key = {0};
    g_snprintf(key.made.text, sizeof key.made.text, "%u more", count);
    return key;
}

/* A layer of paths has one colour, so the bar is made of squares, which overlap to hide seams.
 * `along` is a unit step from the low end. */
static void paint_ramp(LegendLayout *layout, const Colouring *colouring, Point low, Point along,
                       double length) {
    enum { SQUARES_ACROSS = 4 };
    const Style *style = layout->legend->style;
    double side = 0.32 * layout->em;
    for (int step = 0; step < RAMP_STEPS; step++) {
        Colour opaque = colour_over(colouring->colours[CLASS_FIRST + step], style->paper);
        double distance = length * step / RAMP_STEPS + side / 2;
        for (int i = 0; i < SQUARES_ACROSS; i++) {
            double across = (i - (SQUARES_ACROSS - 1) / 2.0) * side * 0.6;
            put_mark(layout, SHAPE_SQUARE,
                     (Point){low.x + along.x * distance - along.y * across,
                             low.y + along.y * distance + along.x * across},
                     side * M_SQRT1_2, opaque);
        }
    }
}

static void add_upright_ramp(LegendLayout *layout, const Colouring *colouring) {
    double em = layout->em, height = RAMP_LENGTH * em, bottom = layout->y + 0.5 * em + height;
    paint_ramp(layout, colouring, (Point){em / 2, bottom}, (Point){0, -1}, height);
    LegendValues ticks = legend_ramp_values(colouring);
    for (unsigned i = 0; i < ticks.count; i++)
        put_text(layout, legend_value_text(&ticks, i).text, PLAIN,
                 (Point){(1 + KEY_GAP) * em,
                         bottom - height * colouring_share(colouring, ticks.values[i])});
    layout->y += height + em;
}

static void add_heading_line(LegendLayout *layout, const char *title, double height) {
    if (!*title)
        return;
    put_text(layout, title, HEADING, (Point){0, layout->y + ROW_HEIGHT / 2 * layout->em});
    layout->y += height;
}

static void add_section_to_column(LegendLayout *layout, const LegendSection *section) {
    double em = layout->em, gap = layout->y > 0 ? SECTION_GAP * em : 0;
    double heading = *section->title ? (ROW_HEIGHT + 0.2) * em : 0;
    double first = section->ramp ? (RAMP_LENGTH + 1) * em : key_height(layout, section->keys);
    if (!has_room(layout, gap + heading + first))
        return;
    layout->y += gap;
    add_heading_line(layout, section->title, heading);
    if (section->ramp)
        add_upright_ramp(layout, section->ramp);
    for (unsigned i = 0; i < section->count; i++) {
        LegendKey key = section->keys[i];
        double height = key_height(layout, &key);
        bool last = key.radius == 0 && i + 1 < section->count && !has_room(layout, 2 * height);
        if (last)
            key = key_for_more(section->count - i);
        if (!has_room(layout, height))
            return;
        put_entry(layout, &key, (Point){0, layout->y + height / 2},
                  key_width(layout, section->keys));
        layout->y += height;
        if (last)
            return;
    }
}

/* In rows, these widths include the gap that follows. */
static double entry_width(const LegendLayout *layout, const LegendKey *key) {
    return key_width(layout, key) + text_width(layout, legend_key_text(key), type_of(key)) +
           (KEY_GAP_IN_ROWS + ENTRY_GAP) * layout->em;
}

static double heading_width(const LegendLayout *layout, const LegendSection *section) {
    return *section->title ? text_width(layout, section->title, HEADING) + ENTRY_GAP * layout->em
                           : 0;
}

static double ramp_width(const LegendLayout *layout) {
    return (RAMP_LENGTH_IN_ROWS + 2 * RAMP_OVERHANG + ENTRY_GAP) * layout->em;
}

/* On one line. */
static double section_width(const LegendLayout *layout, const LegendSection *section) {
    double width = heading_width(layout, section) + (section->ramp ? ramp_width(layout) : 0);
    for (unsigned i = 0; i < section->count; i++)
        width += entry_width(layout, &section->keys[i]);
    return width;
}

static bool fits_across(const LegendLayout *layout, double width) {
    return width - ENTRY_GAP * layout->em <= layout->legend->room.width;
}

/* The numbers go under the bar, and one that would touch its neighbour is passed over. */
static void put_level_ramp(LegendLayout *layout, const Colouring *colouring, Point at) {
    double em = layout->em, length = RAMP_LENGTH_IN_ROWS * em, left = at.x + RAMP_OVERHANG * em;
    double limit = left + length + RAMP_OVERHANG * em;
    paint_ramp(layout, colouring, (Point){left, at.y}, (Point){1, 0}, length);
    layout->right = greater(layout->right, limit);
    LegendValues ticks = legend_ramp_values(colouring);
    for (unsigned i = 0; i < ticks.count; i++) {
        WrittenNumber number = legend_value_text(&ticks, i);
        double width = text_width(layout, number.text, PLAIN);
        double x = left + length * colouring_share(colouring, ticks.values[i]) - width / 2;
        x = greater(i ? x : lesser(x, limit - width), at.x);
        if (i && x + width > limit)
            continue;
        put_text(layout, number.text, PLAIN, (Point){x, at.y + 1.2 * em});
        limit = x - 0.4 * em;
    }
}

/* `at` is the middle of the line's left edge. Returns where the next section may start. */
static double put_section_on_line(LegendLayout *layout, const LegendSection *section, Point at) {
    if (*section->title)
        put_text(layout, section->title, HEADING, at);
    at.x += heading_width(layout, section);
    if (section->ramp) {
        put_level_ramp(layout, section->ramp, at);
        at.x += ramp_width(layout);
    }
    for (const LegendKey *key = section->keys; key < section->keys + section->count; key++) {
        put_entry(layout, key, at, key_width(layout, key));
        at.x += entry_width(layout, key);
    }
    return at.x + SECTION_GAP * layout->em;
}

/* False if they are too wide for one. */
static bool add_line(LegendLayout *layout, const LegendSection *sections, unsigned count) {
    double width = (count - 1) * SECTION_GAP * layout->em, keys = 0, ramp = 0;
    for (unsigned i = 0; i < count; i++) {
        width += section_width(layout, &sections[i]);
        keys = greater(keys, key_height(layout, sections[i].keys));
        ramp = sections[i].ramp ? RAMP_NUMBERS * layout->em : ramp;
    }
    double height = greater(keys, keys / 2 + ramp);
    if (!fits_across(layout, width))
        return false;
    if (!has_room(layout, height))
        return true;
    Point at = {0, layout->y + keys / 2};
    for (unsigned i = 0; i < count; i++)
        at.x = put_section_on_line(layout, &sections[i], at);
    layout->y += height;
    return true;
}

/* Rows of equal cells, so that the keys line up. */
static void add_grid(LegendLayout *layout, const LegendSection *section) {
    double cell = 0, height = key_height(layout, section->keys);
    for (unsigned i = 0; i < section->count; i++)
        cell = greater(cell, entry_width(layout, &section->keys[i]));
    unsigned across = 1;
    while (across < section->count && fits_across(layout, (across + 1) * cell))
        across++;
    for (unsigned first = 0; first < section->count && has_room(layout, height); first += across) {
        unsigned count = MIN(across, section->count - first), left = section->count - first - count;
        bool last = left && !has_room(layout, 2 * height);
        for (unsigned i = 0; i < count; i++) {
            LegendKey key =
                last && i == count - 1 ? key_for_more(left + 1) : section->keys[first + i];
            put_entry(layout, &key, (Point){i * cell, layout->y + height / 2},
                      key_width(layout, &key));
        }
        layout->y += height;
    }
}

static void add_section_in_rows(LegendLayout *layout, LegendSection *section) {
    double row = ROW_HEIGHT * layout->em;
    if (add_line(layout, section, 1) || !has_room(layout, 2 * row))
        return;
    add_heading_line(layout, section->title, row);
    section->title = "";
    if (add_line(layout, section, 1))
        return;
    if (section->ramp)
        layout->cut |= !add_line(layout, &(LegendSection){.title = "", .ramp = section->ramp}, 1);
    add_grid(layout, section);
}

/* Leaves out the sizes that have no room for a text beside them. */
static void drop_wide_keys(LegendLayout *layout, LegendSection *section) {
    unsigned kept = 0;
    for (unsigned i = 0; i < section->count; i++)
        if (section->keys[i].radius == 0 ||
            2 * section->keys[i].radius + 3 * layout->em <= layout->legend->room.width)
            section->keys[kept++] = section->keys[i];
    layout->lacks_sizes |= kept < section->count;
    section->count = kept;
}

static void lay_out(LegendLayout *layout) {
    const Legend *legend = layout->legend;
    LegendKeys keys = legend_list_keys(legend->style);
    g_autofree LegendSection *sections = keys.sections;
    if (!keys.count || (legend->in_rows && add_line(layout, sections, keys.count)))
        return;
    for (LegendSection *section = keys.sections; section < keys.sections + keys.count; section++) {
        drop_wide_keys(layout, section);
        if (!section->ramp && !section->count)
            continue;
        if (legend->in_rows)
            add_section_in_rows(layout, section);
        else
            add_section_to_column(layout, section);
    }
}

/* Measured at the largest size at which nothing is left out, or else at the smallest. */
static LegendLayout fitted_layout(const Legend *legend) {
    LegendLayout layout;
    for (int tenths = 10; tenths >= 6; tenths--) {
        layout = (LegendLayout){.legend = legend, .em = legend->style->note_em * tenths / 10};
        lay_out(&layout);
        if (!layout.cut)
            break;
    }
    return layout;
}

Size legend_size(const Legend *legend) {
    LegendLayout layout = fitted_layout(legend);
    return (Size){layout.right, layout.y};
}

bool legend_is_whole(const Legend *legend) {
    LegendLayout layout = fitted_layout(legend);
    return !layout.cut && !layout.lacks_sizes;
}

void legend_report(const Legend *legend, Reporter *reporter) {
    LegendLayout layout = fitted_layout(legend);
    if (layout.cut || layout.lacks_sizes)
        report_warning(reporter, "the page has no room for all of the legend, so entries are left "
                                 "out; raise --size or lower --font-size");
    if (layout.shortened)
        report_warning(reporter, "%u text%s in the legend cut to fit its width", layout.shortened,
                       plural(layout.shortened));
}

void scene_add_legend(Scene *scene, const Legend *legend, Point top_left) {
    LegendLayout layout = {.legend = legend, .origin = top_left, .em = fitted_layout(legend).em};
    layout.marks = scene_add_layer(scene, LAYER_MARKS, "legend-keys", (Pen){0});
    layout.texts = scene_add_layer(scene, LAYER_TEXTS, "legend", (Pen){0});
    lay_out(&layout);
}
