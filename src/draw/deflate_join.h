/* Deflate streams that were compressed apart, made into one. libdeflate writes only whole streams,
 * and zlib, which can find their blocks, takes nearly as long to do so as compressing took. */
#ifndef TMAP_DRAW_DEFLATE_JOIN_H
#define TMAP_DRAW_DEFLATE_JOIN_H

#include "base/buffer.h"

/* Lets another stream follow the whole, sound one that fills the buffer from `start` on. It
 * inflates to the same bytes as before. A lack of memory shows in the buffer. */
void deflate_leave_open(Buffer *buffer, size_t start);

#endif
