#include "input/points/roles.h"

#include <glib.h>

#include "input/points/sample.h"
#include "input/points/vocabulary.h"

/* A header is believed unless another column has this many times as many different names. */
enum { FAR_MORE_VARIED = 4 };
enum { LONGEST_NAME = 60 };

typedef struct {
    int label_score;
    bool plain_label; /* headed just "label" or "name", in any language */
    bool region, row_names, text, serial;
    bool name_like; /* text, and neither keys, links nor prose */
    size_t distinct;
} LabelColumn;

static bool holds_links_or_prose(const Table *table, size_t column) {
    size_t filled = 0, unfit = 0;
    for (size_t row = 0; row < table_sample_size(table); row++) {
        const char *cell = table_sample(table, row, column);
        filled += *cell != '\0';
        unfit += strstr(cell, "://") || *cell == '{' || g_utf8_strlen(cell, -1) > LONGEST_NAME;
    }
    return unfit * 2 > filled;
}

/* KML has a name for every feature, so programs that write it make some up, such as kml_1. */
static bool holds_serial_names(const Table *table, size_t column) {
    for (size_t row = 0; row < table_sample_size(table); row++)
        if (!g_regex_match_simple("^(([a-z]+_|feature ?|placemark ?)?[0-9]+|untitled.*)?$",
                                  table_sample(table, row, column), G_REGEX_CASELESS | G_REGEX_RAW,
                                  0))
            return false;
    return true;
}

static LabelColumn describe_column(const Table *table, size_t column) {
    const char *header = table_header(table, column);
    LabelColumn facts = {.label_score = header_score(header, TERM_LABEL),
                         .plain_label = header_is_plain(header, TERM_LABEL),
                         .region = header_score(header, TERM_REGION) > 0,
                         .row_names =
                             column == 0 && (!*header || strcmp(header, "Unnamed: 0") == 0),
                         .text = sample_content(table, column) == CONTENT_TEXT};
    facts.name_like =
        facts.text && !header_score(header, TERM_KEY) && !holds_links_or_prose(table, column);
    facts.serial =
        table->has_geometry && g_str_equal(header, "Name") && holds_serial_names(table, column);
    facts.name_like &= !facts.serial;
    if (facts.text || facts.label_score || facts.region || facts.row_names)
        facts.distinct = sample_distinct_count(table, column);
    /* A column that names only a few chosen points may have none among the first rows. */
    if (!facts.distinct && g_ascii_strcasecmp(header, "label") == 0 && !table->sample_is_all)
        facts.distinct = 1;
    return facts;
}

/* From the weakest claim to the strongest. */
typedef enum {
    CLAIM_NONE,
    CLAIM_EMPTY_HEADER,
    CLAIM_ROW_NUMBERS,
    CLAIM_ANY_TEXT,
    CLAIM_REPETITIVE_HEADER,
    CLAIM_NAMES,
    CLAIM_REGION,
    CLAIM_ROW_NAMES,
    CLAIM_HEADER,
} Claim;

/* `most` is the greatest number of different names in any column. */
static Claim claim_of(const LabelColumn *column, size_t most) {
    bool varied = column->distinct >= MIN(most, 2) && column->distinct * FAR_MORE_VARIED > most;
    if (!column->distinct)
        return column->label_score ? CLAIM_EMPTY_HEADER : CLAIM_NONE;
    if (column->serial)
        return CLAIM_REPETITIVE_HEADER;
    if (column->plain_label || (column->label_score && varied))
        return CLAIM_HEADER;
    if (column->row_names && column->text && varied)
        return CLAIM_ROW_NAMES;
    if (column->region && varied)
        return CLAIM_REGION;
    if (column->name_like && column->distinct * 2 > most)
        return CLAIM_NAMES;
    if (column->label_score || column->region)
        return CLAIM_REPETITIVE_HEADER;
    if (column->text)
        return CLAIM_ANY_TEXT;
    return column->row_names ? CLAIM_ROW_NUMBERS : CLAIM_NONE;
}

/* Among plain columns of names the first wins, since tables tend to start with their subject. Of
 * regions the most varied does: a "region" may hold countries or lie within one. */
static bool wins_tie(const LabelColumn *column, const LabelColumn *earlier, Claim claim) {
    if (claim == CLAIM_NAMES)
        return false;
    if (claim != CLAIM_REGION && column->label_score != earlier->label_score)
        return column->label_score > earlier->label_score;
    return column->distinct > earlier->distinct;
}

/* As with "first_name" and "last_name": the headers match equally, and the cells do not decide. */
static bool has_equal(const LabelColumn *columns, size_t count, const LabelColumn *best) {
    for (const LabelColumn *other = columns; other < columns + count; other++)
        if (other != best && other->label_score == best->label_score && other->text == best->text &&
            other->distinct * 10 > best->distinct * 9)
            return true;
    return false;
}

static bool choose_label(const Table *table, Roles *roles, LabelColumn *columns, Error *error) {
    size_t count = table_width(table), most = 0, best = NO_COLUMN;
    for (size_t i = 0; i < count; i++) {
        if (i == roles->columns[COLUMN_X] || i == roles->columns[COLUMN_Y])
            continue;
        columns[i] = describe_column(table, i);
        columns[i].name_like &= i != roles->columns[COLUMN_FORCE] && i != roles->columns[COLUMN_ID];
        most = MAX(most, columns[i].name_like ? columns[i].distinct : 0);
    }
    Claim strongest = CLAIM_NONE;
    for (size_t i = 0; i < count; i++) {
        Claim claim = claim_of(&columns[i], most);
        if (claim > strongest ||
            (claim && claim == strongest && wins_tie(&columns[i], &columns[best], claim))) {
            best = i;
            strongest = claim;
        }
    }
    if (best == NO_COLUMN)
        return true;
    bool unsure = strongest == CLAIM_HEADER && has_equal(columns, count, &columns[best]);
    /* Boxes of given sizes need no names, so only a clear header can offer some. */
    if (roles->columns[COLUMN_BOX_WIDTH] != NO_COLUMN &&
        (unsure || !(columns[best].label_score || columns[best].region)))
        return true;
    roles->columns[COLUMN_LABEL] = best;
    return !unsure ||
           fail_columns(table, error, "several columns could be the label; name one with --label.");
}

bool guess_label_column(const Table *table, Roles *roles, Error *error) {
    LabelColumn *columns = g_new0(LabelColumn, table_width(table));
    bool chosen = choose_label(table, roles, columns, error);
    g_free(columns);
    return chosen;
}
