/* Round values along an axis, with labels that keep clear of each other. */
#ifndef TMAP_VIEW_TICKS_TICKS_H
#define TMAP_VIEW_TICKS_TICKS_H

#include "view/scale.h"
#include "view/ticks/tick_format.h"

enum { MOST_TICKS = 256 };

typedef struct {
    double value; /* projected */
    char text[NUMBER_TEXT_SIZE];
    const char *name; /* borrowed; in place of the text, unless it is NULL */
} Tick;

static inline const char *tick_text(const Tick *tick) {
    return tick->name ? tick->name : tick->text;
}

/* A category, or an entry of --x-ticks. */
typedef struct {
    double value; /* projected */
    char *name;   /* NULL to show the value */
} GivenTick;

typedef struct {
    unsigned count;
    Tick items[MOST_TICKS]; /* in order along the axis, one way or the other */
} Ticks;

typedef enum {
    TICKS_OF_REALS,
    TICKS_OF_INTEGERS, /* fractions are a last resort */
    TICKS_OF_YEARS,    /* likewise, and without thousands separators */
    TICKS_OF_DAYS,     /* since 1970, shown as dates and times */
    TICKS_OF_CLOCK,    /* days since midnight, shown as hours and minutes */
} TickUnit;

typedef struct {
    ScaleKind scale;
    TickUnit unit;
    Range range;    /* projected */
    double length;  /* on the page, as are the next two */
    double spacing; /* ticks look crowded when closer than this */
    /* How much of the axis a label needs, with the gap to its neighbour. */
    double (*measure)(const char *text, const void *context);
    const void *context;
    TickFormat format;
} TickRequest;

void ticks_choose(Ticks *ticks, const TickRequest *request);

/* Those of the ascending list that are in the range, or an even choice of MOST_TICKS of them.
 * Returns how many are in the range. */
size_t ticks_take(Ticks *ticks, const TickRequest *request, const GivenTick *given, size_t count);

/* Numbers that all pass this are taken for years, whatever their column is called. */
static inline bool may_be_year(double value) {
    return value >= 1700 && value <= 2100 && value == floor(value);
}

/* How numbers that are read together are written, on an axis or in a legend. */
NumberStyle shared_number_style(const Decimal *numbers, unsigned count, bool grouped);

#endif
