/* Whatever stops a run, it says so, fails, and leaves the earlier files and nothing else. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/command.h"
#include "cli/inputs.h"

#define SMALL "in.csv --size 300x200 "

/* A command that writes the file that is named last. */
static const struct {
    const char *command, *file;
} WRITERS[] = {
    {"render " SMALL "-o", "map.png"},
    {"render " SMALL "-o", "map.pdf"},
    {"render " SMALL "-o", "map.svg"},
    {"render " SMALL "--svg-text live -o", "map.svg"},
    {"place " SMALL "-o", "map.csv"},
    {"tiles in.csv --zoom 0-1 -o", "map.pmtiles"},
    {"tiles in.csv --zoom 0-1 -o", "map.mbtiles"},
    {"pack tiles -o", "map.pmtiles"},
    {"pack tiles -o", "map.mbtiles"},
    {"diff a.csv a.csv -o", "map.png"},
    {"regress suite --report", "map.html"},
};

static const char *writer_to(int index, const char *folder) {
    const char *command = WRITERS[index].command;
    write_scatter("in.csv", 1, 100, 300, 200);
    if (g_str_has_prefix(command, "pack"))
        succeeds("trellismap tiles in.csv --zoom 0-1 -o tiles");
    if (g_str_has_prefix(command, "diff"))
        succeeds("trellismap place " SMALL "-o a.csv");
    if (g_str_has_prefix(command, "regress"))
        succeeds(
            "mkdir suite && printf '[render]\\ninput = ../in.csv\\nsize = 300x200' > suite/a.ini");
    return text_of("%s %s/%s -q", command, folder, WRITERS[index].file);
}

/* Every name below the test's folder, with a digest of each regular file. */
static const char *snapshot(void) {
    return succeeds("find . -type f -exec cksum {} + -o -print | sort").out;
}

static void assert_fails_harmlessly(const char *script, const char *place, const char *cause) {
    const char *before = snapshot();
    ShellResult run = shell("%s", script);
    ck_assert_msg(run.status == 2, "status %d from %s\n%s", run.status, script, run.err);
    assert_contains(run.err, place);
    assert_contains(run.err, cause);
    ck_assert_str_eq(snapshot(), before);
}

SEEDED_TEST(a_file_size_limit_leaves_the_earlier_file, G_N_ELEMENTS(WRITERS)) {
    const char *arguments = writer_to(_i, ".");
    write_file(WRITERS[_i].file, "old");
    assert_fails_harmlessly(text_of("ulimit -f 1; trellismap %s", arguments), WRITERS[_i].file,
                            "File too large");
}

SEEDED_TEST(a_full_disk_is_named, G_N_ELEMENTS(WRITERS)) {
    const char *arguments = writer_to(_i, "."), *file = WRITERS[_i].file;
    ck_assert_int_eq(symlink("/dev/full", file), 0);
    /* SQLite needs a regular file. */
    assert_fails_harmlessly(text_of("trellismap %s", arguments), file,
                            g_str_has_suffix(file, ".mbtiles") ? "needs a file" : "No space left");
}

SEEDED_TEST(a_missing_folder_is_named, G_N_ELEMENTS(WRITERS)) {
    assert_fails_harmlessly(text_of("trellismap %s", writer_to(_i, "absent")), "absent/map.",
                            "No such file");
}

/* Root ignores file permissions, so this drops that capability. */
static const char *without_root_override(const char *arguments) {
    return text_of("%s \"$TMAP_BUILD/trellismap\" %s",
                   geteuid() ? "" : "setpriv --bounding-set -dac_override --inh-caps -dac_override",
                   arguments);
}

SEEDED_TEST(an_unwritable_folder_is_named, G_N_ELEMENTS(WRITERS)) {
    const char *arguments = writer_to(_i, "locked");
    succeeds("mkdir locked && echo old > locked/%s && chmod a-w locked", WRITERS[_i].file);
    assert_fails_harmlessly(without_root_override(arguments), "locked/map.", "Permission denied");
    succeeds("chmod u+w locked");
}

