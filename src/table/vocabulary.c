#include "table/vocabulary.h"

#include <glib.h>
#include <stdbool.h>

enum {
    LONGEST_HEADER = 200,
    WHOLE_MATCH = 3000,
    WORD_MATCH = 2000,
    PART_MATCH = 1000,
    LONG_WORD = 7
};

/* Names in the form that plain_words gives, the most telling first. Those in `whole` count only
 * as the whole header. */
static const struct {
    const char *anywhere, *whole;
} VOCABULARY[] = {
    [MEANS_LONGITUDE] = {"longitude lon lng long longitud longitudine langengrad laengengrad lange "
                         "laenge lengtegraad "
                         "dlugosc długosc delka pituusaste lengdegrad længdegrad hosszusag boylam "
                         "долгота довгота μηκος 经度 經度 経度 경도",
                         "lg xlong"},
    [MEANS_LATITUDE] = {"latitude lat latitud latitudine breitengrad breite breedtegraad szerokosc "
                        "sirka leveysaste "
                        "breddegrad szelesseg enlem широта πλατος 纬度 緯度 위도",
                        "lt ylat"},
    [MEANS_X] = {"x xcoord coordx xcoordinate xpos posx easting rechtswert",
                 "east umap1 tsne1 pc1 pca1 dim1"},
    [MEANS_Y] = {"y ycoord coordy ycoordinate ypos posy northing hochwert",
                 "north umap2 tsne2 pc2 pca2 dim2"},
    [MEANS_LOCATION] = {"latlon latlng latlong lonlat lnglat longlat coordinates coordinate coords "
                        "coord coordonnees coordenadas "
                        "koordinaten coordinaten wspołrzedne координаты location geolocation gps "
                        "geo geopoint geometry geom wkt 经纬度 坐标 座標 좌표",
                        "position point standort ubicacion localisation"},
    [MEANS_LABEL] = {"label name nom nombre nome naam navn namn nazwa nazev nimi nev название имя "
                     "наименование назва ονομα "
                     "名称 名稱 名前 地名 名字 이름 명칭 지명 bezeichnung libelle etiqueta",
                     "title titel titre titulo text city town place station site word term gene "
                     "symbol stadt ort ortsname ville commune lieu "
                     "ciudad municipio localidad estacion cidade estacao citta comune stad plaats "
                     "miasto город 城市 都市 도시 ad isim"},
    [MEANS_REGION] = {"", "county state region country land pays pais paese страна 国家 国 국가"},
    /* "rank" is left out, since there the low end matters most. */
    [MEANS_PRIORITY] = {"priority importance population prioritat priorite prioridad priorita "
                        "prioridade einwohner einwohnerzahl bevolkerung "
                        "poblacion populacao popolazione habitants habitantes abitanti inhabitants "
                        "inwoners bevolking befolkning ludnosc население 人口 인구",
                        "pop popmax weight score frequency freq count"},
};

static bool starts_word(gunichar before, gunichar now) {
    return (g_unichar_islower(before) && g_unichar_isupper(now)) ||
           g_unichar_isdigit(before) != g_unichar_isdigit(now);
}

/* Lower-case words without accents, each with a space before and after. */
static char *plain_words(const char *header, bool with_brackets) {
    g_autofree char *start = g_utf8_make_valid(header, (gssize)strnlen(header, LONGEST_HEADER));
    g_autofree char *parts = g_utf8_normalize(start, -1, G_NORMALIZE_NFKD);
    GString *words = g_string_new(" ");
    gunichar before = ' ';
    bool in_brackets = false;
    for (const char *at = parts; *at; at = g_utf8_next_char(at)) {
        gunichar now = g_utf8_get_char(at);
        if (g_unichar_ismark(now))
            continue;
        in_brackets = !with_brackets &&
                      (now == '(' || now == '[' || (in_brackets && before != ')' && before != ']'));
        bool kept = g_unichar_isalnum(now) && !in_brackets;
        if ((!kept || starts_word(before, now)) && words->str[words->len - 1] != ' ')
            g_string_append_c(words, ' ');
        if (kept)
            g_string_append_unichar(words, g_unichar_tolower(now));
        before = now;
    }
    if (words->str[words->len - 1] != ' ')
        g_string_append_c(words, ' ');
    g_autofree char *decomposed = g_string_free(words, FALSE);
    return g_utf8_normalize(decomposed, -1, G_NORMALIZE_NFC);
}

static char *run_together(const char *header, bool with_brackets) {
    g_autofree char *words = plain_words(header, with_brackets);
    g_auto(GStrv) each = g_strsplit(words, " ", 0);
    return g_strjoinv("", each);
}

int header_score(const char *header, Meaning meaning) {
    g_autofree char *words = plain_words(header, true);
    g_autofree char *whole = run_together(header, false);
    g_auto(GStrv) names = g_strsplit(VOCABULARY[meaning].anywhere, " ", 0);
    g_auto(GStrv) whole_names = g_strsplit(VOCABULARY[meaning].whole, " ", 0);
    int best = 0, place = 0;
    for (char **name = names; *name; name++, place++) {
        g_autofree char *word = g_strconcat(" ", *name, " ", NULL);
        /* Chinese, Japanese and Korean put no spaces between words. */
        bool stands_out =
            g_unichar_iswide(g_utf8_get_char(*name)) || g_utf8_strlen(*name, -1) >= LONG_WORD;
        int match = g_str_equal(whole, *name)            ? WHOLE_MATCH
                    : strstr(words, word)                ? WORD_MATCH
                    : stands_out && strstr(words, *name) ? PART_MATCH
                                                         : 0;
        best = MAX(best, match - place);
    }
    for (char **name = whole_names; *name; name++, place++)
        if (g_str_equal(whole, *name))
            best = MAX(best, WHOLE_MATCH - place);
    return best;
}

PairOrder header_pair_order(const char *header) {
    g_autofree char *whole = run_together(header, true);
    const char *latitude = strstr(whole, "lat"), *longitude = strstr(whole, "lng");
    if (!longitude)
        longitude = strstr(whole, "lon");
    if (latitude && longitude)
        return latitude < longitude ? ORDER_Y_FIRST : ORDER_X_FIRST;
    return g_str_has_suffix(whole, "xy") || strstr(whole, "经纬") ? ORDER_X_FIRST
           : g_str_has_suffix(whole, "yx")                        ? ORDER_Y_FIRST
                                                                  : ORDER_UNSAID;
}

int header_sign_of_o(const char *header) {
    g_autofree char *whole = run_together(header, true);
    if (strstr(whole, "lange") || strstr(whole, "laenge") || strstr(whole, "lengte") ||
        strstr(whole, "koordinaten"))
        return 1;
    return strstr(whole, "longitud") || strstr(whole, "coordonnees") || strstr(whole, "coordenadas")
               ? -1
               : 0;
}
