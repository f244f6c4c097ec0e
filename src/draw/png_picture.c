#include "draw/png_picture.h"

#include <glib.h>

#include "base/portable.h"
#include "base/workers.h"
#include "draw/band_items.h"
#include "draw/picture.h"

enum { BAND_PIXELS = 1 << 16, FEWEST_BAND_ROWS = 48, FEWEST_BANDS_FOR_PROGRESS = 100 };
enum { MOST_UNDERPAINTED_PIXELS = 1 << 24 };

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

/* `under` may be NULL, or else has this canvas's pixels. */
static bool draw_over(RasterWorker *raster_worker, PixelGrid *canvas, const Scene *scene,
                      const Underpainting *under, Error *error) {
    size_t size = (size_t)canvas->width * (size_t)canvas->height * sizeof *canvas->pixels;
    if (!buffer_reserve(&raster_worker->pixels, size))
        return fail_memory(error);
    if (!raster_worker->sprites)
        raster_worker->sprites = sprite_cache_new(NULL);
    canvas->pixels = buffer_items(&raster_worker->pixels, uint32_t);
    if (under)
        memcpy(canvas->pixels, under->pixels + canvas->top * canvas->width, size);
    return raster_draw(canvas, scene, under ? under->layer_count : 0, raster_worker->sprites,
                       error);
}

bool raster_worker_draw(RasterWorker *raster_worker, PixelGrid *canvas, const Scene *scene,
                        Error *error) {
    return draw_over(raster_worker, canvas, scene, NULL, error);
}

void raster_worker_free(RasterWorker *raster_worker) {
    buffer_free(&raster_worker->pixels);
    sprite_cache_free(raster_worker->sprites);
    png_encoder_free(&raster_worker->encoder);
}

static BandedPicture picture_of(const Scene *scene, double dpi) {
    BandedPicture picture = {.header = {(int)picture_pixels(scene->page.width, dpi),
                                        (int)picture_pixels(scene->page.height, dpi),
                                        colour_alpha(scene->background) == 0xFF, dpi}};
    picture.band_rows = MAX(BAND_PIXELS / picture.header.width, FEWEST_BAND_ROWS);
    picture.band_count =
        (size_t)((picture.header.height + picture.band_rows - 1) / picture.band_rows);
    return picture;
}

static PixelGrid band_at(const BandedPicture *picture, size_t index) {
    int top = (int)index * picture->band_rows;
    return (PixelGrid){
        NULL, picture->header.width,   MIN(picture->band_rows, picture->header.height - top), 0,
        top,  picture->header.dpi / 96};
}

void png_underpaint(Underpainting *under, const Scene *lowest) {
    BandedPicture picture = picture_of(lowest, under->dpi);
    size_t band_pixels = (size_t)picture.header.width * (size_t)picture.band_rows,
           most = MIN(picture.band_count, MOST_UNDERPAINTED_PIXELS / band_pixels);
    under->layer_count = lowest->layer_count;
    under->pixels = allocate_large(most * band_pixels * sizeof *under->pixels);
    SpriteCache *sprites = sprite_cache_new(NULL);
    for (Error ignored; under->pixels && under->band_count < most && !under->stop;
         under->band_count++) {
        PixelGrid canvas = band_at(&picture, under->band_count);
        canvas.pixels = under->pixels + under->band_count * band_pixels;
        if (!raster_draw(&canvas, lowest, 0, sprites, &ignored))
            break;
    }
    sprite_cache_free(sprites);
}

static bool draw_band(void *context, size_t index, unsigned worker, Error *error) {
    BandedPicture *picture = context;
    RasterWorker *raster_worker = &picture->raster_workers[worker];
    PngHeader header = picture->header;
    PixelGrid canvas = band_at(picture, index);
    Scene scene = band_items_scene(&picture->items, index);
    const Underpainting *under = picture->options->under;
    bool drawn = draw_over(raster_worker, &canvas, &scene,
                           under && index < under->band_count ? under : NULL, error);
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
    BandedPicture picture = picture_of(scene, options->dpi);
    picture.options = options;
    double pixel = 96 / options->dpi;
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
