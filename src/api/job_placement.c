/* The public view of one row of placements. */
#include "api/job.h"

struct tmap_placement {
    const Placement *row;
    size_t index;
};

void job_pass_placement(void *context, const Placement *row, uint32_t row_number) {
    tmap_job *job = context;
    pthread_mutex_lock(&job->reporter.lock);
    job->on_placement(job->placement_user, &(tmap_placement){row, row_number - 1});
    pthread_mutex_unlock(&job->reporter.lock);
}

static const Placement *row_of(const tmap_placement *placement) {
    static const Placement NONE = {
        .id = "", .label = "", .text = "", .blocker = "", .layer = "", .status = OUTCOME_EMPTY};
    return placement ? placement->row : &NONE;
}

static tmap_rect public_rect(const Placement *row, Rect rect) {
    return is_placed(row) ? (tmap_rect){rect.left, rect.top, rect.right, rect.bottom}
                          : (tmap_rect){0};
}

size_t tmap_placement_row(const tmap_placement *placement) {
    return placement ? placement->index : 0;
}

int tmap_placement_zoom(const tmap_placement *placement) {
    return row_of(placement)->zoom;
}

tmap_outcome tmap_placement_outcome(const tmap_placement *placement) {
    return (tmap_outcome)row_of(placement)->status;
}

tmap_position tmap_placement_position(const tmap_placement *placement) {
    return row_of(placement)->position;
}

const char *tmap_placement_id(const tmap_placement *placement) {
    return row_of(placement)->id;
}

const char *tmap_placement_label(const tmap_placement *placement) {
    return row_of(placement)->label;
}

const char *tmap_placement_text(const tmap_placement *placement) {
    return row_of(placement)->text;
}

const char *tmap_placement_blocker(const tmap_placement *placement) {
    return row_of(placement)->blocker;
}

const char *tmap_placement_layer(const tmap_placement *placement) {
    return row_of(placement)->layer;
}

double tmap_placement_x(const tmap_placement *placement) {
    return row_of(placement)->at.x;
}

double tmap_placement_y(const tmap_placement *placement) {
    return row_of(placement)->at.y;
}

double tmap_placement_radius(const tmap_placement *placement) {
    return row_of(placement)->radius;
}

tmap_rect tmap_placement_box(const tmap_placement *placement) {
    return public_rect(row_of(placement), row_of(placement)->box);
}

tmap_rect tmap_placement_text_box(const tmap_placement *placement) {
    return public_rect(row_of(placement), row_of(placement)->text_box);
}

static Point leader_end(const Placement *row) {
    return row->position == TMAP_LEADER ? row->leader_end : (Point){0, 0};
}

double tmap_placement_leader_x(const tmap_placement *placement) {
    return leader_end(row_of(placement)).x;
}

double tmap_placement_leader_y(const tmap_placement *placement) {
    return leader_end(row_of(placement)).y;
}

size_t tmap_placement_sheet(const tmap_placement *placement) {
    return row_of(placement)->sheet;
}

const char *tmap_placement_square(const tmap_placement *placement) {
    return row_of(placement)->sheet ? row_of(placement)->square : "";
}
