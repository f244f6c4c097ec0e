#include "input/table.h"

#include "base/run_context.h"
#include "input/geo/geojson.h"
#include "input/geo/gis_file.h"
#include "input/readers.h"

enum { SAMPLE_CELLS = 1 << 18 };

static bool open_reader(Table *table, const FileIdentity *identity, Error *error) {
    Source *source = &table->source;
    TableOptions options = table->options;
    if (is_workbook(identity->kind))
        return sheet_table_open(table, identity, error);
    GisOptions gis = {.layer = options.layer,
                      .encoding = options.encoding,
                      .purpose = options.is_ours      ? GIS_FOR_OUR_FILE
                                 : options.is_basemap ? GIS_FOR_BASEMAP
                                 : options.is_added   ? GIS_FOR_LAYER
                                                      : GIS_FOR_POINTS,
                      .keeps_coordinates = options.keeps_coordinates};
    TextOrigin origin;
    if (!source_to_text(source, identity, gis, &origin, table->reporter, error))
        return false;
    bool is_json = origin != TEXT_AS_SAVED || (!options.delimiter && starts_as_json(source->bytes));
    return is_json ? geojson_table_open(table, origin, error) : csv_table_open(table, error);
}

bool table_open(Table *table, const char *path, TableOptions options, Reporter *reporter,
                Error *error) {
    *table = (Table){.name = source_name(path), .options = options, .reporter = reporter};
    FileIdentity identity = {0};
    bool opened = source_open(&table->source, path, error) &&
                  identify_file(&table->source, &identity, error) &&
                  open_reader(table, &identity, error);
    g_clear_pointer(&identity.members, g_array_unref);
    return opened;
}

void table_close(Table *table) {
    if (table->free_reader)
        table->free_reader(table->reader);
    source_close(&table->source);
    header_free(&table->header);
    rows_free(&table->sample);
}

bool table_load(Table *table, const ColumnLoad *loads, size_t count, Buffer *lines, Error *error) {
    if (!table->load(table, loads, count, lines, error))
        return false;
    source_close(&table->source);
    for (size_t i = 0; i < count; i++)
        if (loads[i].use != USE_NAME)
            strings_plain_spaces(loads[i].cells);
    return true;
}

bool table_sample_cells(Table *table, HeldCells cells, size_t width, CellUse use, Error *error) {
    rows_free(&table->sample);
    size_t end = MIN(cells.end_row, MIN(SAMPLE_ROWS, 2 + SAMPLE_CELLS / width));
    for (size_t row = 0; row < end; row++) {
        /* Rows that share a line, as those of a MultiPoint do, must stay apart. */
        long line = table->has_geometry ? (long)row + 1 : cells.line(table->reader, row);
        for (size_t column = 0; column < width; column++) {
            const char *cell = cells.cell(table->reader, row, column, use);
            if (!cell || !rows_add_cell(&table->sample, line, column, span_of(cell)))
                return fail_memory(error);
        }
        rows_end_row(&table->sample, line, width);
    }
    rows_finish_sample(&table->sample);
    table->sample_is_all = end == cells.end_row;
    return true;
}

bool table_load_cells(const Table *table, HeldCells cells, const ColumnLoad *loads, size_t count,
                      Buffer *lines, Error *error) {
    for (size_t row = cells.first_row; row < cells.end_row; row++) {
        if (is_cancelled_at(row))
            return fail_cancelled(error);
        for (const ColumnLoad *load = loads; load < loads + count; load++) {
            const char *cell = cells.cell(table->reader, row, load->column, load->use);
            if (!cell || !column_load_add(load, span_of(cell)))
                return fail_memory(error);
        }
        uint32_t line = cells.line(table->reader, row);
        buffer_push(lines, line);
    }
    return !lines->failed || fail_memory(error);
}
