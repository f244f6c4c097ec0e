#include "table/roles.h"

#include <glib.h>

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

/* What a column may be called, in lower case, the most telling first. */
typedef struct {
    const char *const *headers; /* the whole header */
    const char *const *words;   /* one word of a longer header; may be NULL */
} Vocabulary;

/* Each is indexed by COLUMN_X and COLUMN_Y. */
static const Vocabulary DEGREES[] = {
    {NAMES("longitude", "lon", "lng", "long"), NAMES("longitude", "lon", "lng")},
    {NAMES("latitude", "lat"), NAMES("latitude", "lat")},
};
static const Vocabulary PLANE[] = {
    {NAMES("x", "xcoord", "x_coord", "easting"), NULL},
    {NAMES("y", "ycoord", "y_coord", "northing"), NULL},
};

static const Vocabulary LABEL = {
    NAMES("label", "name", "title", "text", "city", "town", "place", "station", "site", "word",
          "term", "gene", "symbol"),
    NAMES("label", "name"),
};
/* These name the point only where nothing above does; otherwise they say where it is. */
static const Vocabulary REGION = {NAMES("county", "state", "region", "country"), NULL};

/* "rank" is left out, since there the low end matters most. */
static const Vocabulary PRIORITY = {
    NAMES("priority", "importance", "population", "pop", "weight", "score", "frequency", "count"),
    NAMES("priority", "population"),
};

static const char *const GUESSED_OPTIONS[] = {"--x", "--y", "--label", "--priority"};

typedef bool Matcher(const char *header, const char *name);

static bool is_whole_header(const char *header, const char *name) {
    return g_ascii_strcasecmp(header, name) == 0;
}

static bool is_letter(char byte) {
    return g_ascii_isalpha(byte) || (byte & 0x80);
}

static bool is_word_of_header(const char *header, const char *word) {
    size_t length = strlen(word);
    for (const char *at = header; *at; at++)
        if ((at == header || !is_letter(at[-1])) && g_ascii_strncasecmp(at, word, length) == 0 &&
            !is_letter(at[length]))
            return true;
    return false;
}

static bool matches_any(const char *header, const char *const *names, Matcher *matches) {
    for (; names && *names; names++)
        if (matches(header, *names))
            return true;
    return false;
}

static bool is_called(const char *header, const Vocabulary *vocabulary) {
    return matches_any(header, vocabulary->headers, is_whole_header) ||
           matches_any(header, vocabulary->words, is_word_of_header);
}

/* How many columns match the first of the names that any does, and which is the last of them. */
static size_t count_matches(const Strings *headers, const char *const *names, Matcher *matches,
                            size_t *column) {
    size_t count = 0;
    for (; names && *names && !count; names++) {
        for (size_t i = 0; i < strings_count(headers); i++) {
            if (matches(strings_at(headers, i), *names)) {
                *column = i;
                count++;
            }
        }
    }
    return count;
}

/* NO_COLUMN if none fits, or several fit equally well. */
static size_t guess_column(const Strings *headers, const Vocabulary *vocabulary) {
    size_t column = NO_COLUMN;
    size_t count = count_matches(headers, vocabulary->headers, is_whole_header, &column);
    if (!count)
        count = count_matches(headers, vocabulary->words, is_word_of_header, &column);
    return count == 1 ? column : NO_COLUMN;
}

/* Completes x and y from one vocabulary, so that a longitude is never paired with a northing. */
static bool guess_pair(size_t *columns, const Strings *headers, const Vocabulary *pair,
                       bool any_given_name) {
    size_t guesses[2];
    for (int axis = COLUMN_X; axis <= COLUMN_Y; axis++) {
        bool given = columns[axis] != NO_COLUMN;
        if (given && !any_given_name && !is_called(strings_at(headers, columns[axis]), &pair[axis]))
            return false;
        guesses[axis] = given ? columns[axis] : guess_column(headers, &pair[axis]);
        if (guesses[axis] == NO_COLUMN)
            return false;
    }
    if (guesses[COLUMN_X] == guesses[COLUMN_Y])
        return false;
    memcpy(columns, guesses, sizeof guesses);
    return true;
}

static bool guess_coordinates(size_t *columns, const Table *table, const ReadOptions *options,
                              Error *error) {
    bool has_x = columns[COLUMN_X] != NO_COLUMN, has_y = columns[COLUMN_Y] != NO_COLUMN;
    if (has_x && has_y)
        return true;
    const Strings *headers = table_headers(table);
    const Vocabulary *first = options->never_geographic ? PLANE : DEGREES;
    const Vocabulary *second = options->never_geographic ? DEGREES : PLANE;
    if (guess_pair(columns, headers, first, false) || guess_pair(columns, headers, second, false) ||
        guess_pair(columns, headers, first, true) || guess_pair(columns, headers, second, true))
        return true;
    if (!has_x && !has_y)
        return fail_columns(table, error,
                            "cannot tell which columns hold the coordinates; name them with --x "
                            "and --y.");
    const char *axis = has_x ? "y" : "x";
    return fail_columns(table, error, "cannot tell which column holds %s; name it with --%s.", axis,
                        axis);
}

static bool guess_label(size_t *columns, const Table *table, Error *error) {
    if (columns[COLUMN_LABEL] == NO_COLUMN)
        columns[COLUMN_LABEL] = guess_column(table_headers(table), &LABEL);
    if (columns[COLUMN_LABEL] == NO_COLUMN)
        columns[COLUMN_LABEL] = guess_column(table_headers(table), &REGION);
    return columns[COLUMN_LABEL] != NO_COLUMN || columns[COLUMN_BOX_WIDTH] != NO_COLUMN ||
           fail_columns(table, error, "found no label column; name one with --label.");
}

static void report_guesses(const Roles *roles, const Table *table, const ReadOptions *options,
                           Reporter *reporter) {
    g_autoptr(GString) guesses = g_string_new(NULL);
    for (size_t role = 0; role < G_N_ELEMENTS(GUESSED_OPTIONS); role++) {
        if (options->columns[role] || roles->columns[role] == NO_COLUMN)
            continue;
        Excerpt header = excerpt_of(strings_at(table_headers(table), roles->columns[role]));
        const char *quote = strpbrk(header.text, " ()") ? "\"" : "";
        g_string_append_printf(guesses, " %s %s%s%s", GUESSED_OPTIONS[role], quote, header.text,
                               quote);
    }
    if (guesses->len)
        report_note(reporter, "guessed%s", guesses->str);
}

static bool headers_say_degrees(const size_t *columns, const Strings *headers) {
    return is_called(strings_at(headers, columns[COLUMN_X]), &DEGREES[COLUMN_X]) &&
           is_called(strings_at(headers, columns[COLUMN_Y]), &DEGREES[COLUMN_Y]);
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
    if (!guess_coordinates(columns, table, options, error) || !guess_label(columns, table, error))
        return false;
    if (columns[COLUMN_PRIORITY] == NO_COLUMN)
        columns[COLUMN_PRIORITY] = guess_column(table_headers(table), &PRIORITY);
    roles->geographic =
        options->must_be_geographic ||
        (!options->never_geographic && headers_say_degrees(columns, table_headers(table)));
    report_guesses(roles, table, options, reporter);
    return true;
}
