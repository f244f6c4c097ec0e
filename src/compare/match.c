#include "compare/match.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>

#include "base/random.h"
#include "base/run_context.h"

/* What must agree. ROUNDED compares six significant digits, since a spreadsheet saves only the
 * digits that it shows. */
enum { BY_KEY = 1, BY_NAME = 2, BY_COORDINATES = 4, ROUNDED = 8, IF_UNIQUE = 16 };

static const unsigned RULES[] = {BY_KEY,
                                 BY_NAME | BY_COORDINATES,
                                 BY_NAME | BY_COORDINATES | ROUNDED,
                                 BY_NAME | IF_UNIQUE,
                                 BY_COORDINATES | IF_UNIQUE,
                                 BY_COORDINATES | ROUNDED | IF_UNIQUE};

/* The unmatched points that agree under a rule. Those from `theirs` are linked through `next`. */
typedef struct {
    const Identity *example;
    uint32_t first, their_count, our_count;
} MatchGroup;

typedef struct {
    unsigned rule;
    MatchGroup *groups;
    size_t group_count;
    uint32_t *next, *matches;
    bool *taken;
} Matcher;

Identity *identities_of(PlacementLevel level) {
    Identity *identities = malloc((level.count + 1) * sizeof *identities);
    for (size_t i = 0; identities && i < level.count; i++)
        identities[i] = (Identity){level.rows[i].key, level.rows[i].label, level.rows[i].data,
                                   level.rows[i].layer};
    return identities;
}

uint64_t number_bits(double value) {
    uint64_t bits;
    value = isnan(value) ? INFINITY : value + 0.0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static uint64_t coordinate_bits(unsigned rule, double value) {
    if (rule & ROUNDED && value != 0) {
        /* Nudged, so that a decimal half rounds one way whatever digits followed it. */
        double scale = pow(10, 5 - floor(log10(fabs(value))));
        value = floor(value * scale + 0.5001) / scale;
    }
    return number_bits(value);
}

static bool applies(unsigned rule, const Identity *point) {
    if (rule & BY_COORDINATES)
        return !isnan(point->data.x) && !isnan(point->data.y);
    return *(rule & BY_KEY ? point->key : point->label);
}

static bool agree(unsigned rule, const Identity *a, const Identity *b) {
    return (!(rule & BY_KEY) ||
            (g_str_equal(a->key, b->key) && g_strcmp0(a->layer, b->layer) == 0)) &&
           (!(rule & BY_NAME) || g_str_equal(a->label, b->label)) &&
           (!(rule & BY_COORDINATES) ||
            (coordinate_bits(rule, a->data.x) == coordinate_bits(rule, b->data.x) &&
             coordinate_bits(rule, a->data.y) == coordinate_bits(rule, b->data.y)));
}

/* The point's group, or the empty one where it belongs. */
static MatchGroup *group_for(const Matcher *matcher, const Identity *point) {
    unsigned rule = matcher->rule;
    Random hash = {rule & BY_KEY    ? hash_text(point->key)
                   : rule & BY_NAME ? hash_text(point->label)
                                    : 0};
    for (int axis = 0; rule & BY_COORDINATES && axis < 2; axis++)
        hash.state =
            random_next(&hash) ^ coordinate_bits(rule, axis ? point->data.y : point->data.x);
    for (size_t at = random_next(&hash) % matcher->group_count;;
         at = (at + 1) % matcher->group_count)
        if (!matcher->groups[at].example || agree(rule, matcher->groups[at].example, point))
            return &matcher->groups[at];
}

/* Points that agree pair off in row order. Returns how many pairs it made. */
static size_t apply_rule(Matcher *matcher, const Identity *ours, size_t our_count,
                         const Identity *theirs, size_t their_count, bool trust_keys) {
    unsigned rule = matcher->rule;
    memset(matcher->groups, 0, matcher->group_count * sizeof *matcher->groups);
    for (size_t i = their_count; i-- > 0 && !is_cancelled_at(i);) {
        if (matcher->taken[i] || !applies(rule, &theirs[i]))
            continue;
        MatchGroup *group = group_for(matcher, &theirs[i]);
        matcher->next[i] = group->example ? group->first : NO_MATCH;
        *group = (MatchGroup){&theirs[i], (uint32_t)i, group->their_count + 1, 0};
    }
    for (size_t i = 0; rule & IF_UNIQUE && i < our_count && !is_cancelled_at(i); i++)
        if (matcher->matches[i] == NO_MATCH && applies(rule, &ours[i]))
            group_for(matcher, &ours[i])->our_count++;
    size_t pairs = 0;
    for (size_t i = 0; i < our_count && !is_cancelled_at(i); i++) {
        MatchGroup *group = matcher->matches[i] == NO_MATCH && applies(rule, &ours[i])
                                ? group_for(matcher, &ours[i])
                                : NULL;
        if (!group || !group->example || group->first == NO_MATCH ||
            (rule & IF_UNIQUE && (group->their_count > 1 || group->our_count > 1)) ||
            (trust_keys && rule != BY_KEY && *ours[i].key && *theirs[group->first].key))
            continue;
        matcher->matches[i] = group->first;
        matcher->taken[group->first] = true;
        group->first = matcher->next[group->first];
        pairs++;
    }
    return pairs;
}

uint32_t *match_points(const Identity *ours, size_t our_count, const Identity *theirs,
                       size_t their_count, bool trust_keys) {
    Matcher matcher = {.groups = malloc((2 * their_count + 1) * sizeof(MatchGroup)),
                       .next = malloc((their_count + 1) * sizeof(uint32_t)),
                       .matches = malloc((our_count + 1) * sizeof(uint32_t)),
                       .taken = calloc(their_count + 1, sizeof(bool))};
    if (matcher.groups && matcher.next && matcher.matches && matcher.taken) {
        memset(matcher.matches, 0xFF, our_count * sizeof *matcher.matches);
        for (size_t i = 0, pairs = 0;
             i < G_N_ELEMENTS(RULES) && pairs < MIN(our_count, their_count) && !is_cancelled();
             i++) {
            matcher.rule = RULES[i];
            matcher.group_count = 2 * (their_count - pairs) + 1;
            pairs += apply_rule(&matcher, ours, our_count, theirs, their_count, trust_keys);
        }
    } else {
        free(matcher.matches);
        matcher.matches = NULL;
    }
    free(matcher.groups);
    free(matcher.next);
    free(matcher.taken);
    return matcher.matches;
}
