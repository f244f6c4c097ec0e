/* qpdf must find nothing wrong with any kind of PDF. */
#include "cli/command.h"
#include "cli/inputs.h"

#define CITIES "trellismap render cities.csv "
#define SCATTER "trellismap render scatter.csv --size 400x300 "

static const char *const COMMANDS[] = {
    CITIES "--basemap world --graticule --scale-bar --title 'Städte (2)' -o out.pdf",
    CITIES "--zoom 0-2 -o out.pdf -o 'out{z}.pdf'",
    CITIES "--index -o out.pdf",
    CITIES "--projection mercator --world-file -o u.png && " CITIES
           "--projection mercator --underlay u.png --sheets --zoom 1 -o out.pdf",
    SCATTER "--color-by priority --opacity 0.5 -o out.pdf",
    SCATTER "--sheets -o out.pdf",
    SCATTER "--sheets --zoom 2 --index -o out.pdf -o 'out-{sheet}.pdf'",
    "trellismap render " US_CITIES " --dots all -o out.pdf",
    CITIES "-o - --format pdf > out.pdf",
    "trellismap place cities.csv -o a.csv && trellismap diff a.csv a.csv -o out.pdf",
};

SEEDED_TEST(qpdf_accepts_every_kind_of_pdf, G_N_ELEMENTS(COMMANDS)) {
    write_cities("cities.csv");
    write_scatter("scatter.csv", 1, 100, 400, 300);
    succeeds("%s", COMMANDS[_i]);
    succeeds("for file in *.pdf; do qpdf --check \"$file\" || exit; done");
}
