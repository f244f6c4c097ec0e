/* Workbooks, which Gnumeric reads. They are written here as XML, as a spreadsheet would. */
#include "cli/command.h"

#define SPREADSHEET "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'"
#define RELATION "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
#define RELATIONS(content)                                                                         \
    "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>" content \
    "</Relationships>"
#define RELATED(id, type, file)                                                                    \
    "<Relationship Id='" id "' Type='" RELATION "/" type "' Target='" file "'/>"

/* A cell's style is its format's place here. */
static const char *const FORMATS[] = {"General",
                                      "m/d/yy",
                                      "0%",
                                      "00000",
                                      "[$€]#,##0",
                                      "h:mm",
                                      "0.0 &quot;km&quot;",
                                      "[h]°mm&apos;ss&quot;″&quot;",
                                      "0&quot;%&quot;"};

/* "=FORMULA=VALUE", "@STYLE NUMBER", "#NUMBER", "<XML" that follows a cell's name, or text. */
static const char *cell_xml(const char *cell) {
    const char *value = strrchr(cell, *cell == '@' ? ' ' : '=');
    switch (*cell) {
    case '=':
        return text_of("><f>%.*s</f><v>%s</v>", (int)(value - cell - 1), cell + 1, value + 1);
    case '@':
        return text_of("s='%c'><v>%s</v>", cell[1], value + 1);
    case '#':
        return text_of("><v>%s</v>", cell + 1);
    case '<':
        return cell + 1;
    default:
        return text_of("t='inlineStr'><is><t>%s</t></is>", cell);
    }
}

/* Rows end at line feeds, and cells at bars. `after` follows the cells. */
static void write_sheet(const char *path, const char *table, const char *after) {
    g_autoptr(GString) xml = g_string_new("<worksheet " SPREADSHEET "><sheetData>");
    g_auto(GStrv) rows = g_strsplit(table, "\n", 0);
    for (int row = 0; rows[row]; row++) {
        g_auto(GStrv) cells = g_strsplit(rows[row], "|", 0);
        g_string_append_printf(xml, "<row r='%d'>", row + 1);
        for (int column = 0; cells[column]; column++)
            if (*cells[column])
                g_string_append_printf(xml, "<c r='%c%d' %s</c>", 'A' + column, row + 1,
                                       cell_xml(cells[column]));
        g_string_append(xml, "</row>");
    }
    write_file(path, text_of("%s</sheetData>%s</worksheet>", xml->str, after));
}

/* The table is the second sheet, after a hidden one. */
static void write_workbook(const char *table, const char *after, const char *properties) {
    succeeds("mkdir -p _rels xl/_rels");
    write_file("_rels/.rels", RELATIONS(RELATED("w", "officeDocument", "xl/workbook.xml")));
    write_file("xl/_rels/workbook.xml.rels",
               RELATIONS(RELATED("a", "worksheet", "a.xml") RELATED("b", "worksheet", "b.xml")
                             RELATED("s", "styles", "styles.xml")));
    write_file("xl/workbook.xml",
               text_of("<workbook " SPREADSHEET " xmlns:r='" RELATION "'><workbookPr %s/><sheets>"
                       "<sheet name='Old' sheetId='1' state='hidden' r:id='a'/>"
                       "<sheet name='Jo&apos;s list' sheetId='2' r:id='b'/></sheets></workbook>",
                       properties));
    const char *formats = "", *styles = "";
    for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        formats =
            text_of("%s<numFmt numFmtId='%zu' formatCode='%s'/>", formats, 200 + i, FORMATS[i]);
        styles = text_of("%s<xf numFmtId='%zu' applyNumberFormat='1'/>", styles, 200 + i);
    }
    write_file("xl/styles.xml", text_of("<styleSheet " SPREADSHEET "><numFmts>%s</numFmts>"
                                        "<cellXfs count='%zu'>%s</cellXfs></styleSheet>",
                                        formats, G_N_ELEMENTS(FORMATS), styles));
    write_sheet("xl/a.xml", "name|x|y\nStale|#1|#1", "");
    write_sheet("xl/b.xml", table, after);
    succeeds("rm -f in.xlsx && zip -qr in.xlsx _rels xl");
}

/* Each label with its x and y, a line each. */
static const char *points_in(const char *arguments) {
    succeeds("trellismap place %s -o out.csv", arguments);
    return succeeds("tail -n +2 out.csv | cut -d , -f 3,14,15").out;
}

