#include <glib.h>
#include <stdio.h>

#include "cli/cli.h"

enum { HELP_COLUMN = 26 };

static const struct {
    const char *command, *arguments;
} EXAMPLES[] = {
    {"render", "cities.csv -o cities.pdf"},
    {"render", "cities.csv --zoom 0-3 -o 'cities-{z}.png'"},
    {"place", "cities.csv --size A3-landscape -o placements.csv"},
    {"tiles", "cities.csv --zoom 0-8 -o cities.pmtiles"},
    {"pack", "shard-1 shard-2 -o cities.mbtiles"},
    {"diff", "old.csv new.csv -o changes.png"},
    {"regress", "gallery --report report.html"},
};

/* With no command, the first example of each. */
static void print_examples(const char *command) {
    puts("\nExamples:");
    for (size_t i = 0; i < G_N_ELEMENTS(EXAMPLES); i++)
        if (command ? g_str_equal(command, EXAMPLES[i].command)
                    : !i || !g_str_equal(EXAMPLES[i - 1].command, EXAMPLES[i].command))
            printf("  trellismap %s %s\n", EXAMPLES[i].command, EXAMPLES[i].arguments);
}

void print_overview(void) {
    puts("Label named points on charts, maps and tiles.\n\nUsage: trellismap COMMAND "
         "[OPTION...]\n\nCommands:");
    for (size_t command = 0; tmap_command_name(command); command++)
        printf("  %-9s%s\n", tmap_command_name(command), tmap_command_help(command));
    print_examples(NULL);
    puts("\ntrellismap COMMAND --help lists a command's options. - is standard input or output.\n"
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

void print_command_help(size_t command) {
    const char *name = tmap_command_name(command), *group = "";
    printf("%s.\n\nUsage: trellismap %s %s [OPTION...]\n", tmap_command_help(command), name,
           tmap_command_usage(command));
    print_examples(name);
    const tmap_option *option;
    for (size_t i = 0; (option = tmap_option_at(name, i)); i++) {
        if (!g_str_equal(group, tmap_option_group(option)))
            printf("\n%s:\n", group = tmap_option_group(option));
        print_option(option);
    }
}
