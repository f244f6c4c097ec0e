#include "input/program.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "input/limits.h"

enum { INPUT_DESCRIPTOR = 3, NOT_FOUND_STATUS = 127 };

/* Runs in the child. It takes signals afresh, so that it ends when we do. */
static void prepare_child(void *most_memory) {
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    rlim_t most = *(const rlim_t *)most_memory;
    if (most) {
        setrlimit(RLIMIT_DATA, &(struct rlimit){most, most});
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    }
}

static bool read_printed(const Program *program, int descriptor, Buffer *text, Error *error) {
    uint64_t most = (uint64_t)MAX_WHOLE_MEGABYTES << 20;
    if (!read_descriptor(descriptor, program->source->name, most, text, error))
        return false;
    if (text->size > most)
        return fail_input(error, program->source->name, 0,
                          "as text, the data is larger than the limit of %d MB",
                          MAX_WHOLE_MEGABYTES);
    text->bytes[text->size] = '\0';
    return true;
}

static bool run_with(const Program *program, int input, int messages, ProgramResult *result,
                     Error *error) {
    const char *name = program->source->name;
    g_autoptr(GError) fault = NULL;
    GPid child = 0;
    int output = -1, status = 0;
    rlim_t most_memory = program->most_memory;
    if (!g_spawn_async_with_pipes_and_fds(
            NULL, program->arguments, program->environment,
            G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_CLOEXEC_PIPES, prepare_child,
            &most_memory, -1, -1, messages, &input, &(int){INPUT_DESCRIPTOR}, 1, &child, NULL,
            &output, NULL, &fault))
        return fail_system(error, name, "%s",
                           fault->code == G_SPAWN_ERROR_NOENT ? program->if_missing
                                                              : fault->message);
    bool whole = read_printed(program, output, &result->output, error);
    close(output);
    if (!whole)
        kill(child, SIGKILL);
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND_STATUS)
        return fail_system(error, name, "%s", program->if_missing);
    result->succeeded = status == 0;
    lseek(messages, 0, SEEK_SET);
    return whole && read_printed(program, messages, &result->messages, error);
}

/* Temporary files have no name, so nothing is left however the run ends. NULL on failure. */
static FILE *file_of(const Source *source) {
    if (source->is_named_file)
        return fopen(source->name, "rbe");
    FILE *copy = tmpfile();
    if (copy && (fwrite(source->bytes.bytes, 1, source->bytes.size, copy) != source->bytes.size ||
                 fflush(copy) != 0 || lseek(fileno(copy), 0, SEEK_SET) != 0))
        g_clear_pointer(&copy, fclose);
    return copy;
}

bool program_run(const Program *program, ProgramResult *result, Error *error) {
    *result = (ProgramResult){0};
    FILE *input = file_of(program->source), *messages = input ? tmpfile() : NULL;
    bool ran = messages ? run_with(program, fileno(input), fileno(messages), result, error)
                        : fail_system(error, program->source->name,
                                      "cannot make a temporary file: %s", g_strerror(errno));
    g_clear_pointer(&input, fclose);
    g_clear_pointer(&messages, fclose);
    return ran;
}

void program_result_free(ProgramResult *result) {
    buffer_free(&result->output);
    buffer_free(&result->messages);
}
