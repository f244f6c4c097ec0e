/* The title, subtitle, caption and legend. They lie outside the frame, so they cover no data. */
#ifndef TMAP_SCENE_CAPTIONS_H
#define TMAP_SCENE_CAPTIONS_H

#include "scene/style.h"
#include "view/view.h"

typedef struct {
    const char *title, *subtitle, *caption; /* each may be NULL */
    bool no_legend;
} CaptionOptions;

typedef struct {
    CaptionOptions options;
    const Style *style;
    Typesetter *typesetter;
    Size page; /* at level 0 */
} Captions;

Insets captions_insets(const Captions *captions);

/* Warns of whatever the page cuts or leaves out. */
void captions_report(const Captions *captions, Reporter *reporter);

/* They keep within captions_insets of the edges of the sheet's page. */
void scene_add_captions(Scene *scene, const Captions *captions, Sheet sheet);

#endif
