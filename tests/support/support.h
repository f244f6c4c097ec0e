/* What every test program shares: its main function, scratch files and seeded numbers. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <check.h>
#include <glib.h>
#include <stdint.h>
#include <string.h>

/* Declares a test and adds it to the program's suite. SEEDED_TEST runs it with _i from 0 up. */
#define SEEDED_TEST(name, runs)                                                                    \
    static void name##_body(int _i);                                                               \
    __attribute__((constructor)) static void name##_add(void) {                                    \
        static const TTest test = {#name, name##_body, __FILE__, __LINE__};                        \
        add_test(&test, runs);                                                                     \
    }                                                                                              \
    static void name##_body(int _i __attribute__((unused)))
#define TEST(name) SEEDED_TEST(name, 1)

#define assert_contains(text, part)                                                                \
    ck_assert_msg(strstr((text), (part)), "\"%.900s\" lacks \"%s\"", (text), (part))

void add_test(const TTest *test, int runs);

/* Each test starts in an empty folder of its own, which is removed afterwards. */
void write_file(const char *path, const char *text);
void write_bytes(const char *path, const void *bytes, size_t size);

/* These results live until the test ends. `size` may be NULL. */
const char *read_file(const char *path, size_t *size);
const char *source_path(const char *relative);
const char *text_of(const char *format, ...) G_GNUC_PRINTF(1, 2);
void *keep(void *memory, GDestroyNotify release);

void seed_random(uint64_t seed);
uint32_t random_below(uint32_t bound);
double random_between(double low, double high);

#endif
