#include "input/csv/dialect.h"

#include <glib.h>

#include "input/cell_types.h"

/* Those that are tried before spaces. In a tie the earlier wins: commas are the likeliest to be
 * part of the cells. */
#define DELIMITERS "\t;|,"
#define LEAST_SCORE 0.5

/* Where rows are long, a sample has fewer. */
enum { SHORT_SAMPLE_BYTES = 1 << 16, ENOUGH_ROWS = 50, LONG_SAMPLE_BYTES = 1 << 20 };

static bool parses(const Dialect *dialect, Span text, Quoting quoting) {
    Error ignored;
    Parser parser = {.syntax = dialect->syntax, .error = &ignored};
    parser.syntax.quoting = quoting;
    return parser_run(&parser, text);
}

/* R writes a quote within a cell as \", which becomes the doubled quote that libcsv knows. */
static char *with_doubled_quotes(Span text) {
    char *copy = g_strndup(text.bytes, text.size);
    for (char *at = copy; (at = strstr(at, "\\\""));)
        *at = '"';
    return copy;
}

/* Between tabs or spaces many programs quote nothing, so the whole text has to show it. */
static void choose_quoting(Dialect *dialect) {
    Span text = dialect->text;
    dialect->syntax.quoting = QUOTING_LOOSE;
    if (!strchr("\t ", dialect->syntax.delimiter) || !span_find(text, "\""))
        return;
    if (span_find(text, "\\\"") && !parses(dialect, text, QUOTING_STRICT)) {
        g_autofree char *doubled = with_doubled_quotes(text);
        if (parses(dialect, (Span){doubled, text.size}, QUOTING_STRICT)) {
            dialect->text.bytes = dialect->rewritten = g_steal_pointer(&doubled);
            return;
        }
    }
    if (!parses(dialect, text, QUOTING_LOOSE))
        dialect->syntax.quoting = QUOTING_NONE;
}

static bool keep_cell(Parser *parser, Span cell) {
    return rows_add_cell(parser->context, parser->row_line, parser->column, cell) ||
           fail_memory(parser->error);
}

static bool keep_row(Parser *parser) {
    Rows *sample = parser->context;
    rows_end_row(sample, parser->row_line, parser->column);
    size_t bytes = sample->cells.text.size;
    return rows_count(sample) < (bytes < SHORT_SAMPLE_BYTES  ? SAMPLE_ROWS
                                 : bytes < LONG_SAMPLE_BYTES ? ENOUGH_ROWS
                                                             : 2);
}

/* The first rows of a text that has only its name, text and line so far. */
static Dialect sampled(const Dialect *plain, char delimiter, bool in_runs) {
    Dialect dialect = *plain;
    dialect.syntax = (Syntax){.delimiter = delimiter, .in_runs = in_runs};
    choose_quoting(&dialect);
    Parser parser = {.name = dialect.name,
                     .syntax = dialect.syntax,
                     .line = dialect.line,
                     .on_cell = keep_cell,
                     .on_row = keep_row,
                     .context = &dialect.sample,
                     .error = &dialect.error};
    dialect.sample_is_all = parser_run(&parser, dialect.text);
    dialect.broken = dialect.error.message[0] != '\0';
    rows_finish_sample(&dialect.sample);
    return dialect;
}

void dialect_free(Dialect *dialect) {
    rows_free(&dialect->sample);
    g_free(dialect->rewritten);
}

/* Returns the rival or the best so far, and frees the other. */
static Dialect one_of(Dialect *best, Dialect *rival, bool rival_wins) {
    dialect_free(rival_wins ? best : rival);
    return rival_wins ? *rival : *best;
}

static size_t count_coordinates(const Rows *sample, size_t row) {
    size_t count = 0;
    for (size_t column = 0; column < row_at(sample, row).width && count < 2; column++) {
        CellType type = guess_cell_type(span_of(rows_cell(sample, row, column)));
        count += type == CELL_TYPE_PAIR ? 2 : type == CELL_TYPE_NUMBER;
    }
    return MIN(count, 2);
}

/* How much the rows look like a table of points, from 0 to 4. The right delimiter gives rows of one
 * width, cells that are numbers, and a header as wide. */
static double score_of(const Rows *sample) {
    if (sample->usual_width < 2)
        return 0;
    size_t points = 0, rows = 0;
    bool has_header = false;
    for (size_t row = 0; row < rows_count(sample); row++) {
        size_t width = row_at(sample, row).width, coordinates = count_coordinates(sample, row);
        bool usual = width == sample->usual_width;
        if (usual && !coordinates && !has_header) { /* what came before it is a title */
            has_header = true;
            if (row < rows_count(sample) / 2 || !points)
                points = rows = 0;
        }
        points += usual + (width > 1 ? coordinates : 0);
        rows++;
    }
    return (double)points / (double)MAX(rows, 1) + has_header;
}

/* Whether all rows are equally wide, except that the first may be up to `shortfall` cells short. */
static bool is_rectangular(const Rows *sample, size_t shortfall) {
    for (size_t row = 0; row < rows_count(sample); row++) {
        size_t count = row_at(sample, row).width;
        if (count > sample->usual_width || count + (row ? 0 : shortfall) < sample->usual_width)
            return false;
    }
    return true;
}

/* Two spaces enclose an empty cell only if that alone makes the rows equally wide, and every column
 * but the first has a heading. Padding leaves gaps in the first row too. */
