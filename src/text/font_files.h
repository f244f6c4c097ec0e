/* Descriptions of fonts, read from files or picked from the installed ones. */
#ifndef TMAP_TEXT_FONT_FILES_H
#define TMAP_TEXT_FONT_FILES_H

#include <fontconfig/fontconfig.h>

#include "base/error.h"
#include "text/font_style.h"

/* A text property of a font; "" if it has none. */
const char *font_property(const FcPattern *font, const char *property);
bool font_is_coloured(const FcPattern *font);
bool font_in_family(const FcPattern *font, const char *family);
FontStyle font_style_of(const FcPattern *font);

/* Whether this is its family and style, as in "Noto Sans Italic". */
bool font_has_face_name(const FcPattern *font, const char *name);

/* Whether `font` is `face`, or a bold or italic form of it. */
bool font_is_form_of(const FcPattern *font, const FcPattern *face);

/* Adds a file's faces to `fonts` without reading their outlines. False if it has none, or is cut
 * short; errno is then ENOMEM if the fault was memory's and not the file's. */
bool font_file_scan(const char *path, FcFontSet *fonts);

/* Fails unless the face can be both shaped and drawn. */
bool font_check(const FcPattern *font, Error *error);

/* The usable installed fonts, with those most like Noto Sans first; NULL if memory is short. */
FcFontSet *fonts_installed(void);

/* Saves the command some milliseconds of start-up, by making an empty configuration the process's
 * default one. A library must leave that to its program. */
void fonts_skip_system_setup(void);

#endif