TEST(a_tile_folder_that_cannot_be_written_stays_as_it_was) {
    write_cities("in.csv");
    succeeds("trellismap tiles in.csv --zoom 0-2 -o tiles && chmod -R a-w tiles");
    assert_fails_harmlessly(without_root_override("tiles in.csv --zoom 0-1 -o tiles"), "tiles",
                            "Permission denied");
    succeeds("chmod -R u+w tiles");
    assert_fails_harmlessly("ulimit -f 1; trellismap tiles in.csv --zoom 0-1 -o tiles", "tiles",
                            "File too large");
    assert_fails_harmlessly("trellismap tiles in.csv -o in.csv/tiles", "in.csv/tiles",
                            "Not a directory");
}

static const char *const PRINTERS[] = {
    "place in.csv --stats old",
    "render in.csv -o - --format png --stats old",
    "render in.csv -o - --format pdf --stats old",
    "render in.csv -o - --format svg --stats old",
    "--help",
};

SEEDED_TEST(standard_output_may_be_closed_or_full, G_N_ELEMENTS(PRINTERS)) {
    write_cities("in.csv");
    write_file("old", "old");
    static const char *const sinks[] = {"exec > /dev/full", "exec >&-"};
    for (size_t i = 0; i < G_N_ELEMENTS(sinks); i++)
        assert_fails_harmlessly(text_of("%s; trellismap %s", sinks[i], PRINTERS[_i]),
                                "standard output", "cannot write");
}

SEEDED_TEST(a_broken_pipe_ends_the_run_quietly, G_N_ELEMENTS(PRINTERS)) {
    write_cities("in.csv");
    write_file("old", "old");
    succeeds("mkfifo pipe");
    const char *before = folder_listing();
    /* The pipe has had a reader, who is gone before the command starts. */
    ShellResult run = shell(
        "exec 3<> pipe 4> pipe 3<&- >&4; \"$TMAP_BUILD/trellismap\" %s -q; exit $?", PRINTERS[_i]);
    ck_assert_int_eq(run.status, 128 + SIGPIPE);
    ck_assert_str_eq(run.err, "");
    ck_assert_str_eq(folder_listing(), before);
    ck_assert_str_eq(read_file("old", NULL), "old");
}

TEST(head_may_take_the_first_rows) {
    write_scatter("in.csv", 2, 5000, 300, 200);
    ShellResult run = succeeds("\"$TMAP_BUILD/trellismap\" render in.csv --size 300x200 --zoom 0-1 "
                               "-o 'map-{z}.png' -o map.pdf --placements - | head -c 8");
    ck_assert_str_eq(run.out, "zoom,id,");
    ck_assert_msg(!strstr(run.err, "error") && !strstr(run.err, "pipe"), "%s", run.err);
    ck_assert_str_eq(folder_listing(), "in.csv");
}

TEST(with_standard_error_closed_no_message_lands_in_a_file) {
    write_file("in.csv", "name,x,y\n\xEE\x80\x80,1,2\n");
    succeeds("trellismap place in.csv -o open.csv && trellismap place in.csv -o closed.csv 2>&-");
    ck_assert(same_bytes("open.csv", "closed.csv"));
}

static void restore_default_signals(void *unused G_GNUC_UNUSED) {
    signal(SIGINT, SIG_DFL);
    signal(SIGTERM, SIG_DFL);
}

/* The placements go to a pipe that is left unread once level 1 starts, so the run is stopped when
 * it has drawn level 0. */
static void interrupt_at_level_1(const char *arguments, int number) {
    const char *script = text_of(
        "exec \"$TMAP_BUILD/trellismap\" %s --zoom 0-1 --placements pipe 2> ../run.err", arguments);
    const char *words[] = {"/bin/sh", "-c", script, NULL};
    GPid process;
    ck_assert(g_spawn_async("work", (char **)words, NULL, G_SPAWN_DO_NOT_REAP_CHILD,
                            restore_default_signals, NULL, &process, NULL));
    FILE *pipe = fopen("work/pipe", "r");
    char line[1024] = "";
    while (!g_str_has_prefix(line, "1,"))
        ck_assert_ptr_nonnull(fgets(line, sizeof line, pipe));
    int status = 0;
    ck_assert_int_eq(kill(process, number), 0);
    ck_assert_int_eq(waitpid(process, &status, 0), process);
    fclose(pipe);
    ck_assert_msg(WIFSIGNALED(status) && WTERMSIG(status) == number, "wait status %d", status);
    assert_contains(read_file("run.err", NULL), "interrupted");
    unlink("run.err");
}

