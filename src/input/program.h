/* Runs another project's reader on a source, without a shell. */
#ifndef TMAP_INPUT_PROGRAM_H
#define TMAP_INPUT_PROGRAM_H

#include "input/source.h"

/* The program finds the source open as this descriptor, so its name means nothing to it. */
#define PROGRAM_INPUT "3"

typedef struct {
    const Source *source;
    const char *const *arguments, *const *environment; /* both end with NULL */
    uint64_t most_memory;                              /* in bytes; 0 for no limit */
    const char *if_missing;                            /* the error, if it is not installed */
} Program;

typedef struct {
    Buffer output, messages; /* each has a NUL beyond its size */
    bool succeeded;          /* by its exit status */
} ProgramResult;

/* Fails only if the program cannot be run, or prints too much. Free the result either way. */
bool program_run(const Program *program, ProgramResult *result, Error *error);
void program_result_free(ProgramResult *result);

#endif
