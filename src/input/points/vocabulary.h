/* What a header says about its column, whatever its case, spacing, units, prefixes and language. */
#ifndef TMAP_INPUT_POINTS_VOCABULARY_H
#define TMAP_INPUT_POINTS_VOCABULARY_H

#include <stdbool.h>

typedef enum {
    TERM_LONGITUDE,
    TERM_LATITUDE,
    TERM_X,
    TERM_Y,
    TERM_LOCATION, /* both coordinates in one cell */
    TERM_HEMISPHERE,
    TERM_LABEL,
    TERM_REGION, /* names the point only where nothing else does */
    TERM_KEY,    /* text that is seldom the name: codes, links and addresses */
    TERM_DATE,
    TERM_PRIORITY,
    TERM_MAGNITUDE, /* a priority for earthquakes, but not for stars */
} HeaderTerm;

/* How well the header matches the term in any language; 0 for not at all. */
int header_score(const char *header, HeaderTerm term);

/* Whether the whole header is one of the term's usual words, such as "Name" but not "City". */
bool header_is_plain(const char *header, HeaderTerm term);

/* Whether its first word matches: "latitude_deg" but not "beacon_latitude_deg". */
bool header_starts_with(const char *header, HeaderTerm term);

typedef enum { ORDER_UNKNOWN, ORDER_X_FIRST, ORDER_Y_FIRST } PairOrder;

PairOrder header_pair_order(const char *header);

/* The sign that the header's language gives a longitude marked O, or 0. */
int header_sign_of_o(const char *header);

/* -1 if the text, a header or a unit, says that longitudes count west or latitudes south. */
int header_sign(const char *text, bool of_latitude);

typedef enum {
    SUMMARY_NONE,
    SUMMARY_TOTAL,
    SUMMARY_STATISTIC, /* such as "Average" */
    SUMMARY_OR_NAME,   /* such as "Max" and "Media", which are towns too */
} SummaryWord;

/* What kind of summary row a label would name. */
SummaryWord summary_word(const char *label);

#endif
