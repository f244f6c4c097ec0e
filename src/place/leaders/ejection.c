#include "place/leaders/leaders.h"

#include "base/random.h"

/* In the unit of candidate_penalty. Ejecting a label costs more each time, or chains would go
 * round in circles. The noise makes chains with different seeds differ. */
enum { EJECTION_COST = 300, COST_PER_TURN = 50, MOST_NOISE = 200, DROP_COST = 1000000 };

/* A hash, and not the next of a stream, so that it does not depend on the other candidates. */
static unsigned noise_of(uint64_t key, Candidate candidate) {
    uint64_t bits = (key ^ candidate) * 0x9E3779B97F4A7C15U;
    return (unsigned)((bits ^ bits >> 32) * 0xBF58476D1CE4E5B9U >> 56) * MOST_NOISE / 256;
}

static unsigned cost_of(const SearchLabel *label, unsigned entry) {
    return entry == DROPPED ? DROP_COST : label->list.costs[entry];
}

/* The cheapest entry that nothing is in the way of, or DROPPED. */
static unsigned first_free(const SearchLabel *label) {
    for (unsigned word = 0; word < SHORTLIST_WORDS; word++) {
        uint64_t taken = 0;
        for (unsigned i = 0; i < label->neighbour_count; i++)
            taken |= label->neighbours[i].blocked.words[word];
        if (~taken) {
            unsigned entry = word * 64 + lowest_bit(~taken);
            return entry < label->list.count ? entry : DROPPED;
        }
    }
    return DROPPED;
}

/* Counting what it ejects. Only entries that cost less than `limit` by themselves are open. */
static unsigned cheapest_entry(const Ejection *chain, const SearchLabel *label, uint64_t key,
                               unsigned limit) {
    unsigned best = first_free(label), least = cost_of(label, best);
    if (least <= EJECTION_COST && least < limit)
        return best;
    if (least >= limit) {
        best = DROPPED;
        least = DROP_COST;
    }
    uint32_t ejecting[LONGEST_SHORTLIST] = {0};
    for (unsigned i = 0; i < label->neighbour_count; i++) {
        unsigned turns = chain->turns[label->neighbours[i].label];
        unsigned cost = EJECTION_COST + COST_PER_TURN * turns;
        for (unsigned word = 0; word < SHORTLIST_WORDS; word++)
            for (uint64_t left = label->neighbours[i].blocked.words[word]; left; left &= left - 1)
                ejecting[word * 64 + lowest_bit(left)] += cost;
    }
    for (unsigned entry = 0; entry < label->list.count && label->list.costs[entry] < limit;
         entry++) {
        unsigned cost = label->list.costs[entry] + ejecting[entry];
        if (cost >= least)
            continue;
        cost += noise_of(key, label->list.candidates[entry]);
        best = cost < least ? entry : best;
        least = cost < least ? cost : least;
    }
    return best;
}

static void eject(Ejection *chain, unsigned index) {
    if (!chain->turns[index]) {
        chain->turns[index] = 1;
        chain->entry_before[index] = chain->graph->entries[index];
        chain->moved[chain->moved_count++] = (uint16_t)index;
    }
    chain->graph->entries[index] = DROPPED;
    chain->waiting[chain->waiting_count++] = (uint16_t)index;
}

static void place(Ejection *chain, unsigned index, unsigned entry) {
    const SearchLabel *label = &chain->graph->labels[index];
    for (unsigned i = 0; i < label->neighbour_count; i++)
        if (entry_set_has(&label->neighbours[i].blocked, entry))
            eject(chain, label->neighbours[i].label);
    chain->graph->entries[index] = (uint8_t)entry;
    chain->turns[index]++;
}

/* Gives each moved label its cheapest free entry, which is often the one that it had. Returns by
 * how much the total cost is then lower than before the chain. */
static int64_t settle(Ejection *chain) {
    SearchLabel *labels = chain->graph->labels;
    for (bool changed = true; changed;) {
        changed = false;
        for (const uint16_t *index = chain->moved; index < chain->moved + chain->moved_count;
             index++) {
            conflict_graph_refresh(chain->graph, *index);
            unsigned entry = first_free(&labels[*index]);
            if (entry < chain->graph->entries[*index]) {
                chain->graph->entries[*index] = (uint8_t)entry;
                changed = true;
            }
        }
    }
    int64_t gain = 0;
    for (const uint16_t *index = chain->moved; index < chain->moved + chain->moved_count; index++)
        gain += (int64_t)cost_of(&labels[*index], chain->entry_before[*index]) -
                cost_of(&labels[*index], chain->graph->entries[*index]);
    return gain;
}

bool ejection_try(Ejection *chain, unsigned first, unsigned most_steps, uint64_t seed) {
    SearchLabel *labels = chain->graph->labels;
    unsigned limit = cost_of(&labels[first], chain->graph->entries[first]);
    chain->waiting_count = chain->moved_count = 0;
    eject(chain, first);
    /* Each waiting label needs a step of its own. */
    for (unsigned left = most_steps; chain->waiting_count && chain->waiting_count <= left; left--) {
        chain->steps++;
        unsigned index = chain->waiting[chain->waiting_count - 1];
        conflict_graph_refresh(chain->graph, index);
        uint64_t key = random_next(&(Random){labels[index].seed + seed + chain->turns[index]});
        unsigned entry =
            cheapest_entry(chain, &labels[index], key, index == first ? limit : DROP_COST);
        if (entry == DROPPED)
            break;
        chain->waiting_count--;
        place(chain, index, entry);
    }
    bool better = !chain->waiting_count && settle(chain) > 0;
    for (const uint16_t *index = chain->moved; index < chain->moved + chain->moved_count; index++) {
        if (!better)
            chain->graph->entries[*index] = chain->entry_before[*index];
        chain->turns[*index] = 0;
    }
    return better;
}
