/* Names become glyphs with real extents. All lengths are in ems, so one result serves any size. */
#ifndef TMAP_TEXT_TYPESETTER_H
#define TMAP_TEXT_TYPESETTER_H

#include <cairo.h>

#include "base/geometry.h"
#include "base/report.h"
#include "text/font_style.h"

/* In ems: the step between baselines. */
#define LINE_PITCH 1.15

/* In ems: added between capitals. */
#define CAPITAL_SPACING 0.12

/* A truncated text ends in an ellipsis, after a joiner if its last letter must stay joined. */
#define ELLIPSIS "\u2026"
#define ZERO_WIDTH_JOINER "\u200D"

/* One font file. A typesetter has one Face for each, whichever thread met it first. */
typedef struct {
    cairo_font_face_t *cairo;
    char *file;
    int index;     /* within a font collection */
    bool coloured; /* emoji: no outline to stroke */
    char *family;
    int weight; /* as in CSS: 400 is regular */
    bool italic;
} Face;

typedef struct {
    const Face *face;
    uint32_t id;      /* in the face; a character that no font has is glyph 0 of the main face */
    uint32_t cluster; /* byte offset in the text of the first character that it stands for */
    float x, y;       /* from the start of the first baseline, y down, with lines flush left */
    float slack;      /* how much narrower its line is than the widest, for other alignments */
} Glyph;

typedef struct {
    const char *text; /* what the glyphs show, with its ellipsis and line breaks */
    /* Holds all ink, under any alignment, and also the advance and each line's usual ascender and
     * descender, so that plain names are equally tall. From the same origin as the glyphs. */
    Rect extent;
    double advance;       /* of the widest line */
    const char *language; /* the typesetter's, or NULL */
    bool cut;
    bool spaced; /* by CAPITAL_SPACING */
    uint32_t glyph_count;
    Glyph glyphs[]; /* line by line, left to right */
} ShapedText;

/* Where the characters of the cluster that starts at this byte end. */
uint32_t cluster_end(const ShapedText *shaped, uint32_t start);

typedef struct {
    const char *font;     /* an installed or bundled family, or a font file; NULL for Noto Sans */
    const char *language; /* a BCP 47 tag, for the right glyph forms; may be NULL */
    unsigned threads;     /* `worker` arguments are below this */
    FontStyle style;      /* that the user asked for */
    bool needs_italics;   /* even if that is upright; they are loaded only then */
} TypesetterOptions;

typedef struct {
    bool bold;
    double max_width;  /* a wider text is truncated with an ellipsis; 0 for no limit */
    bool measure_only; /* leave the glyphs out */
    double wrap_width; /* break lines between words to stay within this; 0 for never */
    bool italic;
    bool upper; /* in spaced capitals, where its script has any */
} TextRequest;

typedef struct Typesetter Typesetter;

/* NULL on failure, which includes an unknown or damaged font and a malformed language. */
Typesetter *typesetter_new(const TypesetterOptions *options, Error *error);
void typesetter_free(Typesetter *typesetter);

/* Shapes valid UTF-8, in which '\n' starts a new line. Threads may call this at once, each as its
 * own worker, and the result does not depend on the worker or on earlier calls. It is one block
 * for free(), whose faces live as long as the typesetter; NULL if memory is short. A truncated text
 * keeps at least one grapheme, so it may still be wider than asked. */
ShapedText *typesetter_shape(Typesetter *typesetter, unsigned worker, const char *text,
                             TextRequest request);

/* Loads the worker's fonts now, so that its first text need not wait for them. */
void typesetter_warm_up(Typesetter *typesetter, unsigned worker);

/* A size that the shaped, untruncated text's extent never falls below, for a few nanoseconds a
 * character. Close for common Latin names in the bundled font. Safe from any thread. */
Size typesetter_least_size(const Typesetter *typesetter, const char *text, FontStyle style);

/* Warns of a damaged font or a missing style, and of characters shaped so far that were in no font.
 */
void typesetter_report_missing(Typesetter *typesetter, Reporter *reporter);

#endif
