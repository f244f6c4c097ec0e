/* What every fuzz target shares. */
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include <stddef.h>
#include <stdint.h>

#include "base/report.h"

/* libFuzzer calls this, and each target defines it. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size); // NOLINT(*-identifier-naming)

/* The path of a file in memory that holds these bytes until the next call. */
const char *fuzz_file(const uint8_t *bytes, size_t size);

/* Requires each message to be UTF-8. */
Reporter *fuzz_reporter(void);

/* Requires a cause, in UTF-8. */
void fuzz_check_error(const Error *error);

#endif