static const char *const INTERRUPTED[] = {
    "render " SMALL "-o 'map-{z}.png' -o 'map-{z}.svg' -o map.pdf --stats map.json",
    "tiles in.csv -o map.pmtiles",
    "tiles in.csv -o map.mbtiles",
    "tiles in.csv -o tiles",
};

SEEDED_TEST(a_signal_leaves_the_earlier_files, 2 * G_N_ELEMENTS(INTERRUPTED)) {
    succeeds("mkdir work && mkfifo work/pipe");
    write_scatter("work/in.csv", 2, 3000, 300, 200);
    succeeds("cd work && trellismap %s --zoom 0-1 --theme dark", INTERRUPTED[_i / 2]);
    const char *before = snapshot();
    interrupt_at_level_1(INTERRUPTED[_i / 2], _i % 2 ? SIGINT : SIGTERM);
    ck_assert_str_eq(snapshot(), before);
}

TEST(a_signal_leaves_a_new_tile_folder_with_whole_tiles_and_no_temporary_file) {
    succeeds("mkdir work && mkfifo work/pipe");
    write_scatter("work/in.csv", 2, 3000, 300, 200);
    interrupt_at_level_1("tiles in.csv -o tiles", SIGTERM);
    ck_assert_str_eq(
        succeeds("cd work/tiles && find . -name '*.png' -o -name '*.drafts' -o -name '*.tmp'").out,
        "./0/0/0.png\n");
    succeeds("cd work && for folder in tiles whole; do trellismap tiles in.csv --zoom 0-1 --resume "
             "-o $folder || exit; done; diff -r tiles whole");
}

/* The sanitizers cannot start under a cap, since they reserve terabytes. */
#ifndef __SANITIZE_ADDRESS__

static const char *const CAPPED[] = {
    "render " US_CITIES " --basemap world -o out/map.png -o out/map.pdf -o out/map.svg",
    "tiles " US_CITIES " --zoom 0-1 --tile-size 1024 -o out/map.mbtiles",
};

/* In kilobytes: the least under which the program's libraries load. */
static int least_cap(void) {
    int cap = 16000;
    while (shell("ulimit -v %d; \"$TMAP_BUILD/trellismap\" --version 2> /dev/null || exit 1", cap)
               .status != 0)
        cap += 2000;
    return cap;
}

/* Status 1 stands for a crash in Cairo that no handler can catch, which leaves temporary files. */
SEEDED_TEST(under_any_cap_on_memory_no_output_is_wrong, G_N_ELEMENTS(CAPPED)) {
    succeeds("mkdir out && trellismap %s", CAPPED[_i]);
    const char *before = snapshot();
    int refusals = 0, crashes = 0;
    for (int cap = least_cap();; cap += 1500) {
        ShellResult run = shell("(ulimit -v %d; \"$TMAP_BUILD/trellismap\" %s --threads 2); s=$?; "
                                "[ $s -lt 128 ] || { rm -f out/.trellismap-*; s=1; }; exit $s",
                                cap, CAPPED[_i]);
        ck_assert_str_eq(snapshot(), before);
        if (run.status == 0)
            break;
        crashes += run.status == 1;
        refusals += run.status == 2;
        if (run.status == 2)
            assert_contains(run.err, "out of memory");
        ck_assert_int_lt(refusals + crashes, 200);
    }
    ck_assert_int_gt(refusals, crashes);
}

TEST(a_page_too_large_for_memory_is_refused_under_a_cap) {
    static const char *const cases[][2] = {
        {"render in.csv --size 1e6x1e6 -o old.png", "too large"},
        {"render in.csv --zoom 20 -o old.png", "too large"},
        {"tiles in.csv --zoom 0-24 --basemap world -o old.pmtiles", "the limit is"},
        {"tiles in.csv --tile-size 16384 -o old.pmtiles", "out of memory"},
    };
    write_cities("in.csv");
    succeeds("echo old | tee old.png old.pmtiles");
    int cap = least_cap() + 100000;
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        assert_fails_harmlessly(
            text_of("ulimit -v %d; ulimit -t 2; trellismap %s", cap, cases[i][0]), "error",
            cases[i][1]);
}

#endif
