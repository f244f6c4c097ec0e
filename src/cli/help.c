/* --help, from the table of options. */
#include <glib.h>
#include <stdio.h>

#include "cli/cli.h"

enum {
    HELP_COLUMN = 26,
    FEW_OPTIONS = 12, /* a command with no more than this shows them all */
};

static void print_example(size_t command, size_t example) {
    printf("  trellismap %s %s\n", tmap_command_name(command),
           tmap_command_example(command, example));
}

void print_overview(void) {
    puts("Label named points on charts, maps and tiles.\n\n"
         "Usage: trellismap COMMAND [OPTION...]\n\n"
         "Commands:");
    for (size_t command = 0; tmap_command_name(command); command++)
        printf("  %-9s%s\n", tmap_command_name(command), tmap_command_help(command));
    puts("\nExamples:");
    for (size_t command = 0; tmap_command_name(command); command++)
        print_example(command, 0);
    puts("\nFor options, see trellismap COMMAND --help. A - is standard input or output.\n"
         "Exit status: 0 success, 1 differences found, 2 any error.");
}

static void print_option(const tmap_option *option) {
    int width = printf("  ");
    if (tmap_option_letter(option))
        width += printf("-%c, ", tmap_option_letter(option));
    width += printf("--%s", tmap_option_name(option));
    if (tmap_option_value(option))
        width += printf(" %s", tmap_option_value(option));
    if (width + 2 > HELP_COLUMN) {
        putchar('\n');
        width = 0;
    }
    printf("%*s%s\n", HELP_COLUMN - width, "", tmap_option_help(option));
}

/* Returns how many it left out. */
static size_t print_options(const char *command, bool every_option) {
    const char *group = NULL;
    size_t left_out = 0;
    const tmap_option *option;
    for (size_t i = 0; (option = tmap_option_at(command, i)); i++) {
        if (!every_option && !tmap_option_is_common(option)) {
            left_out++;
            continue;
        }
        if (g_strcmp0(group, tmap_option_group(option)) != 0)
            printf("%s%s:\n", every_option || !group ? "\n" : "", tmap_option_group(option));
        group = tmap_option_group(option);
        print_option(option);
    }
    return left_out;
}

void print_command_help(size_t command, bool every_option) {
    const char *name = tmap_command_name(command);
    printf("%s.\n\nUsage: trellismap %s %s [OPTION...]\n", tmap_command_help(command), name,
           tmap_command_usage(command));
    size_t left_out = print_options(name, every_option || !tmap_option_at(name, FEW_OPTIONS));
    puts("\nExamples:");
    for (size_t example = 0; tmap_command_example(command, example); example++)
        print_example(command, example);
    if (left_out)
        printf("\nFor %zu more options, see trellismap %s --help-all.\n", left_out, name);
}
