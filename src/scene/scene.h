/* What to draw, in page units and free of any format: layers of marks, paths and texts. */
#ifndef TMAP_SCENE_SCENE_H
#define TMAP_SCENE_SCENE_H

#include "base/buffer.h"
#include "scene/colour.h"
#include "text/typesetter.h"

typedef enum {
    /* Markers, whose size is the radius of the circle through their corners. */
    SHAPE_CIRCLE,
    SHAPE_SQUARE,
    SHAPE_DIAMOND,
    SHAPE_TRIANGLE,
    /* Leader corners: an L whose arms run from the mark's place towards the label. */
    SHAPE_CORNER_NE,
    SHAPE_CORNER_SE,
    SHAPE_CORNER_NW,
    SHAPE_CORNER_SW,
    /* More markers. */
    SHAPE_TRIANGLE_DOWN,
    SHAPE_STAR,
    SHAPE_PLUS,
    SHAPE_CROSS,
    SHAPE_RING,
    SHAPES
} Shape;

static inline bool shape_is_line(Shape shape) {
    return shape >= SHAPE_CORNER_NE && shape <= SHAPE_CORNER_SW;
}

static inline bool shape_is_round(Shape shape) {
    return shape == SHAPE_CIRCLE || shape == SHAPE_RING;
}

/* The radius of a ring's hole, as a share of its own. */
#define RING_HOLE 0.58

/* Of a marker that is a polygon. */
static inline int shape_corner_count(Shape shape) {
    return shape == SHAPE_TRIANGLE || shape == SHAPE_TRIANGLE_DOWN ? 3
           : shape == SHAPE_STAR                                   ? 5
                                                                   : 4;
}

/* How far out the notches between a star's corners lie, as a share of its size; 0 if it has none.
 */
static inline double shape_notch(Shape shape) {
    return shape == SHAPE_STAR ? 0.5 : shape == SHAPE_PLUS || shape == SHAPE_CROSS ? 0.4 : 0;
}

/* The angle of its first corner, clockwise from straight up. */
static inline double shape_rotation(Shape shape) {
    return shape == SHAPE_SQUARE || shape == SHAPE_CROSS ? M_PI / 4
           : shape == SHAPE_TRIANGLE_DOWN                ? M_PI
                                                         : 0;
}

enum { MARK_SIZE_STEPS = 32 };

typedef struct {
    Point at;
    Colour colour;
    uint16_t size; /* radius or arm length, in MARK_SIZE_STEPS to the unit */
    uint8_t shape;
    bool stroked; /* with the layer's line width, rather than filled */
} Mark;

static inline double mark_size(const Mark *mark) {
    return (double)mark->size / MARK_SIZE_STEPS;
}

typedef struct {
    size_t first, count; /* among the layer's vertices */
    Rect bounds;
    bool closed;
    bool joined; /* filled together with the path before it, as a hole is */
    /* Each in place of the pen's, unless it is 0. */
    Colour stroke, fill;
    float line_width;
} Path;

typedef struct {
    const ShapedText *shaped; /* borrowed */
    Point origin;
    double size;  /* of the em */
    double align; /* of shorter lines: 0 left, 1 right */
    Colour colour;
    /* In radians, clockwise: how far it is turned about the origin, and how much further with each
     * em along the baseline, which is then an arc. */
    float angle, bend;
} Text;

/* The angle of a text that reads from bottom to top. */
#define UPWARD ((float)-M_PI_2)

static inline bool text_is_level(const Text *text) {
    return text->angle == 0 && text->bend == 0;
}

/* text_point for one that is not. */
Point turned_text_point(const Text *text, double x, double y);

/* From ems about the text's origin to the page. */
static inline Point text_point(const Text *text, double x, double y) {
    return text_is_level(text)
               ? (Point){text->origin.x + x * text->size, text->origin.y + y * text->size}
               : turned_text_point(text, x, y);
}

static inline Point glyph_position(const Text *text, const Glyph *glyph) {
    return text_point(text, glyph->x + glyph->slack * text->align, glyph->y);
}

