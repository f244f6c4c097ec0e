#include "table/survey.h"

#include "table/parser.h"

enum { WIDE_ZERO = 0xFF10, WIDE_NINE = 0xFF19 };
enum { SURVEY_ROWS = 500, FIRST_YEAR = 1800, LAST_YEAR = 2100 };

static bool equals_any(Span cell, const char *const *words) {
    for (; *words; words++)
        if (strlen(*words) == cell.size && g_ascii_strncasecmp(cell.bytes, *words, cell.size) == 0)
            return true;
    return false;
}

static bool is_point_text(Span cell) {
    return memchr(cell.bytes, '(', cell.size) && cell.size > strlen("SRID=") &&
           (g_ascii_strncasecmp(cell.bytes, "POINT", strlen("POINT")) == 0 ||
            span_starts_with(cell, "SRID="));
}

/* A compass letter comes before a number only where decimals or degrees tell it from a code. */
static bool may_be_in_number(gunichar character, bool after_digit, Span cell) {
    if (character > 0x7F)
        return !g_unichar_isalpha(character) || character == 0xBA;
    if (strchr("NSEWOe", (int)character))
        return after_digit || memchr(cell.bytes, '.', cell.size) ||
               memchr(cell.bytes, ',', cell.size) || memchr(cell.bytes, 0xB0, cell.size);
    return strchr(" .,+-%$'\":()[]", (int)character);
}

CellKind cell_kind(Span cell) {
    static const char *const MISSING[] = {"",  "NA", "N/A", "#N/A", "NaN",  "null", "None",
                                          "-", "?",  ".",   "inf",  "-inf", NULL};
    if (!(cell.size && g_ascii_isdigit(cell.bytes[0])) && equals_any(cell, MISSING))
        return CELL_MISSING;
    size_t digits = 0, gaps = 0;
    gunichar before = 0;
    const char *end = cell.bytes + cell.size;
    for (const char *at = cell.bytes; at < end; at += g_unichar_to_utf8(before, NULL)) {
        gunichar character = g_utf8_get_char(at);
        bool after_digit = before >= '0' && before <= '9';
        if (g_ascii_isdigit(*at) || (character >= WIDE_ZERO && character <= WIDE_NINE))
            digits++;
        else if (!may_be_in_number(character, digits, cell) ||
                 (character == '-' && after_digit && at + 1 < end))
            return is_point_text(cell) ? CELL_PAIR : CELL_TEXT;
        gaps += character == ' ' && digits;
        before = character;
    }
    if (!digits)
        return CELL_TEXT;
    return gaps ? CELL_PAIR : CELL_NUMBER;
}

bool is_year(Span cell) {
    int year = 0;
    if (cell.size != strlen("2000"))
        return false;
    for (size_t i = 0; i < cell.size; i++) {
        if (!g_ascii_isdigit(cell.bytes[i]))
            return false;
        year = year * 10 + (cell.bytes[i] - '0');
    }
    return year >= FIRST_YEAR && year <= LAST_YEAR;
}

/* Empty cells wait for a filled one, so that empty rows and trailing separators take no room. */
static bool keep_cell(Parser *parser, Span cell) {
    Survey *survey = parser->context;
    if (!cell.size)
        return true;
    size_t rows = survey_size(survey);
    if (!rows || survey_row(survey, rows - 1).line != parser->row_line) {
        SurveyRow row = {.first = strings_count(&survey->cells), .line = parser->row_line};
        buffer_push(&survey->rows, row);
        if (survey->rows.failed)
            return fail_memory(parser->error);
    }
    size_t index = survey_row(survey, survey_size(survey) - 1).first + parser->column;
    while (strings_count(&survey->cells) < index)
        if (!strings_add(&survey->cells, "", 0))
            return fail_memory(parser->error);
    return strings_add(&survey->cells, cell.bytes, cell.size) || fail_memory(parser->error);
}

static bool keep_row(Parser *parser) {
    Survey *survey = parser->context;
    size_t rows = survey_size(survey);
    if (rows && survey_row(survey, rows - 1).line == parser->row_line)
        buffer_items(&survey->rows, SurveyRow)[rows - 1].count = parser->column;
    return rows < SURVEY_ROWS;
}

/* Wider rows weigh more, so that many lines of title do not outvote a short table. */
static size_t find_usual_count(const Survey *survey) {
    size_t usual = 1, most = 0;
    for (size_t i = 0; i < survey_size(survey); i++) {
        size_t count = survey_row(survey, i).count, weight = 0;
        for (size_t k = i; k < survey_size(survey) && count != usual; k++)
            weight += survey_row(survey, k).count == count ? MIN(count - 1, 2) : 0;
        if (weight > most) {
            most = weight;
            usual = count;
        }
    }
    return usual;
}

void survey_take(Survey *survey, char delimiter, Span text, long line, const Decoder *decoder) {
    *survey = (Survey){.delimiter = delimiter};
    Parser parser = {.name = decoder->source.name,
                     .on_cell = keep_cell,
                     .on_row = keep_row,
                     .context = survey,
                     .error = &survey->error};
    parser_start(&parser, delimiter, line);
    if (parser_feed(&parser, text) && decoder->ended)
        parser_finish(&parser, decoder->fault);
    parser_free(&parser);
    size_t rows = survey_size(survey);
    if (rows && !survey_row(survey, rows - 1).count) { /* the text stops within this row */
        survey->cells.starts.size = survey_row(survey, rows - 1).first * sizeof(uint32_t);
        survey->rows.size -= sizeof(SurveyRow);
    }
    survey->broken = survey->error.message[0] != '\0';
    survey->usual_count = find_usual_count(survey);
    strings_tidy(&survey->cells);
}

void survey_free(Survey *survey) {
    strings_free(&survey->cells);
    buffer_free(&survey->rows);
}

const char *survey_cell(const Survey *survey, size_t row, size_t column) {
    size_t index = survey_row(survey, row).first + column;
    size_t end = row + 1 < survey_size(survey) ? survey_row(survey, row + 1).first
                                               : strings_count(&survey->cells);
    return index < end ? strings_at(&survey->cells, index) : "";
}

static size_t count_coordinates(const Survey *survey, size_t row) {
    size_t count = 0;
    for (size_t column = 0; column < survey_row(survey, row).count && count < 2; column++) {
        CellKind kind = cell_kind(span_of(survey_cell(survey, row, column)));
        count += kind == CELL_PAIR ? 2 : kind == CELL_NUMBER;
    }
    return MIN(count, 2);
}

/* The right delimiter gives rows of one width, cells that are numbers, and a header as wide. */
double survey_merit(const Survey *survey) {
    if (survey->usual_count < 2)
        return 0;
    size_t points = 0, rows = 0;
    bool has_header = false;
    for (size_t row = 0; row < survey_size(survey); row++) {
        size_t count = survey_row(survey, row).count, coordinates = count_coordinates(survey, row);
        bool usual = count == survey->usual_count;
        if (usual && !coordinates && !has_header) { /* what came before it is a title */
            has_header = true;
            if (row < survey_size(survey) / 2 || !points)
                points = rows = 0;
        }
        points += usual + (count > 1 ? coordinates : 0);
        rows++;
    }
    return (double)points / (double)MAX(rows, 1) + has_header;
}
