#include "view/outlines/world.h"

#include <libdeflate.h>

#include "base/resources.h"
#include "base/run_context.h"

enum { CHECKSUM_BYTES = 4, HEADER_BYTES = 12, ENTRY_BYTES = 24 };

/* The cells of a line of names. Those for the other languages follow. */
enum { ALIASES_CELL, SHORT_CELL, ENGLISH_CELL };

/* Of the index: what one block holds. */
typedef struct {
    unsigned country;
    uint32_t tag;
    Rect region;
    uint32_t checksum;
} Entry;

typedef struct {
    const unsigned char *next, *end;
    bool overrun;
} VarintReader;

static uint32_t read_varint(VarintReader *reader) {
    uint32_t number = 0;
    for (unsigned shift = 0; shift < 32 && reader->next < reader->end; shift += 7) {
        unsigned byte = *reader->next++;
        number |= (byte & 127) << shift;
        if (byte < 128)
            return number;
    }
    reader->overrun = true;
    return 0;
}

static double read_delta(VarintReader *reader) {
    uint32_t zigzag = read_varint(reader), size = zigzag / 2;
    return zigzag & 1 ? -1.0 - size : size;
}

static bool fail_damaged(const char *path, Error *error) {
    return fail_input(error, path, 0, "the bundled base map is damaged");
}

bool world_decode_rings(OutlineBuilder *builder, OutlineKind kind, Span bytes, const char *path,
                        Error *error) {
    const unsigned char *start = (const unsigned char *)bytes.bytes;
    VarintReader reader = {start, start + bytes.size, false};
    Buffer ring = {0};
    Point thousandths = {0, 0};
    bool valid = reader.next != reader.end;
    while (valid && reader.next != reader.end) {
        uint32_t ring_header = read_varint(&reader);
        valid = !reader.overrun;
        ring.size = 0;
        for (uint32_t i = 0; valid && i < ring_header / 2; i++) {
            thousandths.x += read_delta(&reader);
            thousandths.y += read_delta(&reader);
            Point degrees = {thousandths.x / 1000, thousandths.y / 1000};
            buffer_push(&ring, degrees);
            valid = !reader.overrun && rect_holds(WHOLE_GLOBE, degrees);
        }
        if (valid)
            outline_builder_add(builder, ring_header & 1 ? OUTLINE_HOLE : kind,
                                buffer_items(&ring, Point), buffer_count(&ring, Point));
    }
    bool had_memory = !ring.failed;
    buffer_free(&ring);
    if (!valid)
        return fail_damaged(path, error);
    return had_memory || fail_memory(error);
}

static uint32_t little_endian(const char *bytes, int size) {
    uint32_t number = 0;
    while (size--)
        number = number << 8 | (unsigned char)bytes[size];
    return number;
}

static double degrees_at(const char *bytes) {
    return (int16_t)little_endian(bytes, 2) / 100.0;
}

static Entry entry_at(const char *at) {
    return (Entry){.country = little_endian(at + 2, 2),
                   .tag = little_endian(at + 4, 4),
                   .region = {degrees_at(at + 8), degrees_at(at + 10), degrees_at(at + 12),
                              degrees_at(at + 14)},
                   .checksum = little_endian(at + 20, 4)};
}

static uint32_t block_size(const char *entry) {
    return little_endian(entry + 16, 4);
}

static bool entries_are_valid(const WorldFile *file) {
    uint64_t size = 0;
    for (const char *at = file->entries.bytes; at < file->entries.bytes + file->entries.size;
         at += ENTRY_BYTES) {
        Entry entry = entry_at(at);
        if (entry.country > MOST_COUNTRIES || tag_feature(entry.tag) >= file->names->len ||
            (at[1] == WORLD_COUNTRIES && entry.tag != entry.country))
            return false;
        size += block_size(at);
    }
    return file->names->len && size == file->blocks.size;
}

static GArray *lines_of(Span text) {
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(Span));
    for (const char *end; (end = memchr(text.bytes, '\n', text.size));) {
        Span line = {text.bytes, (size_t)(end - text.bytes)};
        g_array_append_val(lines, line);
        text = span_after(text, line.size + 1);
    }
    return lines;
}

/* For g_free. It is "" where the line ends sooner. */
static char *cell_of(const WorldFile *file, unsigned line, unsigned cell) {
    Span rest = g_array_index(file->names, Span, line);
    for (;; cell--) {
        const char *tab = memchr(rest.bytes, '\t', rest.size);
        size_t size = tab ? (size_t)(tab - rest.bytes) : rest.size;
        if (!cell || !tab)
            return g_utf8_make_valid(rest.bytes, cell ? 0 : (gssize)size);
        rest = span_after(rest, size + 1);
    }
}

char **world_country_aliases(const WorldFile *file, unsigned country) {
    g_autofree char *cell = country < MIN(file->names->len, MOST_COUNTRIES + 1)
                                ? cell_of(file, country, ALIASES_CELL)
                                : NULL;
    return cell && *cell ? g_strsplit(cell, "|", 0) : NULL;
}

