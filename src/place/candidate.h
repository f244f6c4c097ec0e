/* A candidate is one way to place a label: a position, together with a form of its text. */
#ifndef TMAP_PLACE_CANDIDATE_H
#define TMAP_PLACE_CANDIDATE_H

#include <stdbool.h>
#include <stdint.h>

/* In order of preference. */
typedef enum { FORM_WHOLE, FORM_WRAPPED, FORM_CUT, FORMS } Form;

/* 0 is no label. The low bits hold the position, and those from FORM_SHIFT the form. */
typedef uint16_t Candidate;

enum { LEADER_DIRECTIONS = 96, LEADER_RINGS = 41, FORM_SHIFT = 13 };

/* Beyond the usual longest leader, by about half as much again. Only a name that would be lost
 * takes one. */
enum { EXTRA_RINGS = 12 };

/* Of one area or line, in each form. */
enum { MOST_SPOTS = 24 };

/* A walk through all leaders takes only every fourth ring and direction. */
enum { COARSE_STEP = 4 };

/* Corners and sides are numbered from 1, as tmap_position is. */
enum {
    LAST_CORNER = 4,
    LAST_SIDE = 8,
    LAST_SLIDE = 16,                        /* along a side, off its middle */
    POSITION_INSIDE,                        /* centred in its own marker */
    POSITION_PINNED,                        /* wherever its pin says */
    FIRST_SPOT,                             /* of an area or a line, which has no other positions */
    FIRST_LEADER = FIRST_SPOT + MOST_SPOTS, /* leaders follow ring by ring outwards */
    LAST_LEADER = FIRST_LEADER + LEADER_DIRECTIONS * LEADER_RINGS - 1
};

_Static_assert(LAST_LEADER < 1 << FORM_SHIFT, "positions must leave room for the form");

static inline Candidate candidate_of(unsigned position, Form form) {
    return (Candidate)(position | (unsigned)form << FORM_SHIFT);
}

static inline unsigned candidate_position(Candidate candidate) {
    return candidate & ((1U << FORM_SHIFT) - 1);
}

static inline Form candidate_form(Candidate candidate) {
    return (Form)(candidate >> FORM_SHIFT);
}

static inline bool candidate_is_leader(Candidate candidate) {
    return candidate_position(candidate) >= FIRST_LEADER;
}

static inline bool candidate_is_spot(Candidate candidate) {
    return candidate_position(candidate) - FIRST_SPOT < MOST_SPOTS;
}

/* Directions count anticlockwise from the east. */
static inline unsigned leader_position(unsigned ring, unsigned direction) {
    return FIRST_LEADER + ring * LEADER_DIRECTIONS + direction % LEADER_DIRECTIONS;
}

static inline unsigned leader_ring(Candidate candidate) {
    return (candidate_position(candidate) - FIRST_LEADER) / LEADER_DIRECTIONS;
}

static inline unsigned leader_direction(Candidate candidate) {
    return (candidate_position(candidate) - FIRST_LEADER) % LEADER_DIRECTIONS;
}

#endif
