/* The stages that build and improve a layout. placer.c puts them in order. */
#ifndef TMAP_PLACE_STAGES_H
#define TMAP_PLACE_STAGES_H

#include "place/layout.h"

/* Puts back the viewport's earlier choices that still fit, to stay. */
void hold_choices(Layout *layout, const Viewport *viewport);

/* Section 4 of the paper: each point in turn takes its least expensive open corner. */
void run_single_pass(Layout *layout);

#endif
