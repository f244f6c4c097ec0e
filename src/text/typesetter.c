#include "text/typesetter.h"

#include "text/block.h"
#include "text/least_size.h"

typedef struct {
    Shaper *shaper;
    Block block;
} Worker;

struct Typesetter {
    FontSets *sets;
    Faces faces;
    Missing missing;
    unsigned worker_count;
    Worker *workers;
};

Typesetter *typesetter_new(const TypesetterOptions *options, Error *error) {
    FontSets *sets = font_sets_new(options->font, error);
    if (!sets)
        return NULL;
    unsigned count = MAX(options->threads, 1);
    Typesetter *typesetter = g_new(Typesetter, 1);
    *typesetter = (Typesetter){sets, NO_FACES, NONE_MISSING, count, g_new0(Worker, count)};
    return typesetter;
}

void typesetter_free(Typesetter *typesetter) {
    if (!typesetter)
        return;
    for (unsigned i = 0; i < typesetter->worker_count; i++) {
        block_free(&typesetter->workers[i].block);
        shaper_free(typesetter->workers[i].shaper);
    }
    g_free(typesetter->workers);
    missing_free(&typesetter->missing);
    faces_free(&typesetter->faces);
    font_sets_free(typesetter->sets);
    g_free(typesetter);
}

ShapedText *typesetter_shape(Typesetter *typesetter, unsigned worker, const char *text,
                             TextRequest request) {
    Worker *own = &typesetter->workers[worker];
    if (!own->shaper)
        own->shaper = shaper_new(typesetter->sets, &typesetter->faces, &typesetter->missing);
    return block_shape(&own->block, own->shaper, text, request);
}

Size typesetter_least_size(const Typesetter *typesetter, const char *text, bool bold) {
    bool tabled = font_sets_main_is_noto_sans(typesetter->sets);
    return least_size(text, tabled ? least_advances[bold] : NULL);
}

void typesetter_report_missing(Typesetter *typesetter, Reporter *reporter) {
    missing_report(&typesetter->missing, reporter);
}
