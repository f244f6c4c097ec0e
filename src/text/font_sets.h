/* The private font configurations that a text is tried with, each loaded when first needed. */
#ifndef TMAP_TEXT_FONT_SETS_H
#define TMAP_TEXT_FONT_SETS_H

#include <fontconfig/fontconfig.h>

#include "base/report.h"
#include "text/font_style.h"

/* Each set adds to the one before it. */
typedef enum {
    FONTS_MAIN,      /* the chosen font and Noto Sans */
    FONTS_BUNDLED,   /* the other scripts */
    FONTS_INSTALLED, /* whatever this machine has */
    FONT_SET_COUNT
} FontSetKind;

typedef struct FontSets FontSets;

/* `font` is a family, one face of it, a file or NULL. The bundled italics are loaded only if that
 * or the wanted style has them, or `with_italics`. NULL on failure. */
FontSets *font_sets_new(const char *font, FontStyle wanted, bool with_italics, Error *error);
void font_sets_free(FontSets *sets);

/* Borrowed; NULL if memory is short. Safe from any thread, as are the calls below. */
FcConfig *font_sets_config(FontSets *sets, FontSetKind kind);

/* The families to ask for, in order, with commas between. */
const char *font_sets_families(const FontSets *sets);
bool font_sets_main_is_noto_sans(const FontSets *sets);
bool font_sets_main_has(const FontSets *sets, uint32_t character);

/* Warns if a bundled font had to be left out, or the chosen one lacks the wanted style. */
void font_sets_report(FontSets *sets, Reporter *reporter);

#endif
