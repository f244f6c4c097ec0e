#include "input/sheet/workbook.h"

#include "input/csv/parser.h"
#include "input/limits.h"
#include "input/program.h"

/* Gnumeric needs about 5 bytes for each of a workbook's. A few bytes of ods can repeat a cell a
 * billion times, so it is allowed this many and no more. */
enum { MEMORY_PER_BYTE = 30, LEAST_MEMORY_MEGABYTES = 180 };

static const char *const IMPORTERS[] = {[KIND_XLSX] = "Gnumeric_Excel:xlsx",
                                        [KIND_XLS] = "Gnumeric_Excel:excel",
                                        [KIND_XML_WORKBOOK] = "Gnumeric_Excel:excel_xml",
                                        [KIND_ODS] = "Gnumeric_OpenCalc:openoffice"};

/* A formula can read the environment, so Gnumeric gets only what it needs to start. */
static char **bare_environment(void) {
    static const char *const KEPT[] = {"PATH", "LD_LIBRARY_PATH", "XDG_DATA_DIRS",
                                       "GSETTINGS_SCHEMA_DIR"};
    char **environment = g_strsplit("LC_ALL=C.UTF-8 GSETTINGS_BACKEND=memory", " ", 0);
    for (size_t i = 0; i < G_N_ELEMENTS(KEPT); i++)
        if (g_getenv(KEPT[i]))
            environment = g_environ_setenv(environment, KEPT[i], g_getenv(KEPT[i]), TRUE);
    return environment;
}

/* `first` and `second` are options, or NULL. Free the result either way. */
static bool run_ssconvert(const Workbook *workbook, const char *exporter, const char *first,
                          const char *second, ProgramResult *result, Error *error) {
    const char *name = workbook->source->name, *input = "fd://" PROGRAM_INPUT;
    const char *arguments[] = {
        "ssconvert", "-I", IMPORTERS[workbook->kind], "-T", exporter, input, "fd://1", first,
        second,      NULL};
    g_auto(GStrv) environment = bare_environment();
    Program program = {workbook->source, arguments, (const char *const *)environment,
                       workbook->most_memory,
                       "reading a workbook needs Gnumeric's ssconvert; install gnumeric, or save "
                       "the sheet as CSV UTF-8"};
    if (!program_run(&program, result, error))
        return false;
    if (!result->succeeded && strstr(result->messages.bytes, "allocate"))
        return fail_input(error, name, 0,
                          "the workbook needs more than the limit of %d MB of memory for one of "
                          "its size; save the sheet as CSV UTF-8",
                          (int)(workbook->most_memory >> 20));
    /* Of a sheet whose XML breaks off, it gives the first part and succeeds. */
    return (result->succeeded && !strstr(result->messages.bytes, "XML-CRITICAL") &&
            g_utf8_validate_len(result->output.bytes, result->output.size, NULL)) ||
           fail_input(error, name, 0,
                      "Gnumeric cannot read this as a workbook: it may be encrypted, damaged or of "
                      "another kind; save the sheet as CSV UTF-8");
}

char *cell_name(CellPlace place) {
    GString *name = g_string_new(NULL);
    for (uint32_t rest = place.column + 1; rest; rest = (rest - 1) / 26)
        g_string_prepend_c(name, (char)('A' + (rest - 1) % 26));
    g_string_append_printf(name, "%u", place.row + 1);
    return g_string_free(name, FALSE);
}

static uint32_t number_in(const char *text) {
    return text ? (uint32_t)MIN(g_ascii_strtoull(text, NULL, 10), INT32_MAX) : 0;
}

static CellPlace place_named(const char *name) {
    uint32_t column = 0;
    for (; g_ascii_isupper(*name) && column < MAX_COLUMNS; name++)
        column = column * 26 + (uint32_t)(*name - 'A' + 1);
    return (CellPlace){MAX(number_in(name), 1) - 1, MAX(column, 1) - 1};
}

typedef struct {
    GPtrArray *sheets;
    Sheet *sheet;     /* the latest */
    CellRange styled; /* the latest region */
    CellPlace cell;   /* likewise */
    bool cell_is_text, cell_is_formula;
} LayoutReader;

static void free_sheet(void *context) {
    Sheet *sheet = context;
    g_free(sheet->heading.name);
    g_array_unref(sheet->digit_texts);
    g_array_unref(sheet->merges);
    g_hash_table_unref(sheet->misread_columns);
    g_free(sheet);
}

static void start_sheet(LayoutReader *reader, const char *visibility) {
    Sheet *sheet = reader->sheet = g_new(Sheet, 1);
    *sheet = (Sheet){.heading.name = g_strdup(""),
                     .is_hidden = visibility && strstr(visibility, "HIDDEN"),
                     .formatted = {UINT32_MAX, 0},
                     .digit_texts = g_array_new(FALSE, FALSE, sizeof(CellPlace)),
                     .merges = g_array_new(FALSE, FALSE, sizeof(CellRange)),
                     .misread_columns = g_hash_table_new(NULL, NULL)};
    g_ptr_array_add(reader->sheets, sheet);
}