/* One glyph as a straight text of its own, at its origin. */
Text glyph_as_text(const Text *text, const Glyph *glyph);

/* Of the part of the text between these ems from its origin. */
Rect text_part_bounds(const Text *text, double left, double right);

static inline Rect text_bounds(const Text *text) {
    Rect extent = text->shaped->extent;
    return text_is_level(text) ? rect_union(rect_at(text_point(text, extent.left, extent.top)),
                                            rect_at(text_point(text, extent.right, extent.bottom)))
                               : text_part_bounds(text, extent.left, extent.right);
}

typedef enum { LAYER_MARKS, LAYER_PATHS, LAYER_TEXTS } LayerKind;

typedef struct {
    Colour fill;       /* of paths, by the even-odd rule */
    Colour stroke;     /* of paths; the halo of texts */
    double line_width; /* of paths and stroked marks; twice the reach of a halo */
} Pen;

static inline bool pen_strokes(Pen pen) {
    return colour_alpha(pen.stroke) && pen.line_width > 0;
}

/* A picture, which may be turned or sheared. */
typedef struct {
    unsigned char *pixels; /* borrowed; Cairo's ARGB32 with no gap between rows */
    int width, height;
    uint32_t checksum;  /* of the pixels */
    Point corner;       /* the outer one of the first pixel */
    Point across, down; /* from one pixel to the next */
} PlacedImage;

/* Corners 0 to 3 go round the picture. */
static inline Point image_corner(const PlacedImage *image, int corner) {
    double x = corner == 1 || corner == 2 ? image->width : 0, y = corner >= 2 ? image->height : 0;
    return (Point){image->corner.x + x * image->across.x + y * image->down.x,
                   image->corner.y + x * image->across.y + y * image->down.y};
}

typedef struct {
    LayerKind kind;
    const char *name;  /* a literal, fit for an XML id */
    const char *group; /* the layer of data that it draws, by its file's name; may be NULL */
    Pen pen;
    PlacedImage image; /* if it has pixels, it fills the one path in place of the pen */
    bool short_lines;  /* every path is a short line, drawn alike in any band or tile */
    Buffer items;      /* Mark, Path or Text */
    double dash;       /* of paths that are yet to be cut into dashes; 0 for none */
    bool is_borrowed;  /* another owns its buffers */
    double largest_mark;
    Buffer vertices;
    Buffer owned_texts; /* ShapedText pointers, freed with the scene */
} Layer;

/* A part of a page that leads to a place on another page of its document. */
typedef struct {
    Rect area;
    unsigned page; /* from 1 */
    Point target;
} Link;

/* Holds the most layers of data, in the most insets. */
enum { MOST_LAYERS = 768 };

typedef struct {
    Size page;
    Colour background;
    bool wraps; /* what leaves one side comes in at the other; for pixels only */
    unsigned layer_count;
    Layer *layers;     /* bottom first; they never move */
    const char *group; /* for the layers that are added next */
    Buffer links;
} Scene;

Layer *scene_add_layer(Scene *scene, LayerKind kind, const char *name, Pen pen);

void scene_borrow_layer(Scene *scene, const Layer *layer);

static inline void scene_add_link(Scene *scene, Link link) {
    buffer_push(&scene->links, link);
}

/* False if memory ran out while anything was added. */
bool scene_is_whole(const Scene *scene);
void scene_free(Scene *scene);
void layer_free(Layer *layer);

void layer_add_mark(Layer *layer, Shape shape, Point at, double size, Colour colour);
void layer_add_outline(Layer *layer, Shape shape, Point at, double size, Colour colour);
void layer_add_path(Layer *layer, const Point *vertices, size_t count, bool closed);
void layer_add_line(Layer *layer, Point from, Point to);
void layer_add_rect(Layer *layer, Rect rect);

/* Right-to-left text that is asked to align left aligns right. */
void layer_add_text(Layer *layer, Text text);

#endif
