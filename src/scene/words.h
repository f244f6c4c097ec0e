/* Text other than labels: titles, ticks, legends. It is shaped as worker 0. */
#ifndef TMAP_SCENE_WORDS_H
#define TMAP_SCENE_WORDS_H

#include "scene/scene.h"

typedef struct {
    const char *text;
    double size;
    bool bold;
    Colour colour;
    double max_width; /* in page units; a longer text is cut. 0 for no limit */
    bool upward;      /* turned to read from bottom to top */
} Words;

/* On the page, so after any turn. */
Size words_size(Typesetter *typesetter, Words words);

/* Whether max_width shortens it. */
bool words_are_cut(Typesetter *typesetter, Words words);

/* Puts the point of the text's box that `anchor` names at `at`: {0, 0} is its top left corner and
 * {1, 1} its bottom right. The layer owns the shaped text. Returns the box. */
Rect layer_add_words(Layer *layer, Typesetter *typesetter, Words words, Point at, Point anchor);

#endif