static const char *attribute(const char **names, const char **values, const char *wanted) {
    for (; *names; names++, values++)
        if (g_str_equal(*names, wanted))
            return *values;
    return NULL;
}

static void note_format(Sheet *sheet, uint32_t first_column, uint32_t last_column) {
    sheet->formatted[0] = MIN(sheet->formatted[0], first_column);
    sheet->formatted[1] = MAX(sheet->formatted[1], last_column + 1);
}

static void start_cell(LayoutReader *reader, const char **names, const char **values) {
    static const char EMPTY[] = "10", TEXT[] = "60";
    const char *type = attribute(names, values, "ValueType");
    Sheet *sheet = reader->sheet;
    CellPlace cell = reader->cell = (CellPlace){number_in(attribute(names, values, "Row")),
                                                number_in(attribute(names, values, "Col"))};
    reader->cell_is_text = g_strcmp0(type, TEXT) == 0;
    sheet->has_formulas |= reader->cell_is_formula = !type;
    if (g_strcmp0(type, EMPTY) == 0)
        return;
    sheet->last = (CellPlace){MAX(sheet->last.row, cell.row), MAX(sheet->last.column, cell.column)};
    sheet->heading.merit = sheet->is_hidden ? 1 : 2;
    /* A cell of an ods or xls may bring a format of its own. */
    if (attribute(names, values, "ValueFormat"))
        note_format(sheet, cell.column, cell.column);
}

static void start_element(GMarkupParseContext *context G_GNUC_UNUSED, const char *element,
                          const char **names, const char **values, void *user,
                          GError **fault G_GNUC_UNUSED) {
    LayoutReader *reader = user;
    const char *format = NULL;
    if (g_str_equal(element, "gnm:Sheet")) {
        start_sheet(reader, attribute(names, values, "Visibility"));
    } else if (reader->sheet && g_str_equal(element, "gnm:Cell")) {
        start_cell(reader, names, values);
    } else if (g_str_equal(element, "gnm:StyleRegion")) {
        reader->styled.first.column = number_in(attribute(names, values, "startCol"));
        reader->styled.last.column = number_in(attribute(names, values, "endCol"));
    } else if (reader->sheet && (format = attribute(names, values, "Format")) &&
               !g_str_equal(format, "General") && !g_str_equal(format, "@")) {
        note_format(reader->sheet, reader->styled.first.column, reader->styled.last.column);
    }
}

static bool is_volatile(const char *formula) {
    return strstr(formula, "rand(") || strstr(formula, "randbetween(") ||
           strstr(formula, "now()") || strstr(formula, "today()");
}

static void read_text(GMarkupParseContext *context, const char *bytes, gsize size, void *user,
                      GError **fault G_GNUC_UNUSED) {
    LayoutReader *reader = user;
    Sheet *sheet = reader->sheet;
    const GSList *open = g_markup_parse_context_get_element_stack(context);
    bool is_cell = open && g_str_equal(open->data, "gnm:Cell");
    if (!sheet || !open || !size || (is_cell && !reader->cell_is_text && !reader->cell_is_formula))
        return;
    g_autofree char *text = g_strndup(bytes, size);
    if (is_cell && reader->cell_is_formula) {
        sheet->is_volatile |= is_volatile(text);
    } else if (is_cell && (g_ascii_isdigit(*text) || *text == '-')) {
        g_array_append_val(sheet->digit_texts, reader->cell);
    } else if (g_str_equal(open->data, "gnm:Merge") && strchr(text, ':')) {
        CellRange merge = {place_named(text), place_named(strchr(text, ':') + 1)};
        g_array_append_val(sheet->merges, merge);
    } else if (g_str_equal(open->data, "gnm:Name") && open->next &&
               g_str_equal(open->next->data, "gnm:Sheet")) {
        g_free(sheet->heading.name);
        sheet->heading.name = g_steal_pointer(&text);
    }
}

/* As Gnumeric writes it before a cell's name, if it needs quotes. The caller frees it. */
static char *quoted_name(const Sheet *sheet) {
    GString *name = g_string_new(sheet->heading.name);
    g_string_replace(name, "\\", "\\\\", 0);
    g_string_replace(name, "'", "\\'", 0);
    return g_string_free(g_string_append_c(g_string_prepend_c(name, '\''), '\''), FALSE);
}

/* Gnumeric takes a date that is stored as ISO 8601 text for its year, and says so in lines such as
 * "Sheet1!B2 : Unknown enum value 'd' for attribute t". */
