/* The loops over a row are written so that the compiler vectorises them. */
#include "plot/cells.h"

void mf_cells_colour(const float *values, int count, MfColourMap map, MfSpan range, guint32 none,
                     guint32 *pixels)
{
    const float last = MF_COLOUR_MAP_SIZE - 1;
    const float origin = (float)range.low;
    const float gain = (float)(MF_COLOUR_MAP_SIZE / (range.high - range.low));
    guint32 colours[MF_COLOUR_MAP_SIZE + 1];

    memcpy(colours, mf_colour_map_pixels(map), MF_COLOUR_MAP_SIZE * sizeof *colours);
    colours[MF_COLOUR_MAP_SIZE] = none;
    for (int i = 0; i < count; i++) {
        float place = (values[i] - origin) * gain;

        place = place < 0 ? 0 : place;
        place = place > last ? last : place;
        pixels[i] = (guint32)(int)(isnan(place) ? last + 1 : place);
    }
    for (int i = 0; i < count; i++)
        pixels[i] = colours[pixels[i]];
}

/* A place between the middles of two cells. */
typedef struct {
    int first, second;
    float share; /* of the second */
} Between;

static Between between(MfSpan span, int count, double at)
{
    const double place =
        fmin(fmax((at - span.low) / (span.high - span.low) * count - 0.5, 0), count - 1);
    const int first = (int)place;

    return (Between){first, MIN(first + 1, count - 1), (float)(place - first)};
}

/* Beside a cell that has no finite value, the nearer of the two. */
static inline float mix(float first, float second, float share)
{
    const float mixed = first + share * (second - first);

    return fabsf(mixed) <= FLT_MAX ? mixed : share < 0.5F ? first : second;
}

static void fill_image(const MfCells *self, const MfFrame *frame, MfColourMap map, MfSpan range,
                       cairo_surface_t *image)
{
    const int width = cairo_image_surface_get_width(image);
    const int height = cairo_image_surface_get_height(image);
    Between *columns = g_new(Between, width);
    float *row = g_new0(float, self->columns);
    float *values = g_new(float, width);

    for (int x = 0; x < width; x++)
        columns[x] = between(self->u, self->columns, mf_scale_value(&frame->u, (x + 0.5) / width));
    for (int y = 0; y < height; y++) {
        const Between at =
            between(self->v, self->rows, mf_scale_value(&frame->v, 1 - (y + 0.5) / height));
        guint32 *pixels = (guint32 *)(void *)(cairo_image_surface_get_data(image) +
                                              (size_t)y * cairo_image_surface_get_stride(image));

        for (int i = 0; i < self->columns; i++) {
            const float *column = self->values + (size_t)i * self->rows;

            row[i] = mix(column[at.first], column[at.second], at.share);
        }
        for (int x = 0; x < width; x++)
            values[x] = mix(row[columns[x].first], row[columns[x].second], columns[x].share);
        mf_cells_colour(values, width, map, range, 0, pixels);
        for (int x = 0; x < width; x++) {
            if (!pixels[x])
                pixels[x] = mf_cells_hatching(x, y, width, height);
        }
    }
    g_free(columns);
    g_free(row);
    g_free(values);
}

void mf_cells_draw(const MfCells *self, cairo_t *cr, const MfTheme *theme, const MfFrame *frame,
                   MfColourMap map, MfSpan range)
{
    const MfRect *area = &frame->area;
    double density = 1;

    cairo_surface_get_device_scale(cairo_get_target(cr), &density, &density);

    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)(area->width * density), (int)(area->height * density));

    if (cairo_surface_status(image) == CAIRO_STATUS_SUCCESS)
        fill_image(self, frame, map, range, image);
    cairo_surface_mark_dirty(image);
    cairo_surface_set_device_scale(image, density, density);
    cairo_save(cr);
    mf_frame_clip(frame, cr);
    mf_colour_use(cr, theme->blank);
    cairo_paint(cr);
    cairo_set_source_surface(cr, image, area->x, area->y);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_destroy(image);
}
