/* Dates and times as days since 1970-01-01, UTC. */
#ifndef TMAP_INPUT_VALUES_DATES_H
#define TMAP_INPUT_VALUES_DATES_H

#include <stdbool.h>

enum { SECONDS_PER_DAY = 86400 };

/* The first day of the year 1, and the first after 9999. */
enum { FIRST_DAY = -719162, END_DAY = 2932897 };

/* Matters only for a date such as 03/09/2024, all in numbers with the year last. */
typedef enum { DAY_FIRST, MONTH_FIRST } DateOrder;

/* A day or a month, with a year of four digits. A time may follow a day. */
bool date_read_as(const char *cell, DateOrder order, double *days);

/* In either order. */
bool is_date(const char *cell);

/* A time of day or a duration, such as 9:30, 2:30 PM or 26:10:05, as a part of a day. */
bool clock_read(const char *cell, double *days);

typedef enum { TIME_NONE, TIME_DATE, TIME_CLOCK } TimeKind;

/* A date that does not depend on the order, or a time on its own. */
TimeKind time_read(const char *cell, double *days);

/* What an axis or a column of this kind holds, for messages, and an example of it. */
typedef struct {
    const char *noun, *example, *later;
} TimeWords;

extern const TimeWords TIME_WORDS[];

/* Whether the cell has the parts of a date, though they may be impossible or the year short. */
bool resembles_date(const char *cell);

#endif
