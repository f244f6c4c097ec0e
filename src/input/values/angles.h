/* Coordinates as people write them: in minutes and seconds, with letters, in pairs or as WKT. */
#ifndef TMAP_INPUT_VALUES_ANGLES_H
#define TMAP_INPUT_VALUES_ANGLES_H

#include "input/cells.h"

typedef struct {
    double value;    /* negative for S and W */
    char hemisphere; /* N, S, E, W; O, whose side depends on the language; or 0 */
    bool marked;     /* by a letter, a degree sign or minutes; 9:30 may be a time */
} Angle;

bool angle_read(const char *cell, Angle *angle);

typedef enum { PAIR_PLAIN, PAIR_ARRAY, PAIR_WKT, PAIR_ADDRESS } PairNotation;

typedef struct {
    Angle first, second; /* NaN in an empty WKT point */
    PairNotation notation;
} AnglePair;

bool angle_pair_read(const char *cell, AnglePair *pair);

/* The "(21.3, -157.8)" that ends an address, or nothing. */
Span address_position(Span cell);

static inline bool is_latitude_letter(char hemisphere) {
    return hemisphere == 'N' || hemisphere == 'S';
}

#endif
