/* Ticks on the calendar and the clock, in UTC. */
#ifndef TMAP_VIEW_TICKS_DATE_TICKS_H
#define TMAP_VIEW_TICKS_DATE_TICKS_H

#include "view/ticks/ticks.h"

/* Steps are numbered from one second up to thousands of years. */
extern const int DATE_STEPS;

/* On average. */
double date_step_days(int step);

/* The first MOST_TICKS in the range, within the years 1 to 9999. */
void date_ticks(Ticks *ticks, Range days, int step);

/* Likewise for times of day and durations, whose hours go on past 24. */
void clock_ticks(Ticks *ticks, Range days, int step);

#endif
