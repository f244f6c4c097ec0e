#include "place/leaders/leaders.h"

#include <stdlib.h>
#include <string.h>

#include "place/rounds.h"

enum { MOST_CACHE_BITS = 18 };
enum { WORK_PER_SET = 8, NEIGHBOURS_PER_WORK = 2 };
enum { LEFT, TOP, RIGHT, BOTTOM };

/* About 512 sets for each label. */
static int cache_bits_for(size_t count) {
    int bits = 9;
    for (; count > 1 && bits < MOST_CACHE_BITS; count /= 2)
        bits++;
    return bits;
}

ConflictGraph *conflict_graph_new(uint32_t count) {
    ConflictGraph *graph = malloc(sizeof *graph);
    if (!graph)
        return NULL;
    size_t most = count < MOST_SEARCH_LABELS ? count : MOST_SEARCH_LABELS;
    *graph = (ConflictGraph){.capacity = (unsigned)most,
                             .labels = malloc((most + 1) * sizeof(SearchLabel)),
                             .neighbours = malloc((most * most + 1) * sizeof(Neighbour)),
                             .cache = malloc(sizeof(CachedSet) << cache_bits_for(most))};
    if (graph->labels && graph->neighbours && graph->cache)
        return graph;
    conflict_graph_free(graph);
    return NULL;
}

void conflict_graph_free(ConflictGraph *graph) {
    if (!graph)
        return;
    free(graph->labels);
    free(graph->neighbours);
    free(graph->cache);
    free(graph);
}

static void find_footprints(const ConflictGraph *graph, SearchLabel *label) {
    const FixedPage *page = layout_page(graph->layout);
    label->reach = box_around(page_anchor(page, label->wanted.point), 0);
    for (unsigned entry = 0; entry < label->list.count; entry++) {
        LayoutLabel wanted = label->wanted;
        wanted.candidate = label->list.candidates[entry];
        label->footprints[entry] = label_footprint(graph->layout, &wanted, 0);
        label->bounds[entry] = footprint_bounds(page, &label->footprints[entry]);
        label->reach = box_union(label->reach, label->bounds[entry]);
    }
}

/* In cells from the corner of the label's reach, and no further than one cell outside that. */
static void to_grid(const ConflictGraph *graph, const SearchLabel *label, FixedBox box,
                    int16_t cells[4]) {
    FixedBox reach = label->reach;
    const Fixed sides[] = {box.left - reach.left, box.top - reach.top, box.right - reach.left,
                           box.bottom - reach.top};
    for (int side = LEFT; side <= BOTTOM; side++)
        cells[side] = (int16_t)lesser_fixed(greater_fixed(sides[side] >> graph->grid_shift, -1),
                                            INT16_MAX - 1);
}

static void find_cells(const ConflictGraph *graph, SearchLabel *label) {
    for (unsigned entry = 0; entry < LONGEST_SHORTLIST; entry++) {
        int16_t cells[4] = {INT16_MAX, INT16_MAX, INT16_MIN, INT16_MIN};
        if (entry < label->list.count)
            to_grid(graph, label, label->bounds[entry], cells);
        for (int side = LEFT; side <= BOTTOM; side++)
            label->cells[side][entry] = cells[side];
    }
}

void conflict_graph_start(ConflictGraph *graph) {
    SearchLabel *end = graph->labels + graph->count;
    graph->grid_shift = 0;
    for (SearchLabel *label = graph->labels; label < end; label++) {
        find_footprints(graph, label);
        FixedBox reach = label->reach;
        Fixed side = greater_fixed(reach.right - reach.left, reach.bottom - reach.top);
        while (side >> graph->grid_shift >= INT16_MAX / 2)
            graph->grid_shift++;
    }
    Neighbour *next = graph->neighbours;
    for (SearchLabel *label = graph->labels; label < end; label++) {
        find_cells(graph, label);
        label->neighbours = next;
        for (const SearchLabel *other = graph->labels; other < end; other++)
            if (other != label && boxes_overlap(label->reach, other->reach))
                *next++ = (Neighbour){.label = (uint16_t)(other - graph->labels), .entry = DROPPED};
        label->neighbour_count = (unsigned)(next - label->neighbours);
    }
    memset(graph->entries, DROPPED, graph->count);
    graph->cache_bits = cache_bits_for(graph->count);
    memset(graph->cache, 0, sizeof(CachedSet) << graph->cache_bits);
}

/* The label's entries that conflict with one of another's. */
static EntrySet entries_blocked(ConflictGraph *graph, const SearchLabel *label,
                                const SearchLabel *other, unsigned other_entry) {
    const Footprint *footprint = &other->footprints[other_entry];
    int16_t theirs[4];
    to_grid(graph, label, other->bounds[other_entry], theirs);
    /* Two plain loops without branches, the first of which the compiler vectorises. */
    uint8_t near[LONGEST_SHORTLIST], entries[LONGEST_SHORTLIST];
    for (unsigned entry = 0; entry < LONGEST_SHORTLIST; entry++)
        near[entry] = (label->cells[LEFT][entry] <= theirs[RIGHT]) &
                      (label->cells[TOP][entry] <= theirs[BOTTOM]) &
                      (label->cells[RIGHT][entry] >= theirs[LEFT]) &
                      (label->cells[BOTTOM][entry] >= theirs[TOP]);
    unsigned count = 0;
    for (unsigned entry = 0; entry < LONGEST_SHORTLIST; entry++) {
        entries[count] = (uint8_t)entry;
        count += near[entry];
    }
    graph->work += WORK_PER_SET + count;
    EntrySet set = {0};
    for (unsigned i = 0; i < count; i++) {
        unsigned entry = entries[i];
        Conflict conflict =
            footprints_conflict(layout_page(graph->layout), footprint, &label->footprints[entry]);
        bool blocked = layout_forbids(graph->layout, conflict, &other->wanted, &label->wanted);
        set.words[entry / 64] |= (uint64_t)blocked << entry % 64;
    }
    return set;
}

static EntrySet cached_entries_blocked(ConflictGraph *graph, unsigned index, unsigned other,
                                       unsigned entry) {
    const SearchLabel *ours = &graph->labels[index], *theirs = &graph->labels[other];
    if (entry == DROPPED || !boxes_overlap(theirs->bounds[entry], ours->reach))
        return (EntrySet){0};
    uint32_t key = (index * MOST_SEARCH_LABELS + other) * LONGEST_SHORTLIST + entry + 1;
    CachedSet *cached = &graph->cache[key * 0x9E3779B1U >> (32 - graph->cache_bits)];
    if (cached->key != key)
        *cached = (CachedSet){key, entries_blocked(graph, ours, theirs, entry)};
    return cached->blocked;
}

void conflict_graph_refresh(ConflictGraph *graph, unsigned index) {
    const SearchLabel *label = &graph->labels[index];
    graph->work += WORK_PER_SET + label->neighbour_count / NEIGHBOURS_PER_WORK;
    for (Neighbour *it = label->neighbours; it < label->neighbours + label->neighbour_count; it++) {
        if (it->entry == graph->entries[it->label])
            continue;
        it->entry = graph->entries[it->label];
        it->blocked = cached_entries_blocked(graph, index, it->label, it->entry);
    }
}
