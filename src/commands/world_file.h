/* --world-file: the two files beside a PNG that say where it lies and in what coordinate system. */
#ifndef TMAP_COMMANDS_WORLD_FILE_H
#define TMAP_COMMANDS_WORLD_FILE_H

#include "figure/command_run.h"
#include "input/cells.h"

/* Fails if the options ask for one, and name no PNG file for it to lie beside. */
bool world_file_check(const Options *options, Error *error);

/* For the PNG at `picture`. Does nothing unless the options ask for it and the canvas shows a
 * part of the view. Threads may call this at once. */
bool world_file_write(const CommandRun *run, const View *view, Canvas canvas, const char *picture,
                      Error *error);

/* Where GDAL looks: map.pgw for map.png, and map.wld for any other ending or none. To g_free. */
char *world_file_path(const char *picture);

/* Whether a file is, byte for byte, as we write a world file or an .aux.xml. */
bool is_our_world_file(Span file);
bool is_our_system_file(Span file);

#endif