static void note_misread_dates(Sheet *sheet, const char *messages) {
    g_autofree char *quoted = quoted_name(sheet);
    const char *names[] = {sheet->heading.name, quoted};
    for (const char *line = messages; *line; line += strcspn(line, "\n"), line += *line != '\0') {
        for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
            if (!g_str_has_prefix(line, names[i]) || line[strlen(names[i])] != '!' ||
                !span_find((Span){line, strcspn(line, "\n")}, "value 'd' for attribute t"))
                continue;
            CellPlace cell = place_named(line + strlen(names[i]) + 1);
            void *column = GUINT_TO_POINTER(cell.column + 1);
            if (!g_hash_table_contains(sheet->misread_columns, column))
                g_hash_table_insert(sheet->misread_columns, column, GUINT_TO_POINTER(cell.row + 1));
        }
    }
}

bool workbook_read_layout(Workbook *workbook, Span xml, const char *messages, Error *error) {
    static const GMarkupParser HANDLERS = {.start_element = start_element, .text = read_text};
    LayoutReader reader = {.sheets = workbook->sheets = g_ptr_array_new_with_free_func(free_sheet)};
    g_autoptr(GMarkupParseContext) parser = g_markup_parse_context_new(&HANDLERS, 0, &reader, NULL);
    bool read = g_markup_parse_context_parse(parser, xml.bytes, (gssize)xml.size, NULL) &&
                g_markup_parse_context_end_parse(parser, NULL);
    for (guint i = 0; i < reader.sheets->len; i++)
        note_misread_dates(reader.sheets->pdata[i], messages);
    return read || fail_input(error, workbook->source->name, 0,
                              "Gnumeric's account of the workbook cannot be read; save the sheet "
                              "as CSV UTF-8");
}

bool workbook_open(Workbook *workbook, const Source *source, const FileIdentity *identity,
                   Error *error) {
    *workbook = (Workbook){.source = source, .kind = identity->kind};
    uint64_t size = source->bytes.size;
    if (identity->members &&
        !archive_check_size(source, identity->members, "", MAX_WORKBOOK_MEGABYTES, &size, error))
        return false;
    workbook->most_memory = ((uint64_t)LEAST_MEMORY_MEGABYTES << 20) + MEMORY_PER_BYTE * size;
    ProgramResult result;
    bool opened = run_ssconvert(workbook, "Gnumeric_XmlIO:sax:0", NULL, NULL, &result, error) &&
                  workbook_read_layout(workbook, (Span){result.output.bytes, result.output.size},
                                       result.messages.bytes, error);
    program_result_free(&result);
    return opened;
}

void workbook_free(Workbook *workbook) {
    g_clear_pointer(&workbook->sheets, g_ptr_array_unref);
}

typedef struct {
    Rows *rows;
    long row; /* from 1 */
    size_t first_column;
} CellReader;

static bool keep_cell(Parser *parser, Span cell) {
    CellReader *reader = parser->context;
    return rows_add_cell(reader->rows, reader->row, reader->first_column + parser->column, cell) ||
           fail_memory(parser->error);
}

static bool end_row(Parser *parser) {
    ((CellReader *)parser->context)->row++;
    return true;
}

bool workbook_read_cells(const Workbook *workbook, const Sheet *sheet, bool as_shown, Rows *rows,
                         Error *error) {
    CellRange range = {{0, as_shown ? sheet->formatted[0] : 0}, sheet->last};
    if (as_shown && range.first.column > sheet->last.column)
        return true;
    if (as_shown)
        range.last.column = MIN(range.last.column, sheet->formatted[1] - 1);
    /* With a second column, no row is a blank line. */
    range.last.column = MAX(range.last.column, 1);
    range.first.column = MIN(range.first.column, range.last.column - 1);
    g_autofree char *name = quoted_name(sheet), *first = cell_name(range.first),
                    *last = cell_name(range.last),
                    *option = g_strdup_printf("--export-range=%s!%s:%s", name, first, last);
    CellReader reader = {rows, 1, range.first.column};
    Parser parser = {.name = workbook->source->name,
                     .syntax = {.delimiter = ',', .quoting = QUOTING_STRICT},
                     .line = 1,
                     .on_cell = keep_cell,
                     .on_row = end_row,
                     .context = &reader,
                     .error = error,
                     .columns = 1}; /* so that no cell is taken for rows between stray quotes */
    ProgramResult result;
    bool read = run_ssconvert(workbook, "Gnumeric_stf:stf_assistant", option,
                              as_shown ? "--export-options=format=preserve separator=,"
                                       : "--export-options=format=automatic separator=,",
                              &result, error) &&
                parser_run(&parser, (Span){result.output.bytes, result.output.size});
    program_result_free(&result);
    return read;
}
