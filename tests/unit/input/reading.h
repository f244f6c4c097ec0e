/* Reading a table of points in a test. Results live until the test ends. */
#ifndef TESTS_UNIT_INPUT_READING_H
#define TESTS_UNIT_INPUT_READING_H

#include "input/points/points.h"
#include "support/support.h"

typedef struct {
    bool read;
    Points points;
    Error error;
    const char *notes, *warnings; /* a line each */
} ReadResult;

extern const ReadOptions GUESS, BOXES, KEYED;

const ReadResult *read_path(const char *path, ReadOptions options);
const ReadResult *read_text(const char *text, ReadOptions options);
const Points *points_of(const char *text, ReadOptions options);
void assert_refused(const char *text, ReadOptions options, long line, const char *cause);
double first_priority(const char *text);

#endif
