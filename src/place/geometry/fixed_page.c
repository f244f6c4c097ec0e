#include "place/geometry/fixed_page.h"

enum { MOST_HALVINGS = 10, SAMPLED_BOXES = 255 };

/* Neighbours are at most six labels apart, and their offsets must fit 32 bits. */
#define LONGEST_FIXED_LABEL (INT32_MAX / 8)

/* Long enough for nine in ten, unless that is far longer than most. */
static int32_t usual_length(int32_t *lengths, uint32_t count) {
    int32_t twice_median = 2 * length_percentile(lengths, count, 50),
            most = length_percentile(lengths, count, 90);
    return most < twice_median ? most : twice_median;
}

static BoxSize usual_box(const Problem *problem) {
    if (problem->fit != FIT_EXACT)
        return problem->uniform;
    int32_t widths[SAMPLED_BOXES], heights[SAMPLED_BOXES];
    uint32_t count = 0, total = 0, skip = 0;
    for (uint32_t point = 0; point < problem->count; point++)
        total += !problem->in_frame || problem->in_frame[point];
    for (uint32_t point = 0; point < problem->count && count < SAMPLED_BOXES; point++) {
        if (problem->in_frame && !problem->in_frame[point])
            continue;
        if (skip) {
            skip--;
        } else if (has_boxed_name(problem, point)) {
            widths[count] = problem->boxes[point].width;
            heights[count++] = problem->boxes[point].height;
            skip = total / SAMPLED_BOXES;
        }
    }
    return count ? (BoxSize){usual_length(widths, count), usual_length(heights, count)}
                 : (BoxSize){MILLI, MILLI};
}

/* In page units. Every rule errs by this to the safe side, so that it still holds for coordinates
 * that are rounded to thousandths. */
#define ALLOWANCE 0.008

static ClarityLengths clarity_lengths(double em, double per_unit) {
    double allowance = ALLOWANCE * per_unit;
    return (ClarityLengths){.same_place = greater(0.3 * em - allowance, 0),
                            .nearer = 0.15 * em + allowance,
                            .beside = 0.4 * em + allowance,
                            .through = 0.06 * em + allowance,
                            .grazes = 0.2 * em + allowance,
                            .tangles = 0.15 * em + allowance,
                            .leader_start = greater(0.5 * em - allowance, 0),
                            .fused = 0.15 * em + allowance,
                            .allowance = allowance};
}

FixedPage page_for(const Problem *problem) {
    BoxSize usual = usual_box(problem);
    int halvings = MOST_HALVINGS;
    while ((Fixed)(usual.width > usual.height ? usual.width : usual.height) << halvings >
           LONGEST_FIXED_LABEL)
        halvings--;
    FixedPage page = {
        .problem = problem, .halvings = halvings, .fixed_per_unit = MILLI << halvings};
    page.padding = page_fixed_size(&page, problem->padding);
    page.sizes = problem->fit == FIT_EXACT ? problem->boxes : NULL;
    page.usual_label = page_fixed_size(&page, usual);
    page.em = (Fixed)problem->em << halvings;
    if (problem->clarity)
        page.clarity = clarity_lengths((double)page.em, page.fixed_per_unit);
    return page;
}

/* In page units: above the error of a caller's arithmetic, and under half of a fixed step. */
#define NOISE 1e-7

Rect frame_reach(Rect frame) {
    Rect inner = rect_grown(frame, -NOISE / 2);
    return rect_grown((Rect){floor(inner.left * MILLI) / MILLI, floor(inner.top * MILLI) / MILLI,
                             ceil(inner.right * MILLI) / MILLI, ceil(inner.bottom * MILLI) / MILLI},
                      NOISE);
}

void page_set_viewport(FixedPage *page, const Viewport *viewport) {
    page->unit_frame = frame_reach(viewport->frame);
    double beyond[SIDE_CENTER + 1] = {0};
    beyond[page->problem->side] = -viewport->overhang;
    FixedBox frame = page_fixed_box(
        page, rect_inset(page->unit_frame, (Insets){beyond[SIDE_LEFT], beyond[SIDE_ABOVE],
                                                    beyond[SIDE_RIGHT], beyond[SIDE_BELOW]}));
    page->level = viewport->level;
    page->zoom = viewport->zoom;
    page->frame = frame;
    page->spots = viewport->spots;
    page->deeper_levels = viewport->deeper_levels;
    page->is_crowded = page->problem->clarity && viewport->crowding.share > 0;
    page->spared = viewport->crowding.spared;
    page->period = viewport->wraps ? frame.right - frame.left : 0;
}

void page_set_ranking(FixedPage *page, const Ranking *ranking) {
    page->ranking = ranking;
    page->rank_step = ((uint64_t)1 << 48) / (ranking->count ? ranking->count : 1);
}
