/* The parts of the bash completion that come from the commands and options. */
#include <glib.h>
#include <stdio.h>

#include "describe.h"
#include "trellismap.h"

void print_completion_commands(void) {
    for (size_t command = 0; tmap_command_name(command); command++)
        printf("    commands+=' %s'\n", tmap_command_name(command));
}

void print_completion_options(void) {
    const char *name;
    for (size_t command = 0; (name = tmap_command_name(command)); command++) {
        printf("    %s) inputs='%s' options='--help --help-all", name,
               g_str_has_prefix(tmap_command_usage(command), "FOLDER") ? "directory" : "file");
        const tmap_option *option;
        for (size_t i = 0; (option = tmap_option_at(name, i)); i++)
            printf(" --%s", tmap_option_name(option));
        puts("' ;;");
    }
}

static void print_value(const char *command, const tmap_option *option) {
    printf("    '%s --%s'", command, tmap_option_name(option));
    if (tmap_option_letter(option))
        printf(" | '%s -%c'", command, tmap_option_letter(option));
    putchar(')');
    if (tmap_option_words(option)) {
        g_autofree char *words = g_strdelimit(g_strdup(tmap_option_words(option)), "|", ' ');
        printf(" words='%s'", words);
    }
    printf("%s ;;\n", tmap_option_takes_path(option) ? " paths='file'" : "");
}

void print_completion_values(void) {
    const char *name;
    const tmap_option *option;
    for (size_t command = 0; (name = tmap_command_name(command)); command++)
        for (size_t i = 0; (option = tmap_option_at(name, i)); i++)
            if (tmap_option_value(option))
                print_value(name, option);
}
