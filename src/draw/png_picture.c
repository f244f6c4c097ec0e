#include "draw/png_picture.h"

#include <glib.h>
#include <stdatomic.h>

#include "base/workers.h"
#include "draw/band_items.h"
#include "draw/picture.h"

enum { BAND_PIXELS = 1 << 16, FEWEST_BAND_ROWS = 48, FEWEST_BANDS_FOR_PROGRESS = 100 };

/* A picture is drawn in bands, which threads can share and which fit the processor's cache. */
typedef struct {
    BandItems items;
    const PictureOptions *options;
    PngHeader header;
    int band_rows;
    size_t band_count;
    atomic_size_t bands_done;
    PngBand *bands;
    RasterWorker *raster_workers; /* by worker */
} BandedPicture;

bool raster_worker_draw(RasterWorker *raster_worker, PixelGrid *canvas, const Scene *scene,
                        Error *error) {
    if (!buffer_reserve(&raster_worker->pixels,
                        (size_t)canvas->width * (size_t)canvas->height * sizeof *canvas->pixels))
        return fail_memory(error);
    if (!raster_worker->sprites)
        raster_worker->sprites = sprite_cache_new(NULL);
    canvas->pixels = buffer_items(&raster_worker->pixels, uint32_t);
    return raster_draw(canvas, scene, raster_worker->sprites, error);
}

void raster_worker_free(RasterWorker *raster_worker) {
    buffer_free(&raster_worker->pixels);
    sprite_cache_free(raster_worker->sprites);
    png_encoder_free(&raster_worker->encoder);
}

static bool draw_band(void *context, size_t index, unsigned worker, Error *error) {
    BandedPicture *picture = context;
    RasterWorker *raster_worker = &picture->raster_workers[worker];
    PngHeader header = picture->header;
    int top = (int)index * picture->band_rows;
    PixelGrid canvas = {NULL, header.width, MIN(picture->band_rows, header.height - top),
                        0,    top,          header.dpi / 96};
    Scene scene = band_items_scene(&picture->items, index);
    bool drawn = raster_worker_draw(raster_worker, &canvas, &scene, error);
    g_free(scene.layers);
    if (!drawn)
        return false;
    png_encode_band(&raster_worker->encoder, &canvas, header, index + 1 == picture->band_count,
                    &picture->bands[index]);
    if (picture->band_count >= FEWEST_BANDS_FOR_PROGRESS)
        report_progress(picture->options->reporter, "drawing", ++picture->bands_done,
                        picture->band_count);
    return !picture->bands[index].chunk.failed || fail_memory(error);
}

static bool write_bands(Output *output, const BandedPicture *picture, Error *error) {
    Buffer start = {0}, end = {0};
    png_append_start(&start, picture->header);
    png_append_end(&end, picture->bands, picture->band_count);
    bool whole = !start.failed && !end.failed;
    output_write(output, start.bytes, start.size);
    for (size_t i = 0; i < picture->band_count; i++)
        output_write(output, picture->bands[i].chunk.bytes, picture->bands[i].chunk.size);
    output_write(output, end.bytes, end.size);
    buffer_free(&start);
    buffer_free(&end);
    return whole ? output_close(output, error) : fail_memory(error);
}

bool png_write(Output *output, const Scene *scene, const PictureOptions *options, Error *error) {
    PngHeader header = {(int)picture_pixels(scene->page.width, options->dpi),
                        (int)picture_pixels(scene->page.height, options->dpi),
                        colour_alpha(scene->background) == 0xFF, options->dpi};
    BandedPicture picture = {.options = options, .header = header};
    picture.band_rows = MAX(BAND_PIXELS / header.width, FEWEST_BAND_ROWS);
    picture.band_count = (size_t)((header.height + picture.band_rows - 1) / picture.band_rows);
    double pixel = 96 / header.dpi;
    band_items_init(&picture.items, scene, picture.band_count, picture.band_rows * pixel,
                    2 * pixel);
    picture.bands = g_new0(PngBand, picture.band_count);
    picture.raster_workers = g_new0(RasterWorker, options->threads);
    /* Most bands have the same letters, and drawing those is half of a small picture's work. */
    SpriteCache *shared = sprite_cache_new(NULL);
    for (unsigned i = 0; i < MIN(options->threads, picture.band_count); i++)
        picture.raster_workers[i].sprites = sprite_cache_new(shared);
    bool written = workers_run(options->threads, picture.band_count, draw_band, &picture, error) &&
                   write_bands(output, &picture, error);
    for (size_t i = 0; i < picture.band_count; i++)
        buffer_free(&picture.bands[i].chunk);
    for (RasterWorker *raster_worker = picture.raster_workers;
         raster_worker < picture.raster_workers + options->threads; raster_worker++)
        raster_worker_free(raster_worker);
    sprite_cache_free(shared);
    band_items_free(&picture.items);
    g_free(picture.bands);
    g_free(picture.raster_workers);
    return written;
}
