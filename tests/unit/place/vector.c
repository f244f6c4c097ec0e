/* The vector kernel against the portable one. */
#include "cases.h"
#include "place/trellis/kernel.h"

/* Without a vector kernel, the test would compare the portable one with itself. */
__attribute__((constructor)) static void skip_without_a_vector_kernel(void) {
    if (fastest_kernel().occlude == portable_kernel().occlude)
        skip_program("this processor has no AVX2.");
}

SEEDED_TEST(vector_and_portable_paths_agree, 45) {
    Fit fit = _i / 15;
    /* Large enough for a crowded neighbourhood to overflow 32-bit sums. */
    Case *fast = make_case(_i, 30000, fit, EFFORT_FAST),
         *portable = make_case(_i, 30000, fit, EFFORT_FAST);
    portable->problem.portable = true;
    ck_assert(memcmp(candidates_of(fast, solve(fast)), candidates_of(portable, solve(portable)),
                     30000 * sizeof(Candidate)) == 0);
}
