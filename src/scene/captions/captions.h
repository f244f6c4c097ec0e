/* The title, subtitle, caption and legend. They lie outside the frame, except in VIEW_PAGE and
 * for LEGEND_INSIDE. */
#ifndef TMAP_SCENE_CAPTIONS_CAPTIONS_H
#define TMAP_SCENE_CAPTIONS_CAPTIONS_H

#include "scene/style/style.h"
#include "view/view.h"

typedef enum { LEGEND_AUTO, LEGEND_RIGHT, LEGEND_TOP, LEGEND_BOTTOM, LEGEND_INSIDE } LegendSide;

typedef struct {
    const char *title, *subtitle, *caption; /* each may be NULL */
    const char *legend_title;               /* likewise */
    double title_size;                      /* 0 if not chosen */
    int legend;                             /* a LegendSide */
    bool no_legend;
    bool keeps_outside; /* the legend does, of the frame */
} CaptionOptions;

typedef struct {
    CaptionOptions options;
    const Style *style;
    Typesetter *typesetter;
    Size page;        /* at level 0 */
    const View *view; /* for its margin */
} Captions;

typedef enum { TITLE, SUBTITLE, CAPTION, PARAGRAPHS } Paragraph;

/* The same at every level. Whatever is absent has no size. */
typedef struct {
    Size paragraphs[PARAGRAPHS], legend;
    LegendSide side; /* never LEGEND_AUTO where there is a legend */
    Point anchor;    /* of a legend inside; see rect_anchored */
    double gap;      /* the unit of the spaces between them */
    double edge;     /* the least from one of them to the page's edge */
    Insets insets;   /* of the page, which hold them all and the margin */
    bool for_print;  /* they lie against the frame, even where that leaves much of the page blank */
    bool on_map;
    Insets all_insets; /* for that, the caller adds to `insets` what else lies round the frame */
} CaptionSizes;

CaptionSizes captions_measure(const Captions *captions);

/* Moves a legend that is inside to where it hides least of the fitted view and of `others`. */
void captions_place_legend(const Captions *captions, CaptionSizes *sizes, const View *view,
                           const Scene *others, Reporter *reporter);

enum { MOST_CAPTION_AREAS = PARAGRAPHS + 1 };

/* Lists the rectangles that they cover on a canvas, and returns how many. Threads may call this at
 * once. */
unsigned captions_areas(const CaptionSizes *sizes, Canvas canvas, Rect areas[MOST_CAPTION_AREAS]);

/* Warns of whatever the page cuts or leaves out. */
void captions_report(const Captions *captions, Reporter *reporter);

void scene_add_captions(Scene *scene, const Captions *captions, const CaptionSizes *sizes,
                        Canvas canvas);

#endif
