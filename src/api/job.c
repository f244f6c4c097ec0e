/* The public functions that describe the commands, and make, run and stop a job. */
#include <stdlib.h>

#include "api/job.h"
#include "commands/leftovers.h"

enum { MOST_EXAMPLES = 3 };

/* The tests run the examples, on the files that tests/docs/examples.sh provides. */
// clang-format off
static const struct {
    const char *usage, *help;
    CommandFn *run;
    guint fewest_inputs, most_inputs;
    const char *examples[MOST_EXAMPLES];
} COMMAND_TABLE[COMMANDS] = {
    [COMMAND_RENDER] = {
        "INPUT -o FILE [-o FILE ...]", "Draw a labelled chart or map as SVG, PDF or PNG",
        run_render, 1, 1,
        {"cities.csv -o cities.pdf",
         "cities.csv --basemap world --size A3 -o cities.svg",
         "countries.csv --x income --y health -o chart.png"}},
    [COMMAND_PLACE] = {
        "INPUT [-o FILE]", "Write the placements only, as CSV",
        run_place, 1, 1,
        {"cities.csv -o placements.csv",
         "cities.csv --size A3 --zoom 0-2 > levels.csv"}},
    [COMMAND_TILES] = {
        "INPUT --zoom A-B -o TARGET", "Draw a pyramid of zoom tiles",
        run_tiles, 1, 1,
        {"cities.csv --zoom 0-5 -o tiles",
         "cities.csv --zoom 0-5 --scale 2 -o cities.pmtiles"}},
    [COMMAND_PACK] = {
        "FOLDER... -o TARGET", "Join tile folders into one container",
        run_pack, 1, G_MAXUINT,
        {"tiles -o cities.mbtiles",
         "shard-1 shard-2 -o cities.pmtiles"}},
    [COMMAND_DIFF] = {
        "OLD NEW [-o PICTURE]", "Compare two placements files, or two PNGs",
        run_diff, 2, 2,
        {"old.csv new.csv -o changes.png",
         "old.png new.png --allow-pixels 100"}},
    [COMMAND_REGRESS] = {
        "FOLDER [--update]", "Run every job file in a folder against its baseline",
        run_regress, 1, 1,
        {"figures --update",
         "figures --report report.html --junit results.xml"}},
};
// clang-format on

const char *tmap_version(void) {
    return PACKAGE_VERSION;
}

const char *tmap_command_name(size_t index) {
    return index < COMMANDS ? command_name((Command)index) : NULL;
}

const char *tmap_command_usage(size_t index) {
    return index < COMMANDS ? COMMAND_TABLE[index].usage : NULL;
}

const char *tmap_command_help(size_t index) {
    return index < COMMANDS ? COMMAND_TABLE[index].help : NULL;
}

const char *tmap_command_example(size_t index, size_t example) {
    return index < COMMANDS && example < MOST_EXAMPLES ? COMMAND_TABLE[index].examples[example]
                                                       : NULL;
}

static void clear_setting(void *setting) {
    g_free(((Setting *)setting)->value);
}

tmap_job *tmap_job_new(const char *command) {
    tmap_job *job = command_named(command) < COMMANDS ? malloc(sizeof *job) : NULL;
    if (job) {
        *job = (tmap_job){.command = command_named(command),
                          .settings = g_array_new(FALSE, FALSE, sizeof(Setting)),
                          .reporter = SILENT_REPORTER,
                          .outputs = NO_OUTPUTS};
        g_array_set_clear_func(job->settings, clear_setting);
    }
    return job;
}

void tmap_job_free(tmap_job *job) {
    if (!job)
        return;
    g_array_unref(job->settings);
    arrays_free(&job->arrays);
    g_free(job->data_folder);
    free(job);
}

static bool check_input_count(Command command, const Options *options, Error *error) {
    const GPtrArray *inputs = options->inputs;
    const char *name = command_name(command), *usage = COMMAND_TABLE[command].usage;
    guint most = COMMAND_TABLE[command].most_inputs;
    if (inputs->len > most)
        return fail_argument(error, "\"%s\" is one input too many; usage: trellismap %s %s",
                             (const char *)inputs->pdata[most], name, usage);
    return options->arrays || inputs->len >= COMMAND_TABLE[command].fewest_inputs ||
           fail_argument(error, "an input is missing; usage: trellismap %s %s", name, usage);
}

static bool run_command(tmap_job *job, const Options *options, Error *error) {
    g_autoptr(GString) summary = g_string_new(NULL);
    CommandRun run = {.options = options,
                      .reporter = options->quiet ? NULL : &job->reporter,
                      .outputs = &job->outputs,
                      .summary = summary,
                      .take_placement = job->on_placement ? job_pass_placement : NULL,
                      .placement_context = job};
    bool done =
        COMMAND_TABLE[job->command].run(&run, error) && outputs_publish(&job->outputs, error);
    outputs_discard(&job->outputs);
    if (done)
        leftovers_settle(&run);
    g_clear_pointer(&run.leftovers, g_tree_unref);
    job->differs = done && run.differs;
    if (done && summary->len)
        report_note(run.reporter, "%s", summary->str);
    return done;
}

tmap_status tmap_job_run(tmap_job *job) {
    if (!job_is_idle(job))
        return TMAP_ERROR_ARGUMENT;
    Error *error = &job->error;
    *error = (Error){0};
    job->differs = false;
    job->running = true;
    if (job->abandoned)
        job->context.cancelled = true;
    const RunContext *outer = run_context_swap(&job->context);
    Options options;
    bool done = job_make_options(job, &options, error) &&
                check_input_count(job->command, &options, error) &&
                run_command(job, &options, error);
    options_free(&options);
    run_context_swap(outer);
    /* A step that is cut short may fail in any way. */
    if (atomic_exchange(&job->context.cancelled, false) && !done)
        fail_cancelled(error);
    job->running = false;
    return done ? TMAP_OK : error->status;
}

const tmap_error *tmap_job_error(const tmap_job *job) {
    return job ? &job->error : NULL;
}

void tmap_job_cancel(tmap_job *job) {
    if (job)
        job->context.cancelled = true;
}

void tmap_job_clear_cancel(tmap_job *job) {
    if (job_is_idle(job))
        job->context.cancelled = false;
}

void tmap_job_abandon(tmap_job *job) {
    if (!job)
        return;
    job->abandoned = true;
    tmap_job_cancel(job);
    outputs_abandon(&job->outputs);
}

int tmap_job_found_differences(const tmap_job *job) {
    return job && job->differs;
}
