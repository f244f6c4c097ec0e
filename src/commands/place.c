/* trellismap place */
#include "commands/targets.h"
#include "figure/figure.h"

bool run_place(CommandRun *run, Error *error) {
    const Options *options = run->options;
    g_autoptr(GPtrArray) paths = placements_targets(options);
    g_autoptr(GPtrArray) outputs = g_ptr_array_copy(options->outputs, NULL, NULL);
    char standard_output[] = "-";
    if (!outputs->len && !paths->len && !run->take_placement)
        g_ptr_array_add(outputs, standard_output);
    if (!check_targets(options, outputs, error))
        return false;
    for (guint i = 0; i < outputs->len; i++)
        g_ptr_array_add(paths, g_strdup(outputs->pdata[i]));

    Figure figure;
    bool done = figure_lay_out(&figure, run, FOR_PLACEMENTS, error) &&
                figure_load_background(&figure, run->reporter, error) &&
                figure_prepare(&figure, error) &&
                figure_place_levels(&figure, run, paths, NULL, NULL, error);
    figure_free(&figure);
    return done;
}
