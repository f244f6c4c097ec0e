#include "atlas/collation.h"

#include <glib.h>
#include <string.h>
#include <unicode/ucol.h>
#include <unicode/ulocdata.h>

#include "base/dynamic_library.h"

/* ICU's header adds its version to each of these names. */
#define ICU_FUNCTIONS(X)                                                                           \
    X(ucol_open)                                                                                   \
    X(ucol_close)                                                                                  \
    X(ucol_setAttribute)                                                                           \
    X(ucol_getSortKey)                                                                             \
    X(ucol_strcollUTF8)                                                                            \
    X(ulocdata_open)                                                                               \
    X(ulocdata_getExemplarSet)                                                                     \
    X(ulocdata_close)                                                                              \
    X(uset_getItemCount)                                                                           \
    X(uset_getItem)                                                                                \
    X(uset_close)

/* ICU sorts this after every other character. */
#define LAST_CHARACTER "\xEF\xBF\xBF"

typedef struct {
    ICU_FUNCTIONS(FUNCTION_POINTER)
} Icu;

struct Collator {
    Icu icu;
    UCollator *full, *letters_only;
    GPtrArray *alphabet; /* the headings of an index in the language; may be empty */
};

static UCollator *open_collator(const Collator *collator, const char *language,
                                UColAttributeValue strength) {
    UErrorCode status = U_ZERO_ERROR;
    UCollator *opened = collator->icu.ucol_open(language ? language : "", &status);
    collator->icu.ucol_setAttribute(opened, UCOL_STRENGTH, strength, &status);
    collator->icu.ucol_setAttribute(opened, UCOL_ALTERNATE_HANDLING, UCOL_SHIFTED, &status);
    collator->icu.ucol_setAttribute(opened, UCOL_NUMERIC_COLLATION, UCOL_ON, &status);
    collator->icu.ucol_setAttribute(opened, UCOL_NORMALIZATION_MODE, UCOL_ON, &status);
    return opened;
}

static void add_letters(GPtrArray *alphabet, const Icu *icu, const USet *set) {
    for (int32_t i = 0; i < icu->uset_getItemCount(set); i++) {
        UErrorCode status = U_ZERO_ERROR;
        UChar32 first = 0, last = -1;
        UChar letters[8];
        int32_t length =
            icu->uset_getItem(set, i, &first, &last, letters, G_N_ELEMENTS(letters), &status);
        if (length > 0 && U_SUCCESS(status))
            g_ptr_array_add(alphabet, g_utf16_to_utf8(letters, length, NULL, NULL, NULL));
        for (UChar32 letter = first; letter <= last; letter++)
            g_ptr_array_add(alphabet,
                            g_ucs4_to_utf8(&(gunichar){(gunichar)letter}, 1, NULL, NULL, NULL));
    }
}

static GPtrArray *alphabet_of(const Icu *icu, const char *language) {
    GPtrArray *alphabet = g_ptr_array_new_with_free_func(g_free);
    UErrorCode status = U_ZERO_ERROR;
    ULocaleData *data = icu->ulocdata_open(language ? language : "", &status);
    /* For a language that it lacks, ICU offers that of the process's locale. */
    USet *set = data && status != U_USING_DEFAULT_WARNING
                    ? icu->ulocdata_getExemplarSet(data, NULL, 0, ULOCDATA_ES_INDEX, &status)
                    : NULL;
    if (set) {
        add_letters(alphabet, icu, set);
        icu->uset_close(set);
    }
    icu->ulocdata_close(data);
    return alphabet;
}

Collator *collator_new(const char *language, Error *error) {
    Collator opened = {0};
    if (!load_library(TMAP_ICU_LIBRARY, FUNCTION_NAMES(ICU_FUNCTIONS), &opened.icu,
                      "--index needs ICU", error))
        return NULL;
    opened.full = open_collator(&opened, language, UCOL_TERTIARY);
    opened.letters_only = open_collator(&opened, language, UCOL_PRIMARY);
    opened.alphabet = alphabet_of(&opened.icu, language);
    Collator *collator = g_memdup2(&opened, sizeof opened);
    if (opened.full && opened.letters_only)
        return collator;
    collator_free(collator);
    fail_argument(error, "cannot sort the index in the language \"%s\"", language ? language : "");
    return NULL;
}

