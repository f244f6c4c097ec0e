#include "base/buffer.h"

#include <stdint.h>
#include <stdlib.h>

enum { FIRST_CAPACITY = 256 };

bool buffer_reserve(Buffer *buffer, size_t more) {
    if (buffer->failed)
        return false;
    if (buffer->bytes && buffer->capacity - buffer->size >= more)
        return true;
    size_t capacity = buffer->capacity + buffer->capacity / 2 + FIRST_CAPACITY;
    if (capacity - buffer->size < more)
        capacity = buffer->size + more;
    char *bytes = more <= SIZE_MAX / 2 - buffer->size ? realloc(buffer->bytes, capacity) : NULL;
    buffer->failed = !bytes;
    buffer->capacity = bytes ? capacity : buffer->size;
    if (bytes)
        buffer->bytes = bytes;
    return bytes != NULL;
}

void buffer_free(Buffer *buffer) {
    free(buffer->bytes);
    *buffer = (Buffer){0};
}