static const char *const SHEETS[][2] = {
    /* Formats hide nothing of a number or a date, and a name is what the sheet shows. */
    {"name|x|y\n@3 501|@1 45360.75|@6 2.375\n#101|@1 45361|@6 1234.5",
     "00501,19791.75,2.375\n101,19792,1234.5\n"},
    {"name|x|y\nA|@2 0.125|@8 12\nB|@2 0.07|@8 40", "A,12.5,12\nB,7,40\n"},
    {"name|x|y\nA|@5 0.25|@4 1234.5\nB|@5 0.5|@4 2", "A,0.25,1234.5\nB,0.5,2\n"},
    {"name|x|y\nA|@7 0.3541666666666667|@7 1.96875", "A,8.5,47.25\n"},
    /* Text is read as in a CSV, and numbers beside it stay numbers. */
    {"name|x|y\nA|7.250|1,5\nB|#1.234|#2.5\nC|80|3,5", "A,7250,1.5\nB,1.234,2.5\nC,80,3.5\n"},
    {"name|x|y\n[1]|=1+1=7|#2\nB|<t='e'><v>#N/A</v>|#3\n\nTab_x0009_Bar|#4|#5",
     "[1],7,2\nTab Bar,4,5\n"},
    {"name|x|y\n<t='inlineStr'><is><r><t>Le </t></r><r><t>Mans</t></r><rPh sb='0' eb='1'><t>x</t>"
     "</rPh></is>|#1|#2",
     "Le Mans,1,2\n"},
    {"\n|Towns\n\n|name|Position\n||lat|lon\n|A|#47|#8\n|B|#46|#7", "A,8,47\nB,7,46\n"},
};

SEEDED_TEST(a_sheet_gives_what_it_holds, G_N_ELEMENTS(SHEETS)) {
    write_workbook(SHEETS[_i][0], "", "");
    ck_assert_str_eq(points_in("in.xlsx"), SHEETS[_i][1]);
}

TEST(signs_of_formats_reach_the_ticks_and_booleans_the_tests) {
    write_workbook("name|x|y|open\nA|@2 0.1|@4 10|<t='b'><v>1</v>\nB|@2 0.5|@4 50|<t='b'><v>0</v>",
                   "", "");
    const char *text = succeeds("trellismap render in.xlsx -o out.pdf && pdftotext out.pdf -").out;
    assert_contains(text, "20%");
    assert_contains(text, "€20");
    ck_assert_str_eq(points_in("in.xlsx --where open=TRUE --decimal comma"), "A,10,10\n");
}

TEST(dates_may_count_from_1904) {
    write_workbook("name|x|y\nA|@1 43898|#1", "", "date1904='1'");
    ck_assert_str_eq(points_in("in.xlsx"), "A,19791,1\n");
}

TEST(a_cell_merged_over_rows_holds_for_each) {
    write_workbook("name|x|y\nA|#1|#2\nB||#3\nC||#4",
                   "<mergeCells><mergeCell ref='B2:B3'/></mergeCells>", "");
    ck_assert_str_eq(points_in("in.xlsx"), "A,1,2\nB,1,3\n");
    ck_assert_str_eq(points_in("in.xlsx --layer old"), "Stale,1,1\n");
}

TEST(what_gnumeric_gets_wrong_is_refused_or_warned_of) {
    write_workbook("name|x|y|seen\nA|#1|=RAND()=0.5|<t='d'><v>2024-03-09T06:00:00</v>", "", "");
    assert_contains(succeeds("trellismap place in.xlsx").err, "worked out anew on every run");
    assert_contains(fails("trellismap place in.xlsx --x seen").err,
                    "in.xlsx:2: column \"seen\" stores its dates as ISO 8601");
    assert_contains(fails("truncate -s -30 xl/b.xml && zip -q in.xlsx xl/b.xml && "
                          "trellismap place in.xlsx")
                        .err,
                    "damaged");
}

TEST(a_formula_cannot_read_the_environment) {
    write_workbook("name|x|y\n<><f>GETENV(\"SECRET\")</f>|#1|#2\n<><f>GETENV(\"LC_ALL\")</f>|#3|#4",
                   "", "");
    succeeds("SECRET=sesame trellismap place in.xlsx -o out.csv");
    assert_contains(read_file("out.csv", NULL), "C.UTF-8");
    ck_assert(!strstr(read_file("out.csv", NULL), "sesame"));
}

SEEDED_TEST(other_kinds_of_workbook_read_alike, 2) {
    const char *file = _i ? "in.xls" : "in.ods";
    write_workbook(SHEETS[0][0], "", "");
    succeeds("ssconvert in.xlsx %s", file);
    ck_assert_str_eq(points_in(file), SHEETS[0][1]);
}

TEST(a_workbook_far_beyond_real_ones_is_refused) {
    write_workbook("name|x|y\nA|#1|#2", "", "");
    assert_contains(
        fails("sed -i \"s|r='C2'|r='XFD900000'|\" xl/b.xml && zip -q in.xlsx xl/b.xml && "
              "trellismap place in.xlsx")
            .err,
        "limit of 50 million cells");
    assert_contains(fails("head -c 20M /dev/zero | tr '\\0' ' ' >>xl/b.xml && "
                          "zip -q in.xlsx xl/b.xml && trellismap place in.xlsx")
                        .err,
                    "limit of 100 times its size");
}

TEST(without_gnumeric_the_error_says_what_to_install) {
    write_workbook("name|x|y\nA|#1|#2", "", "");
    write_file("ssconvert", "#!/bin/sh\nexit 127\n");
    assert_contains(fails("chmod +x ssconvert && PATH=$PWD:$PATH && trellismap place in.xlsx").err,
                    "install gnumeric");
}
