/* --geojson: each labelled point once, as a feature for the style of a vector map. */
#ifndef TMAP_FIGURE_RESULTS_LABEL_FEATURES_H
#define TMAP_FIGURE_RESULTS_LABEL_FEATURES_H

#include "figure/figure.h"

typedef struct LabelFeatures LabelFeatures;

/* Opens the file. NULL on failure. */
LabelFeatures *label_features_new(const Figure *figure, const CommandRun *run, Error *error);
void label_features_free(LabelFeatures *features);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LabelFeatures, label_features_free)

/* Takes the levels from shallow to deep. */
void label_features_add(LabelFeatures *features, const Level *level);

/* Writes them, the most important first. */
bool label_features_write(const LabelFeatures *features, Reporter *reporter, Error *error);

#endif
