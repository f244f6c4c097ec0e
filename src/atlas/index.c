#include "atlas/index.h"

static int compare_numbers(int64_t a, int64_t b) {
    return (a > b) - (a < b);
}

static int compare_entries(const void *first, const void *second) {
    const IndexEntry *a = first, *b = second;
    int order = strcmp(a->key, b->key);
    order = order ? order : strcmp(a->name, b->name);
    order = order ? order : compare_numbers(a->reference.sheet, b->reference.sheet);
    order = order ? order : compare_numbers(a->reference.column, b->reference.column);
    order = order ? order : compare_numbers(a->reference.row, b->reference.row);
    return order ? order : compare_numbers(a->point, b->point);
}

bool index_init(Index *index, const Atlas *atlas, const Level *level, const Strings *names,
                const Collator *collator) {
    *index = (Index){.entries = calloc((size_t)level->label_count + 1, sizeof *index->entries),
                     .strings = g_string_chunk_new(1 << 16)};
    if (!index->entries)
        return false;
    for (const Label *label = level->labels; label < level->labels + level->label_count; label++) {
        const char *name = strings_at(names, label->point);
        if (!*name || label->is_extra)
            continue;
        g_autofree char *key = collator_key(collator, name);
        index->entries[index->count++] = (IndexEntry){
            .name = g_strdelimit(g_string_chunk_insert(index->strings, name), "\n", ' '),
            .key = g_string_chunk_insert(index->strings, key),
            .reference = atlas_locate(
                atlas, label->of_shape ? label->at : level_point(level, label->point), &label->box),
            .point = label->point};
    }
    qsort(index->entries, index->count, sizeof *index->entries, compare_entries);
    for (size_t i = 0; i < index->count; i++) {
        IndexEntry *entry = &index->entries[i];
        g_autofree char *initial =
            collator_initial(collator, entry->name, i ? entry[-1].initial : "");
        entry->initial = g_string_chunk_insert_const(index->strings, initial);
    }
    return true;
}

void index_free(Index *index) {
    free(index->entries);
    g_clear_pointer(&index->strings, g_string_chunk_free);
}
