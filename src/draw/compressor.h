/* Pieces of one deflate stream, each compressed by itself. ISA-L does this 6 to 11 times as fast as
 * zlib or libdeflate on our pictures, for 4 to 10% more bytes. PDFs keep to libdeflate, whose
 * streams make the file 6% smaller and are the same on every processor. */
#ifndef TMAP_DRAW_COMPRESSOR_H
#define TMAP_DRAW_COMPRESSOR_H

#include <stdint.h>

#include "base/buffer.h"

/* Scratch memory for one thread. Release it with free. */
typedef struct Compressor Compressor;

/* NULL if memory is short. */
Compressor *compressor_new(void);

/* Appends a piece that ends on a whole byte, and ends the stream if it is the `last`. `size` is
 * from 1 byte to 2 GB. A failure shows in `stream`. */
void compress_piece(Compressor *compressor, uint8_t *bytes, size_t size, bool last, Buffer *stream);

#endif