static unsigned cell_of_language(const WorldFile *file, const char *language) {
    g_autofree char *tag = g_ascii_strdown(language ? language : "en", -1);
    bool is_traditional = g_regex_match_simple("^zh[-_](hant|tw|hk|mo)\\b", tag, 0, 0);
    tag[strcspn(tag, "-_")] = '\0';
    for (unsigned cell = ENGLISH_CELL;; cell++) {
        g_autofree char *known = cell_of(file, 0, cell);
        if (!*known || g_str_equal(known, is_traditional ? "zht" : tag))
            return *known ? cell : ENGLISH_CELL;
    }
}

void world_feature_name(const WorldFile *file, unsigned feature, const char *language, char **name,
                        char **short_name) {
    unsigned cell = language ? cell_of_language(file, language) : ENGLISH_CELL;
    g_autofree char *own = cell_of(file, feature, cell);
    *name = *own ? g_steal_pointer(&own) : cell_of(file, feature, ENGLISH_CELL);
    *short_name = cell == ENGLISH_CELL ? cell_of(file, feature, SHORT_CELL) : g_strdup("");
}

bool world_read_index(WorldFile *file, Span bytes, Error *error) {
    if (bytes.size < HEADER_BYTES)
        return fail_damaged(file->path, error);
    uint64_t entries = (uint64_t)little_endian(bytes.bytes + 4, 4) * ENTRY_BYTES,
             names = little_endian(bytes.bytes + 8, 4), end = HEADER_BYTES + entries + names;
    if (!names || end > bytes.size ||
        libdeflate_crc32(0, bytes.bytes + CHECKSUM_BYTES, end - CHECKSUM_BYTES) !=
            little_endian(bytes.bytes, CHECKSUM_BYTES))
        return fail_damaged(file->path, error);
    file->entries = (Span){bytes.bytes + HEADER_BYTES, entries};
    file->blocks = span_after(bytes, end);
    file->names = lines_of((Span){bytes.bytes + HEADER_BYTES + entries, names});
    return entries_are_valid(file) || fail_damaged(file->path, error);
}

bool world_open(WorldFile *file, Error *error) {
    *file = (WorldFile){.path = resource_path("data/world.outlines", error)};
    if (!file->path)
        return false;
    g_autoptr(GError) cause = NULL;
    file->mapped = g_mapped_file_new(file->path, FALSE, &cause);
    if (!file->mapped)
        return cause->code == G_FILE_ERROR_NOMEM
                   ? fail_memory(error)
                   : fail_system(error, file->path, "cannot read the bundled base map");
    Span bytes = {g_mapped_file_get_contents(file->mapped), g_mapped_file_get_length(file->mapped)};
    return world_read_index(file, bytes, error);
}

void world_close(WorldFile *file) {
    g_clear_pointer(&file->mapped, g_mapped_file_unref);
    g_clear_pointer(&file->names, g_array_unref);
    g_clear_pointer(&file->path, g_free);
}

/* The coarser details stray by up to 6 and 1.5 km, which this keeps to half a page unit. */
int world_detail_at(double metres_per_unit) {
    return metres_per_unit >= 12000 ? 0 : metres_per_unit >= 3000 ? 1 : 2;
}

double world_error_of(int detail) {
    static const double errors[WORLD_DETAILS] = {7500, 3000, 1500};
    return errors[detail];
}

static bool is_selected(Entry entry, WorldSelection selection, Rect clip) {
    return (!selection.countries || selection.countries->holds[entry.country]) &&
           selection.metres_per_unit <= tag_coarsest_scale(entry.tag) &&
           regions_meet(entry.region, clip);
}

bool world_read(const WorldFile *file, WorldSelection selection, OutlineBuilder *builder,
                Error *error) {
    WorldPart part = selection.part;
    bool is_line = (part >= WORLD_BORDERS && part <= WORLD_DIVISIONS) || part == WORLD_RIVERS;
    OutlineKind kind = is_line ? OUTLINE_LINE : OUTLINE_AREA;
    int detail = part >= WORLD_SEAS ? WORLD_DETAILS : selection.detail;
    const char *next = file->blocks.bytes;
    for (const char *at = file->entries.bytes; at < file->entries.bytes + file->entries.size;
         at += ENTRY_BYTES) {
        Span block = {next, block_size(at)};
        next += block.size;
        if (at[0] != detail || at[1] != (int)part ||
            !is_selected(entry_at(at), selection, builder->clip))
            continue;
        Entry entry = entry_at(at);
        /* Each vertex is a step from the last, so one wrong byte would shift all the rest. */
        if (libdeflate_crc32(0, block.bytes, block.size) != entry.checksum)
            return fail_damaged(file->path, error);
        builder->tag = entry.tag;
        if (!check_not_cancelled(error) ||
            !world_decode_rings(builder, kind, block, file->path, error))
            return false;
    }
    return true;
}
