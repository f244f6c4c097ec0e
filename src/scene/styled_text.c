#include "scene/styled_text.h"

#include <stdlib.h>

/* `shaped` is the caller's to free, and NULL if memory is short. */
static Text shape(Typesetter *typesetter, StyledText styled, ShapedText **shaped) {
    *shaped = typesetter_shape(
        typesetter, 0, styled.text,
        (TextRequest){.bold = styled.bold, .max_width = styled.max_width / styled.size});
    return (Text){.shaped = *shaped,
                  .size = styled.size,
                  .colour = styled.colour,
                  .angle = styled.upward ? UPWARD : 0};
}

Size styled_text_size(Typesetter *typesetter, StyledText styled) {
    ShapedText *shaped;
    Text text = shape(typesetter, styled, &shaped);
    Rect box = shaped ? text_bounds(&text) : (Rect){0};
    free(shaped);
    return (Size){rect_width(box), rect_height(box)};
}

bool styled_text_is_cut(Typesetter *typesetter, StyledText styled) {
    ShapedText *shaped;
    shape(typesetter, styled, &shaped);
    bool cut = shaped && shaped->cut;
    free(shaped);
    return cut;
}

Rect layer_add_styled_text(Layer *layer, Typesetter *typesetter, StyledText styled, Point at,
                           Point anchor) {
    ShapedText *shaped;
    Text text = shape(typesetter, styled, &shaped);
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
    text.align = styled.upward ? 0.5 : anchor.x;
    layer_add_text(layer, text);
    return text_bounds(&text);
}
