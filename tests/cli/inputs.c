#include "cli/inputs.h"

#include "support/support.h"

void write_cities(const char *path) {
    write_file(path, "name,lon,lat,population\n"
                     "Lisboa,-9.14,38.72,545000\n"
                     "Zürich,8.54,47.37,421000\n"
                     "Αθήνα,23.73,37.98,643000\n"
                     "Київ,30.52,50.45,2950000\n"
                     "Oslo,10.75,59.91,709000\n");
}

void write_scatter(const char *path, uint64_t seed, int count, double width, double height) {
    static const char *const words[] = {
        "Ely",    "Jyväskylä", "Ẩn Thi",  "fjord", "WWWWW",  "Å",    "Quợng",       "Москва",
        "Ελλάδα", "القاهرة",   "ירושלים", "दिल्ली", "ปทุมธานี", "(gj)", "Lower Upton",
    };
    seed_random(seed);
    g_autoptr(GString) text = g_string_new("name,x,y,priority\n");
    for (int i = 0; i < count; i++) {
        g_string_append(text, words[random_below(G_N_ELEMENTS(words))]);
        while (random_below(4) == 0)
            g_string_append_printf(text, " %s", words[random_below(G_N_ELEMENTS(words))]);
        double x = random_between(0, width), y = random_between(0, height);
        g_string_append_printf(text, ",%.3f,%.3f,%u\n", x, y, random_below(1000));
    }
    write_file(path, text->str);
}
