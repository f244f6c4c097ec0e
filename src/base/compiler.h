/* The compilers' extensions that the engine uses, each with a plain C fallback. TMAP_PLAIN_C takes
 * the fallbacks, so that they can be tested. */
#ifndef TMAP_BASE_COMPILER_H
#define TMAP_BASE_COMPILER_H

#include <stdint.h>

#if defined(__GNUC__) && !defined(TMAP_PLAIN_C)

#define ALWAYS_INLINE __attribute__((always_inline))
#define PREFETCH(address) __builtin_prefetch(address)
#ifdef __MINGW32__
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(gnu_printf, format_at, first_at)))
#else
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#endif

/* GCC cannot align the stack for AVX2 on Windows. */
#if defined(__x86_64__) && !defined(_WIN32)
#define TARGET_AVX2 __attribute__((target("avx2")))
#define CPU_HAS_AVX2 __builtin_cpu_supports("avx2")
#endif

/* Each takes a number that is not 0, and counts from 0. */
static inline unsigned lowest_bit(uint64_t bits) {
    return (unsigned)__builtin_ctzll(bits);
}

static inline unsigned highest_bit(uint64_t bits) {
    return 63 - (unsigned)__builtin_clzll(bits);
}

#else

#define ALWAYS_INLINE
#define PREFETCH(address) ((void)(address))
#define PRINTF_LIKE(format_at, first_at)

static inline unsigned highest_bit(uint64_t bits) {
    unsigned bit = 0;
    while (bits >>= 1)
        bit++;
    return bit;
}

static inline unsigned lowest_bit(uint64_t bits) {
    return highest_bit(bits & (~bits + 1));
}

#endif

#endif
