#include "base/report.h"

#include <glib.h>

void report(Reporter *reporter, tmap_message_kind kind, const char *format, ...) {
    if (!reporter || !reporter->on_message)
        return;
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    pthread_mutex_lock(&reporter->lock);
    reporter->on_message(reporter->message_user, kind, text);
    pthread_mutex_unlock(&reporter->lock);
    g_free(text);
}

void report_progress(Reporter *reporter, const char *stage, uint64_t done, uint64_t total) {
    if (!reporter || !reporter->on_progress)
        return;
    pthread_mutex_lock(&reporter->lock);
    reporter->on_progress(reporter->progress_user, stage, done, total);
    pthread_mutex_unlock(&reporter->lock);
}
