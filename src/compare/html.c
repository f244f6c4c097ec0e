/* Results as one web page that needs no other file. */
#include "compare/results.h"

/* Base64 takes three bytes at a time, so pieces of this size join without padding. */
enum { MOST_CHANGES = 2000, PIECE = 3 << 14 };

static const char HEAD[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<style>\n"
    "body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff;\n"
    "  max-width: 1540px; margin: 0 auto; padding: 1em 1.5em; overflow-wrap: anywhere }\n"
    "h1 { font-size: 1.5em; margin-bottom: 0 }\n"
    "h2 { font-size: 1em; margin: 1em 0 0 }\n"
    "details { border-top: 1px solid #ddd; padding: .6em 0 }\n"
    "summary { cursor: pointer }\n"
    ".verdict { display: inline-block; width: 5em; text-align: center; border-radius: 3px;\n"
    "  color: #fff; background: #00694d }\n"
    ".error .verdict, .failed .verdict { background: #b03a00 }\n"
    ".updated .verdict { background: #0063a0 }\n"
    "bdi { margin: 0 .4em; font-weight: 600 }\n"
    "pre { background: #f5f5f5; padding: .7em; max-height: 16em; overflow: auto }\n"
    "figure { margin: .7em 0; min-width: 0; flex: 1 }\n"
    "figcaption { color: #555 }\n"
    "img { display: block; max-width: 100%; outline: 1px solid #ccc; background: #fff }\n"
    ".pictures { display: flex; gap: 1em }\n"
    ".slider { width: fit-content; --at: 50% }\n"
    ".slider figcaption { display: flex; justify-content: space-between }\n"
    ".slider input { display: block; width: 100%; margin: 0 0 .5em }\n"
    ".stack { display: grid; position: relative }\n"
    ".stack > div { grid-area: 1 / 1; min-width: 0; background: #fff }\n"
    ".stack > div + div { clip-path: inset(0 0 0 var(--at)) }\n"
    ".stack::after { content: ''; position: absolute; inset: 0 auto 0 var(--at);\n"
    "  border-left: 1px solid #222 }\n"
    "</style>\n";

static const char SLIDER[] =
    "<figure class=\"slider\" hidden><figcaption><span>Old</span><span>New</span></figcaption>\n"
    "<input type=\"range\" step=\"0.5\" aria-label=\"Where old gives way to new\">\n"
    "<div class=\"stack\"><div></div><div></div></div></figure>\n";

/* The script clones the two pictures into the slider, so that the file holds each once. */
static const char TAIL[] =
    "<script>\n"
    "for (const slider of document.querySelectorAll('.slider')) {\n"
    "  const pictures = slider.parentNode.querySelectorAll('.pictures img');\n"
    "  slider.querySelectorAll('.stack > div')\n"
    "    .forEach((layer, i) => layer.append(pictures[i].cloneNode()));\n"
    "  slider.oninput = event => slider.style.setProperty('--at', event.target.value + '%');\n"
    "  slider.hidden = false;\n"
    "}\n"
    "</script>\n</html>\n";

static void flush(GString *html, Output *output) {
    output_write(output, html->str, html->len);
    g_string_truncate(html, 0);
}

static void write_picture(GString *html, const Buffer *png, const char *caption, Output *output) {
    g_string_append_printf(html,
                           "<figure><figcaption>%s</figcaption>"
                           "<img alt=\"%s\" src=\"data:image/png;base64,",
                           caption, caption);
    for (size_t at = 0; at < png->size; at += PIECE) {
        g_autofree char *piece =
            g_base64_encode((const guchar *)png->bytes + at, MIN(PIECE, png->size - at));
        flush(g_string_append(html, piece), output);
    }
    g_string_append(html, "\"></figure>\n");
}

static void write_level(GString *html, const ResultLevel *level, Output *output) {
    static const char *const CAPTIONS[RESULT_PICTURES] = {"Old", "New",
                                                          "Difference (old orange, new blue)"};
    g_string_append(html, "<section>\n");
    if (level->zoom >= 0)
        g_string_append_printf(html, "<h2>Zoom %d</h2>\n", level->zoom);
    g_string_append(html, "<div class=\"pictures\">\n");
    for (int i = 0; i < RESULT_PICTURES; i++)
        if (level->pictures[i].size)
            write_picture(html, &level->pictures[i], CAPTIONS[i], output);
    bool both = level->pictures[PICTURE_OLD].size && level->pictures[PICTURE_NEW].size;
    g_string_append_printf(html, "</div>\n%s</section>\n", both ? SLIDER : "");
}

static void write_result(GString *html, const Result *result, Output *output) {
    const char *status = result_status_name(result->status);
    g_string_append_printf(
        html, "<details class=\"%s\"%s><summary><span class=\"verdict\">%s</span> <bdi>", status,
        result_is_ok(result) && !result->warnings->len ? "" : " open", status);
    append_markup(html, result->name);
    append_markup(g_string_append(html, "</bdi> "), result->reason->str);
    g_string_append(html, "</summary>\n");
    if (result->changes->len || result->warnings->len) {
        g_autoptr(GString) changes = g_string_new(NULL);
        result_list_changes(result, MOST_CHANGES, changes);
        append_markup(g_string_append(html, "<pre>"), changes->str);
        g_string_append(html, "</pre>\n");
    }
    for (guint i = 0; i < result->levels->len; i++)
        write_level(html, &g_array_index(result->levels, ResultLevel, i), output);
    g_string_append(html, "</details>\n");
}

void html_write(const Results *results, Output *output) {
    g_autoptr(GString) html = g_string_new(HEAD);
    append_markup(g_string_append(html, "<title>Regression report: "), results->folder);
    append_markup(g_string_append(html, "</title>\n<h1>Regression report: "), results->folder);
    results_summarise(results, g_string_append(html, "</h1>\n<p>"));
    g_string_append(html, "</p>\n");
    for (ResultStatus status = 0; status < RESULT_STATUSES; status++)
        for (size_t i = 0; i < results->count; i++)
            if (results->items[i].status == status)
                write_result(html, &results->items[i], output);
    flush(g_string_append(html, TAIL), output);
}
