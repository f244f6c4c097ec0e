/* Choosing the command, and its exit status. */
#include <glib.h>
#include <stdio.h>

#include "base/nearest.h"
#include "cli/cli.h"
#include "text/font_files.h"

static bool asks_for_all_help(const char *word) {
    return g_str_equal(word, "--help-all");
}

static bool asks_for_help(const char *word) {
    return g_str_equal(word, "--help") || g_str_equal(word, "-h") || asks_for_all_help(word);
}

static int finish_printing(void) {
    if (fflush(stdout) == 0 && !ferror(stdout))
        return 0;
    exit_if_pipe_broke();
    console_error("cannot write to standard output");
    return EXIT_ERROR;
}

static int run_command(size_t command, char **words) {
    for (char **word = words; *word && !g_str_equal(*word, "--"); word++) {
        if (asks_for_help(*word)) {
            print_command_help(command, asks_for_all_help(*word));
            return finish_printing();
        }
    }
    tmap_job *job = tmap_job_new(tmap_command_name(command));
    if (!job) {
        console_error("out of memory");
        return EXIT_ERROR;
    }
    int status = EXIT_ERROR;
    if (apply_arguments(job, tmap_command_name(command), words)) {
        console_attach(job);
        watch_signals(job);
        fonts_skip_system_setup();
        bool done = tmap_job_run(job) == TMAP_OK;
        /* After an interrupt this waits for the end, so the abandoned run's error is not shown. */
        unwatch_signals();
        if (done) {
            status = tmap_job_found_differences(job) ? EXIT_DIFFERENT : 0;
        } else {
            console_erase_bar();
            exit_if_pipe_broke();
            console_job_error(job);
        }
    }
    tmap_job_free(job);
    return status;
}

static int dispatch(const char *name, char **words) {
    g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
    for (size_t command = 0; tmap_command_name(command); command++) {
        if (g_str_equal(name, tmap_command_name(command)))
            return run_command(command, words);
        g_ptr_array_add(names, g_strdup(tmap_command_name(command)));
    }
    const char *nearest = nearest_name(name, (const char *const *)names->pdata, names->len);
    if (nearest)
        console_error("unknown command \"%s\"; did you mean %s?", name, nearest);
    else
        console_error("unknown command \"%s\"; see trellismap --help", name);
    return EXIT_ERROR;
}

int main(int argc, char **argv) {
    tune_heap();
    console_open();
    if (argc < 2) {
        console_error("a command is missing, as in: trellismap render cities.csv -o cities.pdf; "
                      "see trellismap --help");
        return EXIT_ERROR;
    }
    char help[] = "--help";
    if (g_str_equal(argv[1], "help") && argc > 2)
        return dispatch(argv[2], (char *[]){help, NULL});
    if (asks_for_help(argv[1]) || g_str_equal(argv[1], "help"))
        print_overview();
    else if (g_str_equal(argv[1], "--version"))
        printf("trellismap %s\n", tmap_version());
    else
        return dispatch(argv[1], argv + 2);
    return finish_printing();
}
