#include "input/points/roles.h"

#include <glib.h>

#include "input/points/sample.h"
#include "input/points/vocabulary.h"

enum {
    NUMBERS = 1 << CONTENT_NUMBERS,
    ANGLES = 1 << CONTENT_ANGLES,
    GEO_PAIRS = 1 << CONTENT_GEO_PAIRS,
    PAIRS = 1 << CONTENT_PAIRS | GEO_PAIRS,
    BLANK = 1 << CONTENT_EMPTY,
    ANYTHING = (1 << CONTENT_KINDS) - 1,
};

static const char *const GUESSED_OPTIONS[] = {"--x", "--y", "--label", "--priority"};

typedef struct {
    const Table *table;
    size_t *columns;
    bool ambiguous; /* some guess had two equally good answers */
} RoleSearch;

static const char *header_of(const RoleSearch *search, size_t column) {
    return table_header(search->table, column);
}

static bool holds(const RoleSearch *search, size_t column, unsigned contents) {
    return contents == ANYTHING || contents >> sample_content(search->table, column) & 1;
}

static bool is_taken(const RoleSearch *search, size_t column) {
    return column == search->columns[COLUMN_X] || column == search->columns[COLUMN_Y] ||
           column == search->columns[COLUMN_LABEL];
}

/* Of headers that match equally well, one over a filled column wins, then one with no prefix. */
static int score_column(const RoleSearch *search, size_t column, HeaderTerm term) {
    const char *header = header_of(search, column);
    int score = is_taken(search, column) ? 0 : header_score(header, term);
    return score ? 4 * score + 2 * !holds(search, column, BLANK) + header_starts_with(header, term)
                 : 0;
}

/* NO_COLUMN if none fits, or several fit equally well. */
static size_t guess_by_header(RoleSearch *search, HeaderTerm term, unsigned contents) {
    size_t best = NO_COLUMN;
    int best_score = 0;
    bool tie = false;
    for (size_t column = 0; column < table_width(search->table); column++) {
        int score = score_column(search, column, term);
        if (!score || score < best_score || !holds(search, column, contents))
            continue;
        tie = score == best_score;
        best = column;
        best_score = score;
    }
    search->ambiguous |= tie;
    return tie ? NO_COLUMN : best;
}

/* Whether exactly `wanted` free columns hold such cells. */
static bool guess_by_content(const RoleSearch *search, unsigned contents, size_t *found,
                             size_t wanted) {
    size_t count = 0, columns[2];
    for (size_t column = 0; column < table_width(search->table); column++) {
        if (is_taken(search, column) || !*header_of(search, column) ||
            !holds(search, column, contents))
            continue;
        if (count == wanted)
            return false;
        columns[count++] = column;
    }
    if (count == wanted)
        memcpy(found, columns, wanted * sizeof *found);
    return count == wanted;
}

/* Completes x and y from one vocabulary, so that a longitude is never paired with a northing. */
static bool guess_pair(RoleSearch *search, HeaderTerm x_term, bool any_given_name,
                       unsigned contents) {
    size_t guesses[2];
    for (int axis = COLUMN_X; axis <= COLUMN_Y; axis++) {
        size_t given = search->columns[axis];
        HeaderTerm term = (HeaderTerm)((int)x_term + axis);
        if (given != NO_COLUMN && !any_given_name && !header_score(header_of(search, given), term))
            return false;
        guesses[axis] = given != NO_COLUMN ? given : guess_by_header(search, term, contents);
        if (guesses[axis] == NO_COLUMN)
            return false;
    }
    if (guesses[COLUMN_X] == guesses[COLUMN_Y])
        return false;
    memcpy(search->columns, guesses, sizeof guesses);
    return true;
}

static bool guess_two_columns(RoleSearch *search, bool plane_first, unsigned contents) {
    HeaderTerm first = plane_first ? TERM_X : TERM_LONGITUDE,
               second = plane_first ? TERM_LONGITUDE : TERM_X;
    return guess_pair(search, first, false, contents) ||
           guess_pair(search, second, false, contents) ||
           guess_pair(search, first, true, contents) || guess_pair(search, second, true, contents);
}

