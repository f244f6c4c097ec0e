#include "scene/words.h"

#include <stdlib.h>

/* `shaped` is the caller's to free, and NULL if memory is short. */
static Text shape(Typesetter *typesetter, Words words, ShapedText **shaped) {
    *shaped = typesetter_shape(
        typesetter, 0, words.text,
        (TextRequest){.bold = words.bold, .max_width = words.max_width / words.size});
    return (Text){
        .shaped = *shaped, .size = words.size, .colour = words.colour, .upward = words.upward};
}

Size words_size(Typesetter *typesetter, Words words) {
    ShapedText *shaped;
    Text text = shape(typesetter, words, &shaped);
    Rect box = shaped ? text_bounds(&text) : (Rect){0};
    free(shaped);
    return (Size){rect_width(box), rect_height(box)};
}

bool words_are_cut(Typesetter *typesetter, Words words) {
    ShapedText *shaped;
    shape(typesetter, words, &shaped);
    bool cut = shaped && shaped->cut;
    free(shaped);
    return cut;
}

Rect layer_add_words(Layer *layer, Typesetter *typesetter, Words words, Point at, Point anchor) {
    ShapedText *shaped;
    Text text = shape(typesetter, words, &shaped);
    buffer_push(&layer->owned_texts, shaped);
    if (!shaped || layer->owned_texts.failed) {
        if (layer->owned_texts.failed)
            free(shaped);
        layer->items.failed = true;
        return rect_at(at);
    }
    Rect box = text_bounds(&text);
    text.origin = (Point){at.x - box.left - anchor.x * rect_width(box),
                          at.y - box.top - anchor.y * rect_height(box)};
    text.align = words.upward ? 0.5 : anchor.x;
    layer_add_text(layer, text);
    return text_bounds(&text);
}
