/* A growing array for data as large as the input, where running out of memory is an error. */
#ifndef TMAP_BASE_BUFFER_H
#define TMAP_BASE_BUFFER_H

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

/* Starts as {0}. Once an append has failed the rest do nothing, so callers check `failed` once. */
typedef struct {
    char *bytes;
    size_t size, capacity;
    bool failed;
    size_t allocated; /* may exceed the capacity, which grows into it in steps */
} Buffer;

/* Makes room for `more` bytes beyond the size. */
bool buffer_reserve(Buffer *buffer, size_t more);

/* A hint that the buffer will reach about `size`, which saves copying it as it grows. No page is
 * touched, and a lack of memory is not an error. */
void buffer_expect(Buffer *buffer, size_t size);
void buffer_free(Buffer *buffer);

/* Returns the new, unset bytes, or NULL. */
static inline void *buffer_extend(Buffer *buffer, size_t size) {
    if ((!buffer->bytes || buffer->capacity - buffer->size < size) && !buffer_reserve(buffer, size))
        return NULL;
    buffer->size += size;
    return buffer->bytes + buffer->size - size;
}

static inline void buffer_append(Buffer *buffer, const void *bytes, size_t size) {
    void *end = buffer_extend(buffer, size);
    if (end && size)
        memcpy(end, bytes, size);
}

static inline void buffer_append_text(Buffer *buffer, const char *text) {
    buffer_append(buffer, text, strlen(text));
}

#define buffer_push(buffer, item) buffer_append(buffer, &(item), sizeof(item))
#define buffer_items(buffer, Type) ((Type *)(void *)(buffer)->bytes)
#define buffer_count(buffer, Type) ((buffer)->size / sizeof(Type))

#endif
