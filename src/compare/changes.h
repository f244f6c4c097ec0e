/* What happened to the labels between two placements files. */
#ifndef TMAP_COMPARE_CHANGES_H
#define TMAP_COMPARE_CHANGES_H

#include <glib.h>

#include "compare/causes.h"

typedef enum {
    CHANGE_ADDED,
    CHANGE_REMOVED,
    CHANGE_MOVED,
    CHANGE_FLIPPED,
    CHANGE_TEXT,
    CHANGE_KINDS
} ChangeKind;

/* A label that is placed in at least one of the files. */
typedef struct {
    const Placement *old, *new; /* NULL where the point is not in that file */
    const Placement *blocker;   /* of a removed label; may be NULL */
    unsigned kinds;             /* a bit for each ChangeKind; 0 if it is unchanged */
    bool is_carried;            /* it only moved with its point, which the causes explain */
} Change;

typedef struct {
    PlacementFile old, new;
    Causes causes;
    Buffer changes; /* by level */
    size_t totals[CHANGE_KINDS], changed, unchanged, carried;
} Comparison;

/* `tolerance` is in page units. Call comparison_free either way. */
bool comparison_init(Comparison *comparison, const char *old_path, const char *new_path,
                     double tolerance, Reporter *reporter, Error *error);
void comparison_free(Comparison *comparison);

/* The newer of its rows. */
static inline const Placement *change_subject(const Change *change) {
    return change->new ? change->new : change->old;
}

const char *change_name(ChangeKind kind);

/* Whether the data, the frame or the size of the text differ. */
bool comparison_has_causes(const Comparison *comparison);

/* The causes on one line, with no line feed. */
void comparison_describe_causes(const Comparison *comparison, GString *text);

/* A line for each change that those do not explain, lost names first, and then the totals. */
void comparison_describe(const Comparison *comparison, GString *text);
void comparison_describe_as_json(const Comparison *comparison, GString *json);

#endif
