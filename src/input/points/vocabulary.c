#include "input/points/vocabulary.h"

#include <glib.h>
#include <stdbool.h>

#include "input/cells.h"

enum {
    LONGEST_HEADER = 200,
    WHOLE_MATCH = 3000,
    WORD_MATCH = 2000,
    PART_MATCH = 1000,
    LONG_WORD = 7
};

/* Names in the form that normalized_words gives, the strongest match first. Those in `whole` count
 * only as the whole header. */
static const struct {
    const char *anywhere, *whole;
} VOCABULARY[] = {
    [TERM_LONGITUDE] = {"longitude lon lng long longitud longitudine langengrad laengengrad lange "
                        "laenge lengtegraad "
                        "dlugosc długosc delka pituusaste lengdegrad længdegrad hosszusag boylam "
                        "долгота довгота μηκος 经度 經度 経度 경도",
                        "lg xlong"},
    [TERM_LATITUDE] = {"latitude lat latitud latitudine breitengrad breite breedtegraad szerokosc "
                       "sirka leveysaste "
                       "breddegrad szelesseg enlem широта πλατος 纬度 緯度 위도",
                       "lt ylat"},
    [TERM_X] = {"x xcoord coordx xcoordinate xpos posx easting rechtswert",
                "east umap1 tsne1 pc1 pca1 dim1"},
    [TERM_Y] = {"y ycoord coordy ycoordinate ypos posy northing hochwert",
                "north umap2 tsne2 pc2 pca2 dim2"},
    [TERM_LOCATION] = {"latlon latlng latlong lonlat lnglat longlat coordinates coordinate coords "
                       "coord coordonnees coordenadas "
                       "koordinaten coordinaten wspołrzedne координаты location geolocation gps "
                       "geo geopoint geometry geom wkt 经纬度 坐标 座標 좌표",
                       "position point standort ubicacion localisation"},
    [TERM_HEMISPHERE] = {"hemisphere hem hemi", "ns ew we nors eorw"},
    [TERM_LABEL] = {"label name nom nombre nome naam navn namn nazwa nazev nimi nev название имя "
                    "наименование назва ονομα "
                    "名称 名稱 名前 地名 名字 이름 명칭 지명 bezeichnung libelle etiqueta",
                    "title titel titre titulo text city town place station site word term gene "
                    "symbol stadt ort ortsname ville commune lieu "
                    "ciudad municipio localidad estacion cidade estacao citta comune stad plaats "
                    "miasto город 城市 都市 도시 ad isim "
                    "entity player locality 施設名 店名 駅名 시설명"},
    [TERM_REGION] = {"", "county state region country land pays pais paese страна 国家 国 국가"},
    [TERM_KEY] = {"id fid uuid guid key code codigo iso url link address adresse direccion "
                  "住所 所在地 地址 주소",
                  "x y"},
    [TERM_DATE] = {"date datum fecha дата 日付 日期 날짜", ""},
    /* "rank" is left out, since there the low end matters most. */
    [TERM_PRIORITY] = {"priority importance population prioritat priorite prioridad priorita "
                       "prioridade einwohner einwohnerzahl bevolkerung "
                       "poblacion populacao popolazione habitants habitantes abitanti inhabitants "
                       "inwoners bevolking befolkning ludnosc население 人口 인구",
                       "pop popmax weight score frequency freq count"},
    [TERM_MAGNITUDE] = {"", "mag magnitude magnitud magnitudo"},
};

static const char *const SUMMARY_WORDS[] = {
    [SUMMARY_TOTAL] = "total totals grandtotal subtotal sum overall all summe gesamt insgesamt "
                      "gesamtsumme gesamtergebnis ergebnis totaux totalgeneral somme ensemble "
                      "totales suma totale totalecomplessivo somma totalgeral soma totaal "
                      "eindtotaal som totalt summa ialt yhteensa razem ogołem celkem osszesen "
                      "toplam итого всего сумма разом συνολο 合计 总计 合計 總計 総計 計 합계 총계",
    [SUMMARY_STATISTIC] = "mean average avg median stdev stddev standarddeviation mittelwert "
                          "durchschnitt moyenne mediane promedio gemiddelde medelvarde "
                          "gennemsnit gjennomsnitt keskiarvo srednia prumer atlag ortalama "
                          "среднее 平均 平均值 平均値 中位数 中央値 평균",
    [SUMMARY_OR_NAME] = "media medel mittel min max minimum maximum minimo maximo massimo",
};

static bool starts_word(gunichar before, gunichar now) {
    return (g_unichar_islower(before) && g_unichar_isupper(now)) ||
           g_unichar_isdigit(before) != g_unichar_isdigit(now);
}

/* Takes ownership of `text`. */
static char *normalized(char *text, GNormalizeMode mode) {
    if (g_str_is_ascii(text))
        return text;
    char *normal = g_utf8_normalize(text, -1, mode);
    g_free(text);
    return normal;
}

/* Lower-case words without accents, each with a space before and after. */
static char *normalized_words(const char *header, bool with_brackets) {
    g_autofree char *parts = normalized(
        g_utf8_make_valid(header, (gssize)strnlen(header, LONGEST_HEADER)), G_NORMALIZE_NFKD);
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
    return normalized(g_string_free(words, FALSE), G_NORMALIZE_NFC);
}

