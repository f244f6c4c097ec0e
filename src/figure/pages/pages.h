/* From a placed level to its pages. */
#ifndef TMAP_FIGURE_PAGES_PAGES_H
#define TMAP_FIGURE_PAGES_PAGES_H

#include "figure/figure.h"
#include "figure/pages/page.h"

/* Passes each page in turn to `use`. Only one is in memory at a time. */
bool figure_compose_pages(const Figure *figure, const Level *level, PageFn *use, void *context,
                          Reporter *reporter, Error *error);

#endif
