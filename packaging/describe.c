/* Copies a template from standard input to standard output, filling in its markers. */
#include "describe.h"

#include <glib.h>
#include <stdio.h>
#include <stdlib.h>

static const struct {
    const char *line;
    void (*print)(void);
} MARKERS[] = {
    {"@manual-heading@", print_manual_heading},
    {"@manual-synopsis@", print_manual_synopsis},
    {"@manual-commands@", print_manual_commands},
    {"@manual-options@", print_manual_options},
    {"@manual-examples@", print_manual_examples},
    {"# @completion-commands@", print_completion_commands},
    {"# @completion-options@", print_completion_options},
    {"# @completion-values@", print_completion_values},
};

static void print_line(const char *line) {
    g_autofree char *bare = g_strstrip(g_strdup(line));
    for (size_t i = 0; i < G_N_ELEMENTS(MARKERS); i++) {
        if (g_str_equal(bare, MARKERS[i].line)) {
            MARKERS[i].print();
            return;
        }
    }
    fputs(line, stdout);
}

int main(void) {
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, stdin) > 0)
        print_line(line);
    free(line);
    if (!ferror(stdin) && fflush(stdout) == 0 && !ferror(stdout))
        return EXIT_SUCCESS;
    perror("describe");
    return EXIT_FAILURE;
}
