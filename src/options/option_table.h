/* The declarations that drive parsing, job files, help, the manual page and completion. */
#ifndef TMAP_OPTIONS_OPTION_TABLE_H
#define TMAP_OPTIONS_OPTION_TABLE_H

#include "options/options.h"

/* Stores the value in the option's field, or says what was expected in `expected`. After a colon,
 * that is a cause of its own. */
typedef bool ValueParser(const tmap_option *option, const char *text, void *field,
                         GString *expected);

/* A word that parse_choice accepts, and the int that it stores for it. */
typedef struct {
    const char *word;
    int value;
} OptionChoice;

/* Whether a layer of --add or --basemap has its own value, and what it is if none is given. */
typedef enum {
    OF_FIGURE,
    OF_LAYER, /* the default */
    OF_FILE,  /* the command's, if the layer's file is the input */
    INHERITED /* the command's */
} Scope;

struct tmap_option {
    const char *name;
    const char *value; /* how help shows it; for parse_choice the choices, between bars */
    ValueParser *parse;
    size_t field;      /* offset in Options */
    unsigned commands; /* a bit for each that takes it */
    Scope scope;
    char letter;
    bool common; /* shown by --help, and not only by --help-all */
    const char *group, *help;
    const OptionChoice *choices; /* for parse_choice; the last has no word */
    const char *words; /* for completion, between bars, where the value is not a plain choice */
    double low, high;  /* limits of a number */
};

extern const tmap_option OPTION_TABLE[];
extern const size_t OPTION_COUNT;

/* parse_on and parse_off are the two switches of an int that starts as NOT_CHOSEN. */
ValueParser parse_switch, parse_on, parse_off, parse_text, parse_line, parse_test, parse_path,
    parse_paths, parse_name_or_path, parse_column_pair, parse_choice, parse_integer, parse_number,
    parse_length, parse_size, parse_page, parse_zoom, parse_pair, parse_extent, parse_extents,
    parse_breaks, parse_colour, parse_text_colour, parse_delimiter, parse_shard;
ValueParser parse_axis_range, parse_ticks, parse_tick_format, parse_map_scale, parse_world_names;
/* Each adds to a list that is NULL until then. */
ValueParser parse_layer, parse_names;

#endif