static bool guess_one_column(RoleSearch *search) {
    size_t *columns = search->columns, found = MIN(columns[COLUMN_X], columns[COLUMN_Y]);
    if (found != NO_COLUMN && !holds(search, found, PAIRS))
        return false;
    if (found == NO_COLUMN)
        found = guess_by_header(search, TERM_LOCATION, PAIRS);
    if (found == NO_COLUMN)
        found = guess_by_header(search, TERM_LATITUDE, PAIRS);
    if (found == NO_COLUMN && !guess_by_content(search, GEO_PAIRS, &found, 1))
        return false;
    columns[COLUMN_X] = columns[COLUMN_Y] = found;
    return true;
}

static bool guess_coordinates(RoleSearch *search, const ReadOptions *options, Error *error) {
    size_t *columns = search->columns;
    bool has_x = columns[COLUMN_X] != NO_COLUMN, has_y = columns[COLUMN_Y] != NO_COLUMN;
    if (has_x && has_y)
        return true;
    if (search->table->has_geometry && (!has_x || columns[COLUMN_X] == 0) &&
        (!has_y || columns[COLUMN_Y] == 1)) {
        columns[COLUMN_X] = 0;
        columns[COLUMN_Y] = 1;
        return true;
    }
    bool plane_first = options->never_geographic;
    if (guess_two_columns(search, plane_first, NUMBERS | ANGLES | BLANK) ||
        guess_one_column(search) || guess_two_columns(search, plane_first, ANYTHING))
        return true;
    if (!has_x && !has_y && !search->ambiguous && search->table->header.is_absent &&
        guess_by_content(search, NUMBERS, columns, 2))
        return true;
    if (!has_x && !has_y)
        return fail_columns(
            search->table, error,
            "cannot tell which columns hold the coordinates; name them with --x and --y.");
    const char *axis = has_x ? "y" : "x";
    return fail_columns(search->table, error,
                        "cannot tell which column holds %s; name it with --%s.", axis, axis);
}

static void report_guesses(const RoleSearch *search, const ReadOptions *options,
                           Reporter *reporter) {
    g_autoptr(GString) guesses = g_string_new(NULL);
    for (size_t role = 0; role < G_N_ELEMENTS(GUESSED_OPTIONS); role++) {
        if (options->columns[role] || search->columns[role] == NO_COLUMN)
            continue;
        Excerpt header = excerpt_of(header_of(search, search->columns[role]));
        if (!*header.text)
            g_snprintf(header.text, sizeof header.text, "#%zu", search->columns[role] + 1);
        const char *quote = strpbrk(header.text, " ()#") ? "\"" : "";
        g_string_append_printf(guesses, " %s %s%s%s", GUESSED_OPTIONS[role], quote, header.text,
                               quote);
    }
    if (guesses->len)
        report_note(reporter, "%s%sguessed%s", options->table.is_added ? search->table->name : "",
                    options->table.is_added ? ": " : "", guesses->str);
    if (search->columns[COLUMN_LABEL] == NO_COLUMN &&
        search->columns[COLUMN_BOX_WIDTH] == NO_COLUMN)
        report_note(
            reporter,
            "%s has no column of names, so only its points are drawn; --label takes any column",
            search->table->name);
}

static bool headers_say_degrees(const RoleSearch *search, bool one_cell) {
    const char *x = header_of(search, search->columns[COLUMN_X]),
               *y = header_of(search, search->columns[COLUMN_Y]);
    if (one_cell)
        return header_score(y, TERM_LATITUDE) ||
               (header_score(x, TERM_LOCATION) && !header_score(x, TERM_X));
    return header_score(x, TERM_LONGITUDE) && header_score(y, TERM_LATITUDE);
}

/* One axis is too little to go by: 60 W may be a power, and 25° a temperature. */
static void find_kind_of_axes(const RoleSearch *search, const ReadOptions *options, Roles *roles) {
    const Table *table = search->table;
    bool degrees = options->must_be_geographic || headers_say_degrees(search, roles->one_cell) ||
                   (!roles->one_cell && sample_has_angles(table, roles->columns[COLUMN_X]) &&
                    sample_has_angles(table, roles->columns[COLUMN_Y]));
    roles->geographic = options->must_be_geographic || (degrees && !options->never_geographic);
    roles->angles = degrees || !options->allows_categories;
}

