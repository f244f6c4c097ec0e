/* The rounds that build and improve a layout, and their parts. rounds.c has them in a table. */
#ifndef TMAP_PLACE_ROUNDS_H
#define TMAP_PLACE_ROUNDS_H

#include "place/search.h"

/* Runs the rounds that the problem calls for. Over levels, `view` is a layout of the first, whose
 * labels are followed where that costs nothing. Otherwise it is NULL. */
void run_rounds(Layout *layout, const Layout *view);

/* Adds to a finished view the points from this rank on that have since begun to compete. */
void run_refill(Layout *layout, uint32_t first_rank);

/* selection.c. Runs the rounds of one view as often as it takes to meet the limit on labels and
 * the repeat distance, and leaves in `layout->excluded` why each other point was left out. */
void run_with_selection(Layout *layout);

/* The same reasons, for a view of a layout over levels. */
void explain_selection(Layout *layout);

/* hold.c. Places the held labels that still fit. No later round moves them. */
void hold_labels(Layout *layout);

/* Between these two, held labels may move or be dropped, unless they are placed by hand. Those
 * that stayed are then held again. */
void loosen_holds(Layout *layout);
void tighten_holds(Layout *layout);

/* stacks.c. With a side, places and holds the columns or rows of the names that crowd there. Boxes
 * must have their final sizes. */
void stack_labels(Layout *layout);

/* Labels keep their corners, and their boxes shrink to their text. Those that are larger than the
 * uniform box are left for the greedy pass. */
void shrink_to_text(Layout *layout);

/* Gives the view's labels all their levels, where they are free at each. */
void follow_view(Layout *layout, const Layout *view);

/* trellis/pass.c. Section 4 of the paper: each point in turn takes its least expensive corner. */
void run_single_pass(Layout *layout);

/* Closes a placed label's own corners in the trellis, and those that it takes from others. */
void occlude_for_label(Layout *layout, uint32_t point);

typedef struct {
    uint32_t ranks;       /* it stops after so many; 0 for all */
    bool only_adds;       /* over levels: no label yields, since all have had a turn */
    bool only_lines;      /* with that: the turn of lines, which have had none */
    const Search *search; /* over levels: gains more of them, and the pass ends with its steps */
} GreedyPass;

/* greedy.c. Afterwards no point is kept from a level by lesser labels alone. */
void run_greedy(Layout *layout, GreedyPass pass);

/* leaders/leader_search.c. Admits the most important dropped labels of one view with leaders, or
 * with `afresh` places those of the saved layout anew, and drops the lesser ones that are then in
 * the way. Each `attempt` tries other candidates, and those after 0 try for longer, within one
 * budget of work that attempt 1 renews. Returns how many ranks it covered: 0, with no change, if
 * that is spent or the view wraps. */
uint32_t run_leader_search(Layout *layout, bool afresh, unsigned attempt);

/* Its memory, for a problem of so many points. NULL if that is short. */
ConflictGraph *conflict_graph_new(uint32_t count);
void conflict_graph_free(ConflictGraph *graph);

#endif
