#include "draw/vector/pdf_forms.h"

#include <stdlib.h>

#include "draw/primitives.h"
#include "place/ranking.h"

/* A short round-capped stroke. It runs downwards, so that its ends differ in their last digits. */
static void append_dot(Buffer *content, Point at) {
    double top = vector_snap(at.y);
    pdf_form_append_vertex(content, (Point){at.x, top}, "m ");
    pdf_form_append_vertex(content, (Point){at.x, top + SHORTEST_STROKE}, "l\n");
}

/* The dots look the same in any order, and compress best by column. Equal positions tie. */
static bool order_by_position(Ranking *ranking, const Mark *marks, uint32_t count) {
    const double beyond_any_page = 1 << 24;
    double *positions = malloc(count * sizeof *positions);
    for (uint32_t i = 0; positions && i < count; i++)
        positions[i] = vector_snap(marks[i].at.x) * beyond_any_page + vector_snap(marks[i].at.y);
    bool ordered = positions && ranking_init(ranking, positions, count);
    free(positions);
    return ordered;
}

static void describe_dots(Buffer *content, const Mark *marks, uint32_t count) {
    Ranking by_position = {0};
    content->failed |= !order_by_position(&by_position, marks, count);
    for (uint32_t rank = 0, traced = 0; rank < count && !content->failed; rank++) {
        uint32_t index = by_position.order[rank];
        if (by_position.tied_rank[index] != rank)
            continue;
        if (traced && traced % MARKS_PER_PATH == 0)
            buffer_append_text(content, "S\n");
        append_dot(content, marks[index].at);
        traced++;
    }
    buffer_append_text(content, "S\n");
    ranking_free(&by_position);
}

bool pdf_dots_draw(PdfForms *forms, cairo_t *cr, Size page, const Mark *marks, uint32_t count) {
    Buffer content = {0};
    double lift = SHORTEST_STROKE / 2; /* centres each stroke on its point */
    pdf_form_start(&content, page, lift, marks->colour, 2 * mark_size(marks));
    describe_dots(&content, marks, count);
    bool painted = pdf_form_paint(forms, cr, page, &content);
    buffer_free(&content);
    return painted;
}
