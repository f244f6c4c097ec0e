/* The format is RFC 1951. Symbols are stepped over, and nothing is inflated. */
#include "draw/deflate_join.h"

#include <stdint.h>

enum { STORED, FIXED_CODES, OWN_CODES };
enum { END_OF_BLOCK = 256, LITERAL_SYMBOLS = 288, DISTANCE_SYMBOLS = 32, LENGTH_SYMBOLS = 19 };
enum { LONGEST_CODE = 15, TABLED_BITS = 10, LOOKAHEAD_BYTES = 8 };

typedef struct {
    const uint8_t *bytes; /* with LOOKAHEAD_BYTES to spare at the end */
    size_t position;
} Bits;

typedef struct {
    uint16_t symbol, length;
} Codeword;

typedef struct {
    Codeword tabled[1 << TABLED_BITS]; /* by the coming bits; of length 0 if it is longer */
    uint16_t counts[LONGEST_CODE + 1]; /* by length */
    uint16_t symbols[LITERAL_SYMBOLS]; /* in the order of their codewords */
} Code;

/* At least the next 25 bits. */
static inline uint32_t peek(const Bits *bits) {
    const uint8_t *at = bits->bytes + bits->position / 8;
    return (at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24) >>
           bits->position % 8;
}

static unsigned take(Bits *bits, unsigned count) {
    unsigned value = peek(bits) & ((1U << count) - 1);
    bits->position += count;
    return value;
}

static unsigned reversed(unsigned value, unsigned count) {
    unsigned result = 0;
    for (; count--; value >>= 1)
        result = result << 1 | (value & 1);
    return result;
}

static void build_code(Code *code, const uint8_t *lengths, unsigned count) {
    *code = (Code){0};
    unsigned listed = 0, word = 0;
    for (unsigned length = 1; length <= LONGEST_CODE; length++, word <<= 1) {
        for (unsigned symbol = 0; symbol < count; symbol++) {
            if (lengths[symbol] != length)
                continue;
            code->counts[length]++;
            code->symbols[listed++] = (uint16_t)symbol;
            for (unsigned slot = reversed(word++, length);
                 length <= TABLED_BITS && slot < 1U << TABLED_BITS; slot += 1U << length)
                code->tabled[slot] = (Codeword){(uint16_t)symbol, (uint16_t)length};
        }
    }
}

static Codeword long_codeword(const Code *code, uint32_t coming) {
    unsigned length = 1, shorter = 0, rank = coming & 1; /* among the words of this length */
    while (length < LONGEST_CODE && rank >= code->counts[length]) {
        shorter += code->counts[length];
        rank = (rank - code->counts[length]) << 1 | (coming >> length & 1);
        length++;
    }
    return (Codeword){code->symbols[shorter + rank], (uint16_t)length};
}

static inline unsigned take_symbol(Bits *bits, const Code *code) {
    uint32_t coming = peek(bits);
    Codeword word = code->tabled[coming % (1 << TABLED_BITS)];
    if (!word.length)
        word = long_codeword(code, coming);
    bits->position += word.length;
    return word.symbol;
}

static void take_own_codes(Bits *bits, Code *literals, Code *distances) {
    static const uint8_t order[LENGTH_SYMBOLS] = {16, 17, 18, 0, 8,  7, 9,  6, 10, 5,
                                                  11, 4,  12, 3, 13, 2, 14, 1, 15};
    enum { REPEAT = 16, FEW_ZEROS };
    unsigned literal_count = 257 + take(bits, 5), distance_count = 1 + take(bits, 5);
    uint8_t lengths[LITERAL_SYMBOLS + DISTANCE_SYMBOLS] = {0};
    for (unsigned i = 0, count = 4 + take(bits, 4); i < count; i++)
        lengths[order[i]] = (uint8_t)take(bits, 3);
    Code of_lengths;
    build_code(&of_lengths, lengths, LENGTH_SYMBOLS);
    for (unsigned known = 0, length = 0; known < literal_count + distance_count;) {
        unsigned symbol = take_symbol(bits, &of_lengths);
        unsigned times = symbol < REPEAT       ? 1
                         : symbol == REPEAT    ? 3 + take(bits, 2)
                         : symbol == FEW_ZEROS ? 3 + take(bits, 3)
                                               : 11 + take(bits, 7);
        if (symbol != REPEAT)
            length = symbol < REPEAT ? symbol : 0;
        memset(lengths + known, (int)length, times);
        known += times;
    }
    build_code(literals, lengths, literal_count);
    build_code(distances, lengths + literal_count, distance_count);
}

static void make_fixed_codes(Code *literals, Code *distances) {
    uint8_t lengths[LITERAL_SYMBOLS];
    for (unsigned symbol = 0; symbol < LITERAL_SYMBOLS; symbol++)
        lengths[symbol] = symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : 8;
    build_code(literals, lengths, LITERAL_SYMBOLS);
    memset(lengths, 5, DISTANCE_SYMBOLS);
    build_code(distances, lengths, DISTANCE_SYMBOLS);
}

/* Returns the position after the end of the block. */
static size_t skip_symbols(Bits bits, const Code *literals, const Code *distances) {
    for (unsigned symbol; (symbol = take_symbol(&bits, literals)) != END_OF_BLOCK;) {
        if (symbol < END_OF_BLOCK)
            continue;
        /* A length and a distance, each followed by the extra bits that its symbol calls for. */
        bits.position += symbol < 265 || symbol == 285 ? 0 : (symbol - 261) / 4;
        symbol = take_symbol(&bits, distances);
        bits.position += symbol < 4 ? 0 : symbol / 2 - 1;
    }
    return bits.position;
}

static size_t next_byte(size_t position) {
    return (position + 7) / 8 * 8;
}

/* From just after the flag that marks the last block. */
static void skip_block(Bits *bits) {
    unsigned kind = take(bits, 2);
    if (kind == STORED) {
        bits->position = next_byte(bits->position);
        size_t size = take(bits, 16);
        bits->position += 16 + 8 * size;
        return;
    }
    Code literals, distances;
    if (kind == OWN_CODES)
        take_own_codes(bits, &literals, &distances);
    else
        make_fixed_codes(&literals, &distances);
    bits->position = skip_symbols(*bits, &literals, &distances);
}

/* The last block loses its flag, and an empty stored block pads the stream to a whole byte. */
void deflate_leave_open(Buffer *buffer, size_t start) {
    if (!buffer_reserve(buffer, LOOKAHEAD_BYTES))
        return;
    uint8_t *bytes = (uint8_t *)buffer->bytes + start;
    memset(buffer->bytes + buffer->size, 0, LOOKAHEAD_BYTES);
    Bits bits = {bytes, 0};
    while (!take(&bits, 1))
        skip_block(&bits);
    size_t flag = bits.position - 1;
    bytes[flag / 8] &= (uint8_t) ~(1U << flag % 8);
    skip_block(&bits);
    bytes[bits.position / 8] &= (uint8_t)((1U << bits.position % 8) - 1);
    buffer->size = start + next_byte(bits.position + 3) / 8;
    buffer_append(buffer, "\0\0\xFF\xFF", 4);
}
