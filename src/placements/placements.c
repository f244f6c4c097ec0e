#include "placements/placements.h"

#include <csv.h>
#include <glib.h>
#include <math.h>

#include "input/values/decimal.h"

static void append_byte(Buffer *csv, char byte) {
    buffer_push(csv, byte);
}

/* Whether the cell needs a leading apostrophe, so that no spreadsheet runs it as a formula. They
 * skip white space before one, and East Asian versions accept full-width signs. */
static bool needs_formula_guard(const char *text) {
    if (*text == '\'' || *text == '\t' || *text == '\r' || *text == '\n')
        return true;
    while (g_ascii_isspace(*text))
        text++;
    if (*text == '\xEF')
        return g_str_has_prefix(text, "＝") || g_str_has_prefix(text, "＋") ||
               g_str_has_prefix(text, "－") || g_str_has_prefix(text, "＠");
    return *text == '=' || *text == '+' || *text == '-' || *text == '@';
}

/* Some spreadsheets split at semicolons and tabs, and some readers trim unquoted cells. */
static bool needs_quotes(const char *text, size_t size) {
    return text[0] == ' ' || text[size - 1] == ' ' || strpbrk(text, ",\"\r\n;\t");
}

static void append_quoted(Buffer *csv, const char *text, size_t size, bool guarded) {
    size_t quoted_size = csv_write(NULL, 0, text, size);
    char *cell = buffer_extend(csv, guarded + quoted_size);
    if (!cell)
        return;
    csv_write(cell + guarded, quoted_size, text, size);
    if (guarded) {
        cell[0] = '"';
        cell[1] = '\'';
    }
}

/* Each of the functions for a cell writes the comma before it. */
static void append_text_cell(Buffer *csv, const char *text) {
    append_byte(csv, ',');
    if (!*text)
        return;
    size_t size = strlen(text);
    bool guarded = needs_formula_guard(text);
    if (needs_quotes(text, size)) {
        append_quoted(csv, text, size, guarded);
        return;
    }
    if (guarded)
        append_byte(csv, '\'');
    buffer_append(csv, text, size);
}

static void append_keyword_cell(Buffer *csv, const char *keyword) {
    append_byte(csv, ',');
    buffer_append_text(csv, keyword);
}

static void append_page_cell(Buffer *csv, double thousandths) {
    append_byte(csv, ',');
    decimal_append_thousandths(csv, thousandths);
}

static void append_data_cell(Buffer *csv, double value) {
    append_byte(csv, ',');
    decimal_append_shortest(csv, value);
}

/* As llround would give, but a point far outside the page cannot overflow. */
static double thousandths_of(double value) {
    return round(value * 1000);
}

/* Sizes come from the rounded edges, so that boxes which share an edge still do. */
static void append_box_cells(Buffer *csv, Rect box) {
    double left = thousandths_of(box.left), top = thousandths_of(box.top);
    append_page_cell(csv, left);
    append_page_cell(csv, top);
    append_page_cell(csv, thousandths_of(box.right) - left);
    append_page_cell(csv, thousandths_of(box.bottom) - top);
}

static void append_point_cells(Buffer *csv, Point point) {
    append_page_cell(csv, thousandths_of(point.x));
    append_page_cell(csv, thousandths_of(point.y));
}

static void append_drawn_cells(Buffer *csv, const Placement *row) {
    append_page_cell(csv, thousandths_of(row->radius));
    if (is_placed(row))
        append_box_cells(csv, row->text_box);
    else
        buffer_append_text(csv, ",,,,");
    if (is_placed(row) && row->position == TMAP_LEADER)
        append_point_cells(csv, row->leader_end);
    else
        buffer_append_text(csv, ",,");
}

static void append_atlas_cells(Buffer *csv, const Placement *row) {
    append_byte(csv, ',');
    if (row->sheet)
        decimal_append_integer(csv, (int)row->sheet);
    append_keyword_cell(csv, row->sheet ? row->square : "");
}

void placements_append_header(Buffer *csv) {
    buffer_append_text(csv, "zoom,id,label,text,x,y,status,position,left,top,width,height,blocker,"
                            "data_x,data_y,key,radius,text_left,text_top,text_width,text_height,"
                            "leader_x,leader_y,sheet,square,layer,rank\n");
}

void placements_append(Buffer *csv, const Placement *row) {
    bool placed = is_placed(row);
    decimal_append_integer(csv, row->zoom);
    append_text_cell(csv, row->id);
    append_text_cell(csv, row->label);
    append_text_cell(csv, placed ? row->text : "");
    append_point_cells(csv, row->at);
    append_keyword_cell(csv, outcome_name(row->status));
    if (placed) {
        append_keyword_cell(csv, position_name(row->position));
        append_box_cells(csv, row->box);
    } else {
        buffer_append_text(csv, ",,,,,");
    }
    append_text_cell(csv, row->blocker);
    append_data_cell(csv, row->data.x);
    append_data_cell(csv, row->data.y);
    append_text_cell(csv, row->key);
    append_drawn_cells(csv, row);
    append_atlas_cells(csv, row);
    append_text_cell(csv, row->layer ? row->layer : "");
    append_byte(csv, ',');
    if (row->rank >= 1 && row->rank <= INT32_MAX)
        decimal_append_integer(csv, (int)row->rank);
    append_byte(csv, '\n');
}