static char *drop_spaces(char *words) {
    char *out = words;
    for (const char *at = words; *at; at++)
        if (*at != ' ')
            *out++ = *at;
    *out = '\0';
    return words;
}

static char *normalized_without_spaces(const char *header, bool with_brackets) {
    return drop_spaces(normalized_words(header, with_brackets));
}

static Span first_name(const char *names) {
    return (Span){names, strcspn(names, " ")};
}

static Span next_name(Span name) {
    return first_name(name.bytes + name.size + (name.bytes[name.size] == ' '));
}

static bool is_name(const char *text, Span name) {
    return *text == *name.bytes && strncmp(text, name.bytes, name.size) == 0 && !text[name.size];
}

static int match_within(const char *words, Span name) {
    int match = 0;
    for (const char *at = words; (at = strchr(at + 1, *name.bytes));) {
        if (strncmp(at, name.bytes, name.size) != 0)
            continue;
        if (at[-1] == ' ' && at[name.size] == ' ')
            return WORD_MATCH;
        /* Chinese, Japanese and Korean put no spaces between words. */
        if (g_unichar_iswide(g_utf8_get_char(at)) ||
            g_utf8_strlen(at, (gssize)name.size) >= LONG_WORD)
            match = PART_MATCH;
    }
    return match;
}

int header_score(const char *header, HeaderTerm term) {
    g_autofree char *words = normalized_words(header, true);
    g_autofree char *whole = strpbrk(header, "([") || !g_str_is_ascii(header)
                                 ? normalized_without_spaces(header, false)
                                 : drop_spaces(g_strdup(words));
    int best = 0, place = 0;
    for (Span name = first_name(VOCABULARY[term].anywhere); name.size;
         name = next_name(name), place++) {
        int match = is_name(whole, name) ? WHOLE_MATCH : match_within(words, name);
        best = MAX(best, match - place);
    }
    for (Span name = first_name(VOCABULARY[term].whole); name.size; name = next_name(name), place++)
        if (is_name(whole, name))
            best = MAX(best, WHOLE_MATCH - place);
    return best;
}

static bool is_among(const char *text, const char *names) {
    for (Span name = first_name(names); name.size; name = next_name(name))
        if (is_name(text, name))
            return true;
    return false;
}

bool header_is_plain(const char *header, HeaderTerm term) {
    g_autofree char *whole = normalized_without_spaces(header, false);
    return is_among(whole, VOCABULARY[term].anywhere);
}

bool header_starts_with(const char *header, HeaderTerm term) {
    g_autofree char *words = normalized_words(header, true);
    words[1 + strcspn(words + 1, " ")] = '\0';
    return is_among(words + 1, VOCABULARY[term].anywhere);
}

SummaryWord summary_word(const char *label) {
    g_autofree char *whole = normalized_without_spaces(label, false);
    for (SummaryWord word = SUMMARY_TOTAL; word <= SUMMARY_OR_NAME; word++)
        if (is_among(whole, SUMMARY_WORDS[word]))
            return word;
    return SUMMARY_NONE;
}

PairOrder header_pair_order(const char *header) {
    g_autofree char *whole = normalized_without_spaces(header, true);
    const char *latitude = strstr(whole, "lat"), *longitude = strstr(whole, "lng");
    if (!longitude)
        longitude = strstr(whole, "lon");
    if (latitude && longitude)
        return latitude < longitude ? ORDER_Y_FIRST : ORDER_X_FIRST;
    return g_str_has_suffix(whole, "xy") || strstr(whole, "经纬") ? ORDER_X_FIRST
           : g_str_has_suffix(whole, "yx")                        ? ORDER_Y_FIRST
                                                                  : ORDER_UNKNOWN;
}

int header_sign_of_o(const char *header) {
    g_autofree char *whole = normalized_without_spaces(header, true);
    if (strstr(whole, "lange") || strstr(whole, "laenge") || strstr(whole, "lengte") ||
        strstr(whole, "koordinaten"))
        return 1;
    return strstr(whole, "longitud") || strstr(whole, "coordonnees") || strstr(whole, "coordenadas")
               ? -1
               : 0;
}

static bool has_word_of(const char *words, const char *names) {
    for (Span name = first_name(names); name.size; name = next_name(name))
        if (match_within(words, name))
            return true;
    return false;
}

int header_sign(const char *text, bool of_latitude) {
    static const char *const NEGATIVE[] = {"w west westliche ouest oeste ovest 西経 西经 西經",
                                           "s south sud sur sul sudliche 南緯 南纬"};
    static const char *const POSITIVE[] = {"e east ost est este", "n north nord norte"};
    /* As in "west negative", "westBoundLongitude", "deg min s", "S_LAT" and "ship's latitude". */
    static const char OTHER_MEANINGS[] = "negative neg minus bound bounding edge limit m min";
    g_autofree char *words = normalized_words(text[0] && text[1] == '_' ? text + 2 : text, true);
    bool is_doubtful = has_word_of(words, POSITIVE[of_latitude]) ||
                       has_word_of(words, OTHER_MEANINGS) || strstr(text, "'s") ||
                       strstr(text, "’s") || strstr(text, "(s)");
    bool is_negative = has_word_of(words, NEGATIVE[of_latitude]) ||
                       (!of_latitude && strstr(words, " o ") && header_sign_of_o(text) < 0);
    return is_negative && !is_doubtful ? -1 : 1;
}
