/* A step picks a label and a position at random. The label goes there if that is free, or in place
 * of one equal, and at a loss with a chance that falls to nothing. No label yields to a lesser. */
#include "base/random.h"
#include "place/stages.h"
#include "place/survey.h"

enum { STEPS_PER_POINT = 16000, MOST_STEPS = 18000000, ROUNDS = 24 };

/* Far down the ranks of a crowded view, a point has no hope and would only waste steps. */
enum { HOPEFULS_PER_LABEL = 3 };

/* The chance, in 65536ths, of accepting the loss of one label in the first round. */
enum { CERTAIN = 1 << 16, FIRST_CHANCE = 4000 };

static uint32_t gather_hopefuls(Layout *layout) {
    const Ranking *ranking = layout->problem->ranking;
    uint64_t room = (uint64_t)layout->placed * HOPEFULS_PER_LABEL;
    uint32_t count = 0;
    for (uint32_t rank = 0; rank < ranking->count; rank++) {
        uint32_t point = ranking->order[rank];
        if (layout->marks[point] & MARK_HELD || !field_competes(&layout->field, point))
            continue;
        if (layout->spots[point] || room) {
            room -= !layout->spots[point];
            layout->queue[count++] = point;
        }
    }
    const Measurer *measurer = &layout->problem->measurer;
    if (layout_knows_text(layout))
        measurer->expect(measurer->context, layout->queue, count);
    for (uint32_t i = 0; i < count; i++)
        layout_measure(layout, layout->queue[i]);
    return count;
}

static void step(Layout *layout, uint32_t point, Spot spot, bool may_lose) {
    const uint32_t *standing = layout->problem->ranking->standing;
    bool placed = layout->spots[point];
    Survey survey;
    survey_spot(layout, point, spot, standing[point], (unsigned)!placed + may_lose, &survey);
    if (!survey.possible || survey.lesser_count > MOST_LESSER ||
        (placed && survey.lesser_count + survey.rival_count > may_lose))
        return;
    for (unsigned i = 0; i < survey.rival_count; i++)
        if (standing[survey.rivals[i]] < standing[point])
            return;
    /* A move may cost only a label that ties, or that is too slight to be missed. */
    if (placed && survey.lesser_count && standing[survey.lesser[0]] < layout->placed)
        return;
    for (unsigned i = 0; i < survey.rival_count; i++)
        layout_lift(layout, survey.rivals[i]);
    for (unsigned i = 0; i < survey.lesser_count; i++)
        layout_lift(layout, survey.lesser[i]);
    layout_move(layout, point, spot);
}

void run_annealing(Layout *layout) {
    uint32_t count = gather_hopefuls(layout), dropped = 0;
    for (uint32_t i = 0; i < count; i++)
        dropped += !layout->spots[layout->queue[i]];
    if (!dropped)
        return;
    uint64_t steps = (uint64_t)count * STEPS_PER_POINT;
    steps = (steps < MOST_STEPS ? steps : MOST_STEPS) / ROUNDS;
    Random random = {0};
    /* A layout too large to settle again within the steps is not shaken at all. */
    uint32_t chance = steps / count < 100 ? 0 : FIRST_CHANCE;
    for (int round = 1; round <= ROUNDS; round++) {
        for (uint64_t i = 0; i < steps; i++) {
            uint64_t bits = random_next(&random);
            uint32_t point = layout->queue[(bits >> 32) * count >> 32];
            Spot spot = (Spot)(1 + (bits >> 16) % (layout->problem->sides ? NEAR_SPOTS : CORNERS));
            if (spot != layout->spots[point])
                step(layout, point, spot, bits % CERTAIN < chance);
        }
        chance = round + 1 < ROUNDS ? chance * 4 / 5 : 0;
    }
}
