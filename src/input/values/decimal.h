/* Numbers to text, quickly and whatever the locale. Zero never has a sign. */
#ifndef TMAP_INPUT_VALUES_DECIMAL_H
#define TMAP_INPUT_VALUES_DECIMAL_H

#include <stdint.h>

#include "base/buffer.h"

void decimal_append_integer(Buffer *text, int64_t value);

/* A whole number of thousandths, to three decimals. Appends nothing unless it is finite. */
void decimal_append_thousandths(Buffer *text, double thousandths);

/* The fewest digits that read back as `value`. Appends nothing unless it is finite. */
void decimal_append_shortest(Buffer *text, double value);

#endif
