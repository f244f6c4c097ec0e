/* The result of each job of a regression suite, and the three ways of reporting it. */
#ifndef TMAP_COMPARE_RESULTS_H
#define TMAP_COMPARE_RESULTS_H

#include <glib.h>

#include "base/buffer.h"
#include "base/output.h"

/* Worst first. */
typedef enum {
    RESULT_ERROR,
    RESULT_FAILED,
    RESULT_UPDATED,
    RESULT_PASSED,
    RESULT_STATUSES
} ResultStatus;

enum { PICTURE_OLD, PICTURE_NEW, PICTURE_DIFFERENCE, RESULT_PICTURES };

typedef struct {
    int zoom;                         /* -1 if the job has only this level */
    Buffer pictures[RESULT_PICTURES]; /* PNGs, each empty if there is none to show */
} ResultLevel;

typedef struct {
    char *name;
    ResultStatus status;
    GString *reason;   /* what differs or went wrong, in brief; may be empty */
    GString *changes;  /* a line for each, and the totals; empty if there is none */
    GString *warnings; /* likewise, each ending with a line feed */
    GArray *levels;    /* of ResultLevel: those to show */
    double seconds;
} Result;

typedef struct {
    const char *folder;
    Result *items;
    size_t count;
} Results;

void result_init(Result *result, const char *name);
void result_free(Result *result);
void result_add_reason(Result *result, const char *format, ...) PRINTF_LIKE(2, 3);

/* Adds a level with no pictures yet. The pointer holds until the next is added. */
ResultLevel *result_add_level(Result *result, int zoom);

/* Appends the first `most` changes, how many are left out, the totals, and the warnings. */
void result_list_changes(const Result *result, size_t most, GString *text);

static inline bool result_is_ok(const Result *result) {
    return result->status >= RESULT_UPDATED;
}

const char *result_status_name(ResultStatus status);
size_t results_count(const Results *results, ResultStatus status);

/* Appends, say, "3 jobs: 1 failed, 2 passed". */
void results_summarise(const Results *results, GString *text);

/* To g_free: valid UTF-8 with U+FFFD for what XML cannot hold, and for controls other than tab and
 * line feed. */
char *printable(const char *text);

/* As the content of an element or of a quoted attribute. */
void append_markup(GString *markup, const char *text);

typedef void ResultsWriter(const Results *results, Output *output);
ResultsWriter tap_write, junit_write, html_write;

#endif
