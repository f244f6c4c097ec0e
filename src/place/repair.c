/* Chains of moves that make room for a dropped label. */
#include "place/stages.h"
#include "place/survey.h"

enum { JOURNAL_SIZE = 512 };

typedef struct {
    unsigned depth;                  /* the most labels in a chain */
    int64_t per_point;               /* steps that one dropped point may take */
    int64_t at_least, per_placement; /* steps in all */
} Budget;

/* By effort. The fast one moves nothing, and runs only to find leaders. */
static const Budget BUDGETS[] = {{0, 0, 30000, 0}, {5, 160, 30000, 12}, {7, 4000, 2000000, 40}};

typedef struct {
    Layout *layout;
    uint32_t standing; /* of the point being admitted: labels below it may be dropped */
    int64_t steps;
    unsigned changes;
    Choice journal[JOURNAL_SIZE]; /* each change's earlier state */
} Chain;

static void change(Chain *chain, uint32_t point, Spot spot) {
    chain->journal[chain->changes++] =
        (Choice){.point = point, .spot = chain->layout->spots[point]};
    layout_move(chain->layout, point, spot);
}

static void undo_to(Chain *chain, unsigned changes) {
    while (chain->changes > changes) {
        Choice earlier = chain->journal[--chain->changes];
        layout_move(chain->layout, earlier.point, earlier.spot);
    }
}

static bool find_room(Chain *chain, uint32_t point, Spot left, unsigned depth);

static bool try_spot(Chain *chain, uint32_t point, Spot spot, const Survey *survey,
                     unsigned depth) {
    Layout *layout = chain->layout;
    unsigned start = chain->changes;
    if (start + MOST_RIVALS + MOST_LESSER + 1 > JOURNAL_SIZE)
        return false;
    Spot left[MOST_RIVALS];
    for (unsigned i = 0; i < survey->rival_count; i++) {
        left[i] = layout->spots[survey->rivals[i]];
        change(chain, survey->rivals[i], TMAP_UNPLACED);
    }
    for (unsigned i = 0; i < survey->lesser_count; i++)
        change(chain, survey->lesser[i], TMAP_UNPLACED);
    change(chain, point, spot);

    layout->marks[point] |= MARK_MOVING;
    unsigned settled = 0;
    while (settled < survey->rival_count &&
           find_room(chain, survey->rivals[settled], left[settled], depth - 1))
        settled++;
    layout->marks[point] &= (uint8_t)~MARK_MOVING;
    if (settled < survey->rival_count)
        undo_to(chain, start);
    return settled == survey->rival_count;
}

typedef struct {
    Spot spot;
    Survey survey;
} Opening;

static bool is_easier(const Survey *a, const Survey *b) {
    return a->rival_count != b->rival_count ? a->rival_count < b->rival_count : a->loss < b->loss;
}

/* Places a lifted label anywhere but where it `left`, moving up to `depth` others in a row. */
static bool find_room(Chain *chain, uint32_t point, Spot left, unsigned depth) {
    enum { MOST_OPENINGS = 8 };
    Opening openings[MOST_OPENINGS + 1];
    unsigned count = 0;
    for (Spot spot = 1; spot && chain->steps > 0;
         spot = layout_next_spot(chain->layout, spot, true)) {
        /* No label goes further out than it must, even to spare lesser ones. */
        bool new_ring = spot > NEAR_SPOTS && spot_direction(spot) == 0;
        if (new_ring && count && !openings[0].survey.rival_count)
            break;
        if (spot == left)
            continue;
        chain->steps--;
        Opening opening = {.spot = spot};
        survey_spot(chain->layout, point, opening.spot, chain->standing, depth < 2 ? depth : 2,
                    &opening.survey);
        if (!opening.survey.possible || opening.survey.lesser_count > MOST_LESSER)
            continue;
        unsigned at = count;
        for (; at > 0 && is_easier(&opening.survey, &openings[at - 1].survey); at--)
            openings[at] = openings[at - 1];
        openings[at] = opening;
        count += count < MOST_OPENINGS;
        if (!opening.survey.rival_count && !opening.survey.lesser_count)
            break;
    }
    for (unsigned i = 0; i < count; i++)
        if (try_spot(chain, point, openings[i].spot, &openings[i].survey, depth))
            return true;
    return false;
}

static void admit(Chain *chain, uint32_t point, unsigned depth) {
    Layout *layout = chain->layout;
    chain->standing = layout->problem->ranking->standing[point];
    chain->changes = 0;
    if (!find_room(chain, point, TMAP_UNPLACED, depth) || layout_is_measured(layout, point))
        return;
    /* Only now that its least size fits is the text worth shaping. */
    undo_to(chain, 0);
    layout_measure(layout, point);
    find_room(chain, point, TMAP_UNPLACED, depth);
}

void run_repair(Layout *layout) {
    const Ranking *ranking = layout->problem->ranking;
    Budget budget = BUDGETS[layout->problem->effort];
    if (layout->problem->leaders)
        budget = (Budget){budget.depth / 2, budget.per_point + COARSE_SPOTS * 4,
                          budget.at_least * 2, budget.per_placement + COARSE_SPOTS};
    int64_t steps = budget.at_least + budget.per_placement * layout->placed;
    Chain chain = {.layout = layout};
    for (uint32_t rank = 0; rank < ranking->count && steps > 0; rank++) {
        uint32_t point = ranking->order[rank];
        if (layout->spots[point] || !field_competes(&layout->field, point))
            continue;
        chain.steps = budget.per_point;
        admit(&chain, point, budget.depth);
        steps -= budget.per_point - chain.steps;
    }
}
