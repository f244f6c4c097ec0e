#include "reading.h"

#include <unistd.h>

const ReadOptions GUESS = {0};
const ReadOptions BOXES = {.columns = {[COLUMN_BOX_WIDTH] = "w", [COLUMN_BOX_HEIGHT] = "h"}};
const ReadOptions KEYED = {.columns = {[COLUMN_ID] = "id"}};

static void record_message(void *user, tmap_message_kind kind, const char *text) {
    ReadResult *result = user;
    const char **messages = kind == TMAP_MESSAGE_NOTE ? &result->notes : &result->warnings;
    *messages = text_of("%s%s\n", *messages, text);
}

static void free_result(void *result) {
    points_free(&((ReadResult *)result)->points);
    g_free(result);
}

const ReadResult *read_path(const char *path, ReadOptions options) {
    ReadResult *result = keep(g_new0(ReadResult, 1), free_result);
    result->notes = result->warnings = "";
    Reporter reporter = SILENT_REPORTER;
    reporter.on_message = record_message;
    reporter.message_user = result;
    options.path = path;
    result->read = points_read(&result->points, &options, &reporter, &result->error);
    return result;
}

const ReadResult *read_text(const char *text, ReadOptions options) {
    unlink("in.csv");
    write_file("in.csv", text);
    return read_path("in.csv", options);
}

const Points *points_of(const char *text, ReadOptions options) {
    const ReadResult *result = read_text(text, options);
    ck_assert_msg(result->read, "%s", result->error.message);
    return &result->points;
}

void assert_refused(const char *text, ReadOptions options, long line, const char *cause) {
    const ReadResult *result = read_text(text, options);
    ck_assert_msg(!result->read, "no error about %s", cause);
    assert_contains(result->error.message, cause);
    ck_assert_int_eq(result->error.line, line);
    ck_assert_str_eq(result->error.file, "in.csv");
}

double first_priority(const char *text) {
    return points_of(text, GUESS)->numbers[COLUMN_PRIORITY][0];
}
