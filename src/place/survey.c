#include "place/survey.h"

#include "place/scenery.h"

typedef struct {
    const Layout *layout;
    const uint32_t *standings;
    uint32_t point, standing;
    unsigned most_rivals;
    Survey *survey;
} Surveyor;

static bool is_listed(const Survey *survey, uint32_t point) {
    for (unsigned i = 0; i < survey->rival_count; i++)
        if (survey->rivals[i] == point)
            return true;
    for (unsigned i = 0; i < survey->lesser_count && i < MOST_LESSER; i++)
        if (survey->lesser[i] == point)
            return true;
    return false;
}

static inline bool note_label(void *context, uint32_t other) {
    const Surveyor *surveyor = context;
    Survey *survey = surveyor->survey;
    if (other == surveyor->point || (surveyor->layout->field.period && is_listed(survey, other)))
        return true;
    if (surveyor->layout->marks[other] & (MARK_HELD | MARK_MOVING))
        return false;
    if (surveyor->standings[other] <= surveyor->standing) {
        if (survey->rival_count == surveyor->most_rivals)
            return false;
        survey->rivals[survey->rival_count++] = other;
        return true;
    }
    if (survey->lesser_count < MOST_LESSER)
        survey->lesser[survey->lesser_count] = other;
    survey->lesser_count++;
    survey->loss += label_worth(surveyor->layout, other);
    return true;
}

void survey_spot(const Layout *layout, uint32_t point, Spot spot, uint32_t standing,
                 unsigned most_rivals, Survey *survey) {
    survey->rival_count = survey->lesser_count = 0;
    survey->loss = 0;
    Surveyor surveyor = {layout, layout->problem->ranking->standing, point, standing, most_rivals,
                         survey};
    survey->possible = layout_search(layout, point, spot, note_label, &surveyor) &&
                       scenery_allows(layout, point, spot);
}