/* A column of N and S may as well be a flag or a size, unless its header says otherwise. */
static bool names_hemisphere(const char *header, int axis) {
    return !*header || header_score(header, axis ? TERM_LATITUDE : TERM_LONGITUDE) ||
           header_score(header, TERM_HEMISPHERE);
}

/* Unsigned degrees may have their hemisphere in the header, the units or the next column. */
static void find_hemispheres(const RoleSearch *search, Roles *roles, Reporter *reporter) {
    static const char *const LETTERS[][5] = {{"E", "W", "East", "West", NULL},
                                             {"N", "S", "North", "South", NULL}};
    const Table *table = search->table;
    for (int axis = COLUMN_X; axis <= COLUMN_Y; axis++) {
        size_t column = roles->columns[axis];
        bool is_unsigned = !table->has_geometry &&
                           (roles->geographic || headers_say_degrees(search, roles->one_cell));
        g_autofree char *heading = g_strjoin(" ", header_of(search, column),
                                             strings_at(&table->header.units, column), NULL);
        roles->signs[axis] = is_unsigned ? header_sign(heading, axis == COLUMN_Y) : 1;
        bool has_letters = is_unsigned && roles->geographic && !roles->one_cell &&
                           column + 1 < table_width(table) &&
                           names_hemisphere(header_of(search, column + 1), axis) &&
                           sample_is_all_of(table, column + 1, LETTERS[axis]);
        roles->letter_columns[axis] = has_letters ? column + 1 : NO_COLUMN;
        if (roles->signs[axis] < 0)
            report_note(reporter, "read \"%s\" as degrees %s",
                        excerpt_of(header_of(search, column)).text, axis ? "south" : "west");
        if (has_letters)
            report_note(reporter, "read the column after \"%s\" as its hemisphere",
                        excerpt_of(header_of(search, column)).text);
    }
}

NumberColumn roles_axis_column(const Roles *roles, ColumnRole axis) {
    return (NumberColumn){
        .degrees = roles->geographic, .angles = roles->angles, .sign = roles->signs[axis]};
}

/* A table of categories and values is a dot plot, whose values are its labels. */
static void label_by_value(const RoleSearch *search) {
    size_t *columns = search->columns;
    for (int axis = COLUMN_X; axis <= COLUMN_Y; axis++)
        if (holds(search, columns[axis], NUMBERS) &&
            holds(search, columns[!axis], 1 << CONTENT_TEXT))
            columns[COLUMN_LABEL] = columns[axis];
}

bool roles_assign(Roles *roles, const Table *table, const ReadOptions *options, Reporter *reporter,
                  Error *error) {
    size_t *columns = roles->columns;
    for (int role = 0; role < COLUMN_ROLES; role++) {
        columns[role] = NO_COLUMN;
        const char *wanted = options->columns[role];
        if (wanted && !column_find(table, wanted, &columns[role], error))
            return false;
    }
    RoleSearch search = {.table = table, .columns = columns};
    if (!guess_coordinates(&search, options, error))
        return false;
    if (columns[COLUMN_LABEL] == NO_COLUMN && !options->is_nameless &&
        !guess_label_column(table, roles, error))
        return false;
    if (columns[COLUMN_LABEL] == NO_COLUMN && options->allows_categories)
        label_by_value(&search);
    bool guesses_priority = columns[COLUMN_PRIORITY] == NO_COLUMN && !options->is_nameless;
    if (guesses_priority)
        columns[COLUMN_PRIORITY] = guess_by_header(&search, TERM_PRIORITY, NUMBERS | BLANK);
    roles->one_cell =
        columns[COLUMN_X] == columns[COLUMN_Y] && holds(&search, columns[COLUMN_X], PAIRS);
    find_kind_of_axes(&search, options, roles);
    if (guesses_priority && columns[COLUMN_PRIORITY] == NO_COLUMN &&
        headers_say_degrees(&search, roles->one_cell))
        columns[COLUMN_PRIORITY] = guess_by_header(&search, TERM_MAGNITUDE, NUMBERS);
    report_guesses(&search, options, options->is_nameless ? NULL : reporter);
    find_hemispheres(&search, roles, reporter);
    return true;
}