void collator_free(Collator *collator) {
    if (!collator)
        return;
    collator->icu.ucol_close(collator->full);
    collator->icu.ucol_close(collator->letters_only);
    g_ptr_array_unref(collator->alphabet);
    g_free(collator);
}

/* Unicode counts the marks in Hawaiʻi and ʿAmmān as letters, but a reader looks past them. */
static char *without_apostrophes(const char *text) {
    GString *kept = g_string_new(NULL);
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (character != '`' && (character < 0x2B9 || character > 0x2BF))
            g_string_append_unichar(kept, character);
    }
    return g_string_free(kept, FALSE);
}

char *collator_key(const Collator *collator, const char *text) {
    g_autofree char *plain = without_apostrophes(text);
    g_autofree gunichar2 *wide = g_utf8_to_utf16(plain, -1, NULL, NULL, NULL);
    int32_t size = collator->icu.ucol_getSortKey(collator->full, wide, -1, NULL, 0);
    uint8_t *key = g_malloc0((size_t)size + 1);
    collator->icu.ucol_getSortKey(collator->full, wide, -1, key, size);
    return (char *)key;
}

static bool is_listed_under(const Collator *collator, const char *text, const char *initial) {
    g_autofree char *end = g_strconcat(initial, LAST_CHARACTER, NULL);
    UErrorCode status = U_ZERO_ERROR;
    UCollator *order = collator->letters_only;
    return collator->icu.ucol_strcollUTF8(order, text, -1, initial, -1, &status) != UCOL_LESS &&
           collator->icu.ucol_strcollUTF8(order, text, -1, end, -1, &status) == UCOL_LESS;
}

/* Georgian has capitals in Unicode, but starts no word with one. */
static gunichar capital(gunichar letter) {
    return g_unichar_get_script(letter) == G_UNICODE_SCRIPT_GEORGIAN ? letter
                                                                     : g_unichar_toupper(letter);
}

/* The text's first letters as a heading, or NULL unless `name` is listed under that. */
static char *heading_from(const Collator *collator, const char *name, const char *text,
                          long letters) {
    g_autoptr(GString) heading = g_string_new(NULL);
    for (long i = 0; i < letters && *text; i++, text = g_utf8_next_char(text))
        g_string_append_unichar(heading, (i ? g_unichar_tolower : capital)(g_utf8_get_char(text)));
    bool suits = g_unichar_isalpha(g_utf8_get_char(heading->str)) &&
                 is_listed_under(collator, name, heading->str);
    return suits ? g_strdup(heading->str) : NULL;
}

/* The plainest form that the language files the text under: É goes with E and Ł with L, but Czech
 * has a Ch of its own, Danish files Aa under Å, and Thai looks past a vowel that is written first.
 */
char *collator_initial(const Collator *collator, const char *text, const char *previous) {
    g_autofree char *plain = without_apostrophes(text);
    if (*previous && is_listed_under(collator, plain, previous))
        return g_strdup(previous);
    g_autofree char *composed = g_utf8_normalize(plain, -1, G_NORMALIZE_NFKC);
    const char *start = composed;
    while (*start && !g_unichar_isalnum(g_utf8_get_char(start)))
        start = g_utf8_next_char(start);
    gunichar first = g_utf8_get_char(start);
    if (!g_unichar_isalpha(first) || g_unichar_iswide(first))
        return g_strdup("");
    g_autofree char *ascii = g_str_to_ascii(start, "C");
    g_autofree char *decomposed = g_utf8_normalize(start, -1, G_NORMALIZE_NFD);
    char *initial = heading_from(collator, plain, ascii, 1);
    if (!initial && g_utf8_get_char(decomposed) != first)
        initial = heading_from(collator, plain, decomposed, 1);
    for (guint i = 0; !initial && i < collator->alphabet->len; i++)
        initial = heading_from(collator, plain, collator->alphabet->pdata[i], G_MAXLONG);
    initial = initial ? initial : heading_from(collator, plain, start, 1);
    initial = initial ? initial : heading_from(collator, plain, g_utf8_next_char(start), 1);
    initial = initial ? initial : heading_from(collator, plain, start, 2);
    return initial ? initial : g_strdup("");
}
