/* The points' names as shaped text and as boxes. A name is shaped when first needed, and only once.
 */
#ifndef TMAP_FIGURE_NAMES_LABEL_TEXT_H
#define TMAP_FIGURE_NAMES_LABEL_TEXT_H

#include <stdatomic.h>

#include "figure/names/fonts.h"
#include "figure/names/selection.h"

typedef _Atomic(ShapedText *) SharedText;

typedef struct {
    const Selection *selection;
    const Features *features; /* its own */
    const Style *style;       /* likewise */
    Fit fit;
    bool boxes_given, keep_glyphs, keeps_listed;
    Size padding;
    double overrun; /* --overlap as a share */
    BoxSize uniform;
    BoxSize *boxes;  /* as Problem wants them */
    bool *has_short; /* by point: its cut form is its --short-label; NULL without that */

    const Fonts *fonts;        /* its first is NULL if nothing is measured or drawn */
    SharedText *shaped[FORMS]; /* by point */
    atomic_bool short_of_memory;
} LabelTexts;

/* One thread's use of the texts. With `threads` above one it must be worker 0, and alone. */
typedef struct {
    LabelTexts *texts;
    unsigned worker, threads;
    double ms; /* spent on shaping */
} ShapingContext;

/* Sizes the boxes. NULL on failure. */
LabelTexts *label_texts_new(const Settings *settings, const Selection *selection,
                            const Fonts *fonts, Error *error);
void label_texts_free(LabelTexts *texts);

Measurer shaping_measurer(ShapingContext *shaping);

/* Shapes what these labels show. False if memory ran short, now or earlier. */
bool shape_choices(ShapingContext *shaping, const Choice *choices, uint32_t count, Error *error);

/* What a label shows, after shape_choices. NULL without a typesetter. */
const ShapedText *label_texts_shown(const LabelTexts *texts, Choice choice);

/* A cut Arabic word ends in a joiner that only shapes its last letter. Without it the text is the
 * start of the name, as readers expect. Returns NULL if there is none, and otherwise a copy. */
char *without_joiner(const ShapedText *text);

/* The form of a name that a placements file gives as `written`. It is `likely` unless a plainer
 * form reads the same, as when --max-width or --wrap has cut or wrapped the whole name too. */
Form label_texts_form(const LabelTexts *texts, Measurer measurer, uint32_t point,
                      const char *written, Form likely);

#endif
