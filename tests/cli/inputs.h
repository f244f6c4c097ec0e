/* Small inputs that many tests share. */
#ifndef TESTS_CLI_INPUTS_H
#define TESTS_CLI_INPUTS_H

#include <stdint.h>

/* Five cities, far enough apart to be labelled in full: name,lon,lat,population. */
void write_cities(const char *path);

/* Points all over a page, with names of many lengths and scripts: name,x,y,priority. */
void write_scatter(const char *path, uint64_t seed, int count, double width, double height);

#endif
