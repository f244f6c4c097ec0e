#include "input/values/angles.h"

#include <glib.h>
#include <math.h>

#include "input/values/numeral.h"

enum { LONGEST_ANGLE = 64, LONGEST_PAIR = 160 };

#define SIGNS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* What may follow degrees, minutes and seconds. */
static const char *const *const UNIT_SIGNS[] = {
    SIGNS("°", "º", "˚", "度", "도", "deg", "d", ":"),
    SIGNS("'", "′", "’", "‘", "´", "`", "分", "분", "min", "m", ":"),
    SIGNS("\"", "″", "”", "“", "''", "′′", "’’", "´´", "秒", "초", "sec"),
};

static const char *after_spaces(const char *text) {
    return text + strspn(text, " \t");
}

static bool skip_one_of(const char **text, const char *const *signs) {
    for (; *signs; signs++) {
        if (g_str_has_prefix(*text, *signs)) {
            *text = after_spaces(*text + strlen(*signs));
            return true;
        }
    }
    return false;
}

static char read_hemisphere(const char **text) {
    static const struct {
        const char *word;
        char letter;
    } WORDS[] = {{"north", 'N'}, {"south", 'S'}, {"east", 'E'}, {"west", 'W'}, {"北緯", 'N'},
                 {"北纬", 'N'},  {"南緯", 'S'},  {"南纬", 'S'}, {"東経", 'E'}, {"东经", 'E'},
                 {"西経", 'W'},  {"西经", 'W'},  {"n", 'N'},    {"s", 'S'},    {"e", 'E'},
                 {"w", 'W'},     {"l", 'E'},     {"o", 'O'}};
    for (size_t i = 0; i < G_N_ELEMENTS(WORDS); i++) {
        if (g_ascii_strncasecmp(*text, WORDS[i].word, strlen(WORDS[i].word)) == 0) {
            *text = after_spaces(*text + strlen(WORDS[i].word));
            return WORDS[i].letter;
        }
    }
    return 0;
}

/* Digits with at most one decimal mark of either kind: an angle is never in the thousands. */
static bool read_part(const char **text, double *value, bool *fractional) {
    static const char DIGITS[] = "0123456789";
    const char *start = *text;
    size_t whole = strspn(start, DIGITS), length = whole;
    *fractional = (start[whole] == '.' || start[whole] == ',') && g_ascii_isdigit(start[whole + 1]);
    if (*fractional)
        length += 1 + strspn(start + whole + 1, DIGITS);
    if (length && g_ascii_tolower(start[length]) == 'e' && start[length + 1] &&
        strchr("+-", start[length + 1]) && g_ascii_isdigit(start[length + 2]))
        length += 2 + strspn(start + length + 2, DIGITS);
    char plain[LONGEST_ANGLE];
    if (!length || length >= sizeof plain)
        return false;
    g_strlcpy(plain, start, length + 1);
    *value = g_ascii_strtod(g_strdelimit(plain, ",", '.'), NULL);
    *text = after_spaces(start + length);
    return true;
}

bool angle_read(const char *cell, Angle *angle) {
    char copy[LONGEST_PAIR];
    if (g_strlcpy(copy, cell, sizeof copy) >= sizeof copy)
        return false;
    fullwidth_to_ascii(copy);
    const char *text = after_spaces(copy);
    *angle = (Angle){.hemisphere = read_hemisphere(&text)};
    int sign = read_sign(&text), parts = 0;
    double part, per_degree = 1;
    for (bool fractional = false; parts < 3 && !fractional && read_part(&text, &part, &fractional);
         parts++) {
        if (parts && part > 60)
            return false;
        angle->value += part / per_degree;
        angle->marked |= skip_one_of(&text, UNIT_SIGNS[parts]);
        per_degree *= 60;
    }
    if (!angle->hemisphere)
        angle->hemisphere = read_hemisphere(&text);
    angle->marked = angle->hemisphere || ((angle->marked || parts == 3) && !strchr(copy, ':'));
    if (sign < 0 || angle->hemisphere == 'S' || angle->hemisphere == 'W')
        angle->value = -angle->value;
    bool contradictory = sign < 0 && (angle->hemisphere == 'N' || angle->hemisphere == 'E');
    return parts && !*text && !contradictory;
}

static bool read_wkt(const char *text, AnglePair *pair) {
    if (g_ascii_strncasecmp(text, "SRID=", 5) == 0 && strchr(text, ';'))
        text = after_spaces(strchr(text, ';') + 1);
    if (g_ascii_strncasecmp(text, "POINT", 5) != 0)
        return false;
    text += 5 + strspn(text + 5, " ZMzm");
    *pair = (AnglePair){{.value = NAN}, {.value = NAN}, PAIR_WKT};
    if (*text != '(')
        return g_ascii_strcasecmp(text, "EMPTY") == 0;
    char *between = NULL, *end = NULL;
    pair->first.value = g_ascii_strtod(text + 1, &between);
    pair->second.value = g_ascii_strtod(between, &end);
    return *between == ' ' && end != between && strchr(" )", *end) && strchr(end, ')');
}

/* Whether exactly one occurrence of `separator` splits the text into two angles. */
static bool split_at(char *text, const char *separator, AnglePair *pair) {
    unsigned ways = 0;
    for (char *at = text; *at && (at = strstr(at + 1, separator));) {
        Angle first, second;
        char kept = *at;
        bool both = angle_read(at + strlen(separator), &second);
        *at = '\0';
        both = both && angle_read(text, &first);
        *at = kept;
        if (both && !first.hemisphere == !second.hemisphere && first.marked == second.marked) {
            pair->first = first;
            pair->second = second;
            ways += at[-1] != ' ';
        }
    }
    return ways == 1;
}

Span address_position(Span cell) {
    Span none = {cell.bytes, 0};
    while (cell.size && g_ascii_isspace(cell.bytes[cell.size - 1]))
        cell.size--;
    if (!cell.size || cell.bytes[cell.size - 1] != ')')
        return none;
    size_t start = cell.size - 1, points = 0, commas = 0;
    for (; start && strchr("0123456789.,+- ", cell.bytes[start - 1]); start--) {
        points += cell.bytes[start - 1] == '.';
        commas += cell.bytes[start - 1] == ',';
    }
    /* On a line of its own, the pair may be in whole degrees. */
    bool found = start > 1 && cell.bytes[start - 1] == '(' && commas == 1 &&
                 (points == 2 || cell.bytes[start - 2] == '\n');
    return found ? span_after(cell, start - 1) : none;
}

bool angle_pair_read(const char *cell, AnglePair *pair) {
    char copy[LONGEST_PAIR];
    Span position = address_position(span_of(cell));
    if (g_strlcpy(copy, position.size ? position.bytes : cell, sizeof copy) >= sizeof copy)
        return false;
    fullwidth_to_ascii(copy);
    char *text = g_strstrip(copy);
    if (read_wkt(text, pair))
        return true;
    size_t length = strlen(text);
    pair->notation = position.size ? PAIR_ADDRESS : *text == '[' ? PAIR_ARRAY : PAIR_PLAIN;
    if (length > 2 && strchr("([", text[0]) && strchr(")]", text[length - 1])) {
        text[length - 1] = '\0';
        text++;
    }
    static const char *const SEPARATORS[] = {";", ", ", "/", " ", ","};
    for (size_t i = 0; i < G_N_ELEMENTS(SEPARATORS); i++)
        if (split_at(text, SEPARATORS[i], pair))
            return true;
    return false;
}
