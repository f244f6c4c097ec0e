/* The command: a thin layer over the public header. */
#ifndef TMAP_CLI_CLI_H
#define TMAP_CLI_CLI_H

#include <stdbool.h>

#include "trellismap.h"

enum { EXIT_DIFFERENT = 1, EXIT_ERROR = 2 };

/* Sets the job's options from the words after the command's name. Prints any error. */
bool apply_arguments(tmap_job *job, const char *command, char **words);

/* For a short-lived process, in which fresh pages are much of the time. */
void tune_heap(void);

void print_overview(void);
void print_command_help(size_t command, bool every_option);

/* Makes a closed or broken standard stream fail its writes, like any other bad file. */
void console_open(void);

/* Sends the job's messages and progress to standard error. */
void console_attach(tmap_job *job);
void console_erase_bar(void);
void console_error(const char *format, ...) __attribute__((format(printf, 1, 2)));
void console_job_error(const tmap_job *job);

/* Until unwatched, an interrupt or a crash removes the job's unfinished files
 * before it ends the process. */
void watch_signals(tmap_job *job);
void unwatch_signals(void);

/* From then on, a write to a pipe that has lost its reader fails, and is remembered. */
void catch_broken_pipes(void);

/* After such a write, dies of SIGPIPE without a message. Call once nothing is left unfinished. */
void exit_if_pipe_broke(void);

#endif