static Dialect sampled_with_spaces(const Dialect *plain) {
    Dialect runs = sampled(plain, ' ', true);
    if (is_rectangular(&runs.sample, 0))
        return runs;
    Dialect single = sampled(plain, ' ', false);
    bool fits = rows_count(&single.sample) && is_rectangular(&single.sample, 0);
    for (size_t column = 1; fits && column < single.sample.usual_width; column++)
        fits = *rows_cell(&single.sample, 0, column) != '\0';
    return one_of(&runs, &single, fits);
}

static bool is_bare_number(const char *cell) {
    return guess_cell_type(span_of(cell)) == CELL_TYPE_NUMBER && !strpbrk(cell, "()[]") &&
           !g_str_has_suffix(cell, ",");
}

/* Prose splits at spaces too, but not into rows that mostly hold two numbers. */
static bool is_table_of_numbers(const Rows *sample) {
    size_t rows = 0, fitting = 0;
    for (size_t row = 0; row < rows_count(sample); row++) {
        size_t numbers = 0, dates = 0;
        for (size_t column = 0; column < row_at(sample, row).width; column++) {
            const char *cell = rows_cell(sample, row, column);
            bool number = is_bare_number(cell);
            numbers += number;
            dates += !number && g_ascii_isdigit(*cell) && !strpbrk(cell, DELIMITERS "()");
        }
        rows += *rows_cell(sample, row, 0) != '#';
        fitting += numbers && numbers + dates >= 2;
    }
    return fitting && fitting * 2 >= rows;
}

/* One word above pairs such as "47.4 8.5" heads a single column. */
static bool is_column_of_pairs(const Rows *whole_lines) {
    return rows_count(whole_lines) > 1 && !strchr(rows_cell(whole_lines, 0, 0), ' ') &&
           guess_cell_type(span_of(rows_cell(whole_lines, 1, 0))) == CELL_TYPE_PAIR;
}

static bool most_rows_are_one_cell(const Rows *sample) {
    size_t split = 0;
    for (size_t row = 0; row < rows_count(sample); row++)
        split += row_at(sample, row).width > 1;
    return !split || split * 2 < rows_count(sample);
}

static Dialect sampled_with_best_delimiter(const Dialect *plain) {
    Dialect best = {0};
    double most = -1;
    for (const char *at = DELIMITERS; *at; at++) {
        if (*at != ',' && !memchr(plain->text.bytes, *at, MIN(plain->text.size, LONG_SAMPLE_BYTES)))
            continue;
        Dialect rival = sampled(plain, *at, false);
        double score = score_of(&rival.sample);
        bool wins = score > most && (*at == ',' || score > LEAST_SCORE);
        best = one_of(&best, &rival, wins);
        most = wins ? score : most;
    }
    /* Spaces are a last resort, where nothing else splits the first row or most rows. */
    bool unsplit = most_rows_are_one_cell(&best.sample);
    if (unsplit ? is_column_of_pairs(&best.sample) : row_at(&best.sample, 0).width > 1)
        return best;
    Dialect spaced = sampled_with_spaces(plain);
    return one_of(&best, &spaced,
                  is_table_of_numbers(&spaced.sample) &&
                      (unsplit || is_rectangular(&spaced.sample, 1)));
}

static Span first_line(Span text) {
    size_t size = 0;
    while (size < text.size && text.bytes[size] != '\r' && text.bytes[size] != '\n')
        size++;
    return (Span){text.bytes, size};
}

static Span after_line(Span text) {
    text = span_after(text, first_line(text).size);
    return span_after(text, span_starts_with(text, "\r\n") ? 2 : MIN(text.size, 1));
}

bool line_starts_quoted(const Dialect *dialect, long line) {
    Span text = dialect->text;
    for (; line > dialect->line; line--)
        text = after_line(text);
    return span_starts_with(text, "\"");
}

/* Excel's "sep=;", which saving again may put in quotes and pad with separators. */
static char declared_delimiter(Span line) {
    if (span_starts_with(line, "\""))
        line = span_after(line, 1);
    size_t at = strlen("sep=");
    if (line.size <= at || g_ascii_strncasecmp(line.bytes, "sep=", at) != 0)
        return 0;
    char delimiter = line.bytes[at];
    for (at++; at < line.size; at++)
        if (!strchr("\" " DELIMITERS, line.bytes[at]))
            return 0;
    return (char)(delimiter != '"' && (uint8_t)delimiter < 0x80 ? delimiter : 0);
}

/* Comments are skipped up to the last with a quote, since their quotes need not be balanced. */
static Span after_comments_with_quotes(Span text) {
    for (Span rest = text; span_starts_with(rest, "#"); rest = after_line(rest)) {
        Span line = first_line(rest);
        if (span_starts_with(line, "# ") && span_find(line, "\"") && line.size < rest.size)
            text = after_line(rest);
    }
    return text;
}

bool dialect_detect(Dialect *dialect, const char *name, Span text, char delimiter, Error *error) {
    char declared = declared_delimiter(first_line(text));
    Dialect plain = {.name = name,
                     .text = after_comments_with_quotes(declared ? after_line(text) : text)};
    plain.line = 1 + count_line_breaks((Span){text.bytes, text.size - plain.text.size});
    delimiter = (char)(delimiter ? delimiter : declared);
    *dialect = delimiter == ' ' ? sampled_with_spaces(&plain)
               : delimiter      ? sampled(&plain, delimiter, false)
                                : sampled_with_best_delimiter(&plain);
    if (dialect->broken)
        *error = dialect->error;
    return !dialect->broken &&
           (rows_count(&dialect->sample) || fail_input(error, name, 1, "the file is empty"));
}
