/* How an axis writes its values: --x-format, and the unit of its column. */
#ifndef TMAP_VIEW_TICKS_TICK_FORMAT_H
#define TMAP_VIEW_TICKS_TICK_FORMAT_H

#include "input/values/numbers.h"
#include "view/number_text.h"

typedef enum {
    NOTATION_AUTO,
    NOTATION_PLAIN,
    NOTATION_SHORT,
    NOTATION_SCIENTIFIC,
    NOTATION_FIXED,    /* with `decimals` */
    NOTATION_EXPONENT, /* scientific, with `decimals` */
    NOTATION_TEXT,     /* the column holds categories, whatever they look like */
} Notation;

typedef struct {
    Notation notation;
    int decimals;
    bool grouped, signed_always;
    bool percent; /* of 1, so the numbers are shown a hundred times as large */
    NumberUnit unit;
    const char *date_pattern; /* borrowed; may be NULL */
} TickFormat;

/* A word such as short, or a pattern such as $%,.2f. */
bool tick_format_read(TickFormat *format, const char *text);

/* Whether it is a pattern such as %b %Y. */
bool is_date_pattern(const char *text);

/* What an axis's numbers have in common, so that they are written alike. */
typedef struct {
    Notation notation; /* what NOTATION_AUTO stands for: plain, short or scientific */
    bool grouped;
    int power; /* of scientific notation */
    bool bare; /* which then leaves out a factor of 1 */
} NumberStyle;

void tick_format_number(char text[NUMBER_TEXT_SIZE], const TickFormat *format, Decimal number,
                        NumberStyle style);

/* By the date pattern. Leaves the text as it is if there is none. */
void tick_format_date(char text[NUMBER_TEXT_SIZE], const TickFormat *format, double days);

#endif
