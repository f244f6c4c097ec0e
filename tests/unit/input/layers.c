#include "input/geo/ogr.h"

#include "support/support.h"

static void keep_message(void *user, tmap_message_kind kind G_GNUC_UNUSED, const char *text) {
    g_string_assign(user, text);
}

/* A shapefile's layer is named after its file, in whatever encoding that has. */
TEST(messages_show_any_layer_name_as_plain_utf8) {
    g_autoptr(GPtrArray) layers = ogr_layers_new();
    ogr_read_listing(layers,
                     "Layer name: St\344dte\033[2J\nGeometry: Point\n"
                     "Layer name: Fl\374sse\nFeature Count: 0\n"
                     "Layer name: roads\n",
                     true);
    g_autoptr(GString) warning = g_string_new(NULL);
    Reporter reporter = SILENT_REPORTER;
    reporter.on_message = keep_message;
    reporter.message_user = warning;
    LayerChoice choice = {"a.gpkg", "layer", "--layer", NULL, &reporter};
    Error error = {0};
    ck_assert_ptr_nonnull(layers_choose(layers, choice, &error));
    assert_contains(warning->str, "read only the layer \"St\uFFFDdte [2J\"");
    choice.wanted = "Fl\374sse";
    ck_assert_ptr_null(layers_choose(layers, choice, &error));
    ck_assert_str_eq(error.message, "the layer \"Fl\uFFFDsse\" is empty");
    choice.wanted = "Stra\337en";
    ck_assert_ptr_null(layers_choose(layers, choice, &error));
    assert_contains(error.message, "there is no layer \"Stra\uFFFDen\"");
}
