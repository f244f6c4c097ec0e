#include "text/block.h"

#include <stdlib.h>

#include "text/line_fitting.h"

/* In ems: the least by which another round of truncation narrows the lines. */
#define LEAST_NARROWING 1e-6

typedef struct {
    Line whole;
    Line cut; /* with no text while the whole is shown */
} BlockLine;

static BlockLine *row_at(const TextBlock *block, size_t index) {
    return buffer_items(&block->rows, BlockLine) + index;
}

static const Line *shown_line(const TextBlock *block, size_t index) {
    const BlockLine *row = row_at(block, index);
    return row->cut.text.size ? &row->cut : &row->whole;
}

void block_free(TextBlock *block) {
    for (size_t i = 0; i < buffer_count(&block->rows, BlockLine); i++) {
        line_free(&row_at(block, i)->whole);
        line_free(&row_at(block, i)->cut);
    }
    buffer_free(&block->rows);
    buffer_free(&block->wrapped);
}

static bool shape_rows(TextBlock *block, Shaper *shaper, const char *text, FontStyle style) {
    for (block->count = 0;; text++) {
        if (block->count == buffer_count(&block->rows, BlockLine))
            buffer_append(&block->rows, &(BlockLine){0}, sizeof(BlockLine));
        if (block->rows.failed)
            return false;
        BlockLine *row = row_at(block, block->count++);
        size_t length = strcspn(text, "\n");
        row->whole.text.size = row->cut.text.size = 0;
        buffer_append(&row->whole.text, text, length);
        if (!shaper_shape(shaper, &row->whole, style))
            return false;
        text += length;
        if (!*text)
            return true;
    }
}

static double longest_advance(const TextBlock *block) {
    double advance = 0;
    for (size_t i = 0; i < block->count; i++)
        advance = greater(advance, shown_line(block, i)->advance);
    return advance;
}

static bool wrap_rows(TextBlock *block, Shaper *shaper, TextRequest request) {
    if (longest_advance(block) <= request.wrap_width)
        return true;
    block->wrapped.size = 0;
    for (size_t i = 0; i < block->count; i++) {
        if (!line_wrap(&row_at(block, i)->whole, request.wrap_width, &block->wrapped))
            return false;
        buffer_append(&block->wrapped, i + 1 < block->count ? "\n" : "", 1);
    }
    return !block->wrapped.failed && shape_rows(block, shaper, block->wrapped.bytes,
                                                font_style(request.bold, request.italic));
}

static Rect block_extent(const TextBlock *block) {
    double advance = longest_advance(block);
    Rect extent = {0};
    for (size_t i = 0; i < block->count; i++) {
        const Line *line = shown_line(block, i);
        Rect line_extent = line->extent;
        line_extent.right += advance - line->advance;
        line_extent.top += (double)i * LINE_PITCH;
        line_extent.bottom += (double)i * LINE_PITCH;
        extent = rect_union(extent, line_extent);
    }
    return extent;
}

/* One line's ink may jut out on the left and another's on the right, so lines that each fit can
 * be too wide together. They are then truncated again, to a smaller width. */
static bool truncate_rows(TextBlock *block, Shaper *shaper, TextRequest request) {
    for (double limit = request.max_width;;) {
        double widest = 0;
        for (size_t i = 0; i < block->count; i++) {
            BlockLine *row = row_at(block, i);
            if (rect_width(shown_line(block, i)->extent) > limit &&
                !line_truncate(shaper, &row->whole, font_style(request.bold, request.italic), limit,
                               &row->cut))
                return false;
            widest = greater(widest, rect_width(shown_line(block, i)->extent));
        }
        if (widest > limit || rect_width(block_extent(block)) <= request.max_width)
            return true;
        limit = widest - LEAST_NARROWING;
    }
}

static void copy_glyphs(ShapedText *shaped, const Line *line, size_t offset, double baseline,
                        double slack) {
    for (size_t i = 0; i < buffer_count(&line->glyphs, LineGlyph); i++) {
        Glyph glyph = buffer_items(&line->glyphs, LineGlyph)[i].glyph;
        glyph.cluster += (uint32_t)offset;
        glyph.y += (float)baseline;
        glyph.slack = (float)slack;
        shaped->glyphs[shaped->glyph_count++] = glyph;
    }
}

static ShapedText *build_shaped_text(const TextBlock *block, bool with_glyphs) {
    size_t glyph_count = 0, text_size = 0;
    for (size_t i = 0; i < block->count; i++) {
        glyph_count += with_glyphs ? buffer_count(&shown_line(block, i)->glyphs, LineGlyph) : 0;
        text_size += shown_line(block, i)->text.size + 1;
    }
    ShapedText *shaped = malloc(sizeof *shaped + glyph_count * sizeof(Glyph) + text_size);
    if (!shaped)
        return NULL;
    char *text = (char *)(shaped->glyphs + glyph_count);
    double advance = longest_advance(block);
    *shaped = (ShapedText){.text = text, .extent = block_extent(block), .advance = advance};
    for (size_t i = 0, offset = 0; i < block->count; i++) {
        const Line *line = shown_line(block, i);
        shaped->cut |= line != &row_at(block, i)->whole;
        if (with_glyphs)
            copy_glyphs(shaped, line, offset, (double)i * LINE_PITCH, advance - line->advance);
        memcpy(text + offset, line->text.bytes, line->text.size);
        offset += line->text.size;
        text[offset++] = i + 1 < block->count ? '\n' : '\0';
    }
    return shaped;
}

ShapedText *block_shape(TextBlock *block, Shaper *shaper, const char *text, TextRequest request) {
    if (!shape_rows(block, shaper, text, font_style(request.bold, request.italic)) ||
        (request.wrap_width > 0 && !wrap_rows(block, shaper, request)) ||
        (request.max_width > 0 && !truncate_rows(block, shaper, request)))
        return NULL;
    return build_shaped_text(block, !request.measure_only);
}
