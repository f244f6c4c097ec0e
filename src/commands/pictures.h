/* The -o pictures of a run: a file for each page, or one PDF for all. */
#ifndef TMAP_COMMANDS_PICTURES_H
#define TMAP_COMMANDS_PICTURES_H

#include "commands/commands.h"
#include "draw/picture.h"
#include "figure/pages/page.h"

typedef struct {
    const char *pattern;
    Format format;
    bool file_per_page;
    Pdf *pdf;               /* while it has pages to come */
    const GPtrArray *paths; /* as baseline_paths lists the pictures, if there is no pattern */
} PictureTarget;

typedef struct {
    CommandRun *run;
    const View *view;           /* for --world-file; the caller sets it */
    const Underpainting *under; /* of the next page, if the caller has one */
    ZoomRange levels;
    PictureTarget *pictures;
    guint count;
    GHashTable *page_paths; /* of an atlas's files so far */
    const Page *page;       /* while one is being drawn */
    int zoom;               /* of the latest page */
} Pictures;

/* Checks the names. Call pictures_free either way, before the scenes' faces are freed. */
bool pictures_plan(Pictures *pictures, CommandRun *run, ZoomRange levels, Error *error);

/* As pictures_plan, for a PNG at each of these paths, which are borrowed, rather than for -o. */
void pictures_plan_pngs(Pictures *pictures, CommandRun *run, ZoomRange levels,
                        const GPtrArray *paths);
void pictures_free(Pictures *pictures);

/* Fails if one of the formats cannot hold such a page. */
bool pictures_check_size(const Pictures *pictures, Size page, Error *error);

/* Draws a page to each. Call it for every page in order, and then pictures_finish. */
bool pictures_draw(Pictures *pictures, const Page *page, Error *error);
bool pictures_finish(Pictures *pictures, Error *error);

#endif
