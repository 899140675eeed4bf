#include "plot/map-raster.h"

#include <math.h>

/* The lightness that a usual slope of the picture adds or takes. Under the levels it is less, since
 * their colours are to be read. */
#define BARE_SHADE 0.13
#define COVERED_SHADE 0.055
#define STEEPEST_SHADED 2.5 /* usual slopes */
#define COAST_LIGHTNESS 0.35
#define STRIPE 7.0

typedef struct {
    int width, height;
    double stripe; /* the period of hatching, in pixels */
    cairo_surface_t *image;
} Sheet;

static guint32 pixel_of(MfColour colour)
{
    return 0xffU << 24 | (guint32)lround(255 * colour.red) << 16 |
           (guint32)lround(255 * colour.green) << 8 | (guint32)lround(255 * colour.blue);
}

static guint32 lit(guint32 pixel, double lightness)
{
    guint32 result = 0xffU << 24;
    for (int shift = 0; shift < 24; shift += 8)
        result |= (guint32)fmin(255, (pixel >> shift & 255) * lightness) << shift;
    return result;
}

static guint32 bare_pixel(const MfTheme *theme, gboolean wet)
{
    static const guint32 pixels[2][2] = {{0xffd9d0b8, 0xffd3e2ee}, {0xff5a5142, 0xff2b3947}};
    return pixels[theme->dark != FALSE][wet != FALSE];
}

static guint32 mixed(guint32 from, guint32 to, double share)
{
    guint32 result = 0xffU << 24;
    for (int shift = 0; shift < 24; shift += 8)
        result |= (guint32)lround((1 - share) * (from >> shift & 255) + share * (to >> shift & 255))
                  << shift;
    return result;
}

/* What stands in for a level: @under, with stripes or dots that tell why. */
static guint32 blank_pixel(const Sheet *sheet, const MfTheme *theme, MfCover cover, guint32 under,
                           int x, int y)
{
    const double period = sheet->stripe;
    if (cover == MF_COVER_OUTSIDE || cover == MF_COVER_PENDING || cover == MF_COVER_GROUND)
        return under;
    /* How far the pixel lies outside the nearest dot or stripe, whose edges are soft. */
    const double outside =
        cover == MF_COVER_BEHIND_LAND
            ? hypot(remainder(x, period), remainder(y, period)) - period / 12
            : fabs(remainder(cover == MF_COVER_UNCOMPUTED ? x - y : x + y, period)) / G_SQRT2 -
                  period / 18;
    const gboolean shows_ground = cover == MF_COVER_BEHIND_LAND || cover == MF_COVER_OFF_CHART;
    return mixed(shows_ground ? under : pixel_of(theme->blank),
                 cover == MF_COVER_FAILED ? 0xffe01b24 : pixel_of(theme->muted),
                 CLAMP(0.5 - outside / G_SQRT2, 0, 1));
}

static Sheet sheet_for(cairo_t *cr, const MfTheme *theme, MfRect rect)
{
    double density = 1;
    cairo_surface_get_device_scale(cairo_get_target(cr), &density, &density);
    density = fmin(density, sqrt(MF_FIGURE_MOST_CELLS / (rect.width * rect.height)));
    Sheet sheet = {(int)ceil(rect.width * density), (int)ceil(rect.height * density),
                   round(STRIPE * theme->scale * density), NULL};
    sheet.image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, sheet.width, sheet.height);
    return sheet;
}

static guint32 *pixels_of(const Sheet *sheet)
{
    return (guint32 *)(void *)cairo_image_surface_get_data(sheet->image);
}

/* Destroys its image. */
static void show(Sheet *sheet, cairo_t *cr, MfRect rect)
{
    cairo_surface_mark_dirty(sheet->image);
    cairo_save(cr);
    cairo_translate(cr, rect.x, rect.y);
    cairo_scale(cr, rect.width / sheet->width, rect.height / sheet->height);
    cairo_set_source_surface(cr, sheet->image, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_destroy(sheet->image);
}

void mf_map_raster_draw_sample(cairo_t *cr, const MfTheme *theme, MfRect rect, MfCover cover)
{
    Sheet sheet = sheet_for(cr, theme, rect);
    const guint32 under = cover == MF_COVER_OFF_CHART ? pixel_of(theme->background)
                                                      : bare_pixel(theme, cover != MF_COVER_GROUND);
    guint32 *pixels = pixels_of(&sheet);
    for (int at = 0; pixels && at < sheet.width * sheet.height; at++)
        pixels[at] = blank_pixel(&sheet, theme, cover, under, at % sheet.width, at / sheet.width);
    show(&sheet, cr, rect);
}

/* The elevation at each pixel, with a row and a column more. */
typedef struct {
    const MfMapPicture *picture;
    const MfFrame *frame;
    const Sheet *sheet;
    float *elevations_m;
    int reach; /* in pixels: a slope is taken over a cell of the chart, or it would show the cells
                */
    double usual[2]; /* the mean slope: dry, then wet */
} Ground;

static MfSpot spot_of(const Ground *self, double x, double y)
{
    const MfSpan u = self->frame->u.span;
    const MfSpan v = self->frame->v.span;
    return (MfSpot){u.low + (u.high - u.low) * (x + 0.5) / self->sheet->width,
                    v.high - (v.high - v.low) * (y + 0.5) / self->sheet->height};
}

static float *elevation_at(const Ground *self, int x, int y)
{
    return &self->elevations_m[(gsize)y * (gsize)(self->sheet->width + 1) + (gsize)x];
}

/* A chart of heights has the sea at 0, and a scenario with no chart has none. */
static gboolean is_wet(const Ground *self, double elevation_m)
{
    const MfMosaic *mosaic = self->picture->mosaic;
    return mf_traits(mf_mosaic_scenario(mosaic))->at_sea
               ? elevation_m < 0
               : elevation_m <= 0 && mf_region_has_chart(mf_mosaic_region(mosaic));
}

/* The rise toward the south-east, in metres a pixel. */
static double slope_at(const Ground *self, int x, int y)
{
    const int back = MIN(self->reach, MIN(x, y));
    const int on = MIN(self->reach + 1, MIN(self->sheet->width - x, self->sheet->height - y));
    const double rise_m =
        *elevation_at(self, x + on, y + on) - *elevation_at(self, x - back, y - back);
    return isnan(rise_m) ? 0 : rise_m / (back + on);
}

static void sound(Ground *self)
{
    const MfRegion *region = mf_mosaic_region(self->picture->mosaic);
    const gboolean at_sea = mf_traits(mf_region_scenario(region))->at_sea;
    const Sheet *sheet = self->sheet;
    const double pixel_m = (self->frame->u.span.high - self->frame->u.span.low) / sheet->width;
    self->reach = (int)fmin(mf_region_cell_m(region) / pixel_m / 2, sheet->width);
    for (int y = 0; y <= sheet->height; y++)
        for (int x = 0; x <= sheet->width; x++) {
            const double elevation_m = mf_region_elevation_m(region, spot_of(self, x, y));
            *elevation_at(self, x, y) =
                !at_sea && is_wet(self, elevation_m) ? 0 : (float)elevation_m;
        }
    double counts[2] = {1, 1};
    for (int y = 0; y < sheet->height; y++)
        for (int x = 0; x < sheet->width; x++) {
            const gboolean wet = is_wet(self, *elevation_at(self, x, y));
            self->usual[wet] += fabs(slope_at(self, x, y));
            counts[wet] += !isnan(*elevation_at(self, x, y));
        }
    for (int wet = 0; wet < 2; wet++)
        self->usual[wet] = fmax(self->usual[wet] / counts[wet], 1e-6);
}

static gboolean is_coast(const Ground *self, int x, int y)
{
    const double here_m = *elevation_at(self, x, y);
    const double east_m = *elevation_at(self, x + 1, y);
    const double south_m = *elevation_at(self, x, y + 1);
    return !isnan(here_m + east_m + south_m) && (is_wet(self, here_m) != is_wet(self, east_m) ||
                                                 is_wet(self, here_m) != is_wet(self, south_m));
}

/* A pixel as it is at @spot within it. Lit from the north-west; a built-in seabed has contours
 * instead. */
static guint32 paint(const Ground *self, const MfTheme *theme, int x, int y, MfSpot spot,
                     guint8 *cover)
{
    const MfMapPicture *picture = self->picture;
    const double elevation_m = *elevation_at(self, x, y);
    const gboolean wet = is_wet(self, elevation_m);
    const MfCovered found = mf_mosaic_over(picture->mosaic, spot, elevation_m);
    const gboolean shaded = picture->view.ground &&
                            mf_region_has_chart(mf_mosaic_region(picture->mosaic)) &&
                            elevation_m != 0;
    const double slope = shaded ? slope_at(self, x, y) / self->usual[wet] : 0;
    const double shade = STEEPEST_SHADED * slope / hypot(STEEPEST_SHADED, slope);
    guint32 pixel = 0;
    *cover = (guint8)found.cover;
    if (found.cover == MF_COVER_COMPUTED) {
        const double value_db = mf_meter_read(&picture->meter, mf_mosaic_scenario(picture->mosaic),
                                              spot, found.level_db);
        pixel = lit(mf_map_picture_colour(picture, value_db), 1 + COVERED_SHADE * shade);
    } else {
        const guint32 under = isnan(elevation_m)
                                  ? pixel_of(theme->background)
                                  : lit(bare_pixel(theme, wet),
                                        1 + (wet ? COVERED_SHADE : BARE_SHADE) * fmin(shade, 1));
        pixel = blank_pixel(self->sheet, theme, found.cover, under, x, y);
    }
    return picture->view.ground && is_coast(self, x, y) ? lit(pixel, COAST_LIGHTNESS) : pixel;
}

/* The mean of a pixel's four quarters, for one on the outline of a cover. */
static guint32 paint_finely(const Ground *self, const MfTheme *theme, int x, int y)
{
    guint32 pixel = 0;
    for (int part = 0; part < 4; part++) {
        const MfSpot spot =
            spot_of(self, x + (part & 1 ? 0.25 : -0.25), y + (part & 2 ? 0.25 : -0.25));
        pixel = mixed(pixel, paint(self, theme, x, y, spot, &(guint8){0}), 1.0 / (part + 1));
    }
    return pixel;
}

void mf_map_raster_draw(const MfMapPicture *picture, cairo_t *cr, const MfTheme *theme,
                        const MfFrame *frame)
{
    Sheet sheet = sheet_for(cr, theme, frame->area);
    Ground ground = {picture, frame, &sheet,
                     .elevations_m =
                         g_new0(float, (gsize)(sheet.width + 1) * (gsize)(sheet.height + 1))};
    sound(&ground);
    guint32 *pixels = pixels_of(&sheet);
    const int width = sheet.width;
    const int count = pixels ? width * sheet.height : 0;
    guint8 *covers = g_new0(guint8, (gsize)count + 1);
    for (int at = 0; at < count; at++) {
        const int x = at % width;
        const int y = at / width;
        pixels[at] = paint(&ground, theme, x, y, spot_of(&ground, x, y), &covers[at]);
    }
    for (int at = width; at < count - width; at++)
        if (covers[at - 1] != covers[at + 1] || covers[at - width] != covers[at + width])
            pixels[at] = paint_finely(&ground, theme, at % width, at / width);
    g_free(covers);
    g_free(ground.elevations_m);
    show(&sheet, cr, frame->area);
}

guint32 mf_map_picture_colour(const MfMapPicture *self, double value_db)
{
    const double share = fmax(0, fmin(mf_scale_fraction(&self->scale, value_db), 1));
    return mf_colour_map_pixels(self->view.colours)[lround(share * (MF_COLOUR_MAP_SIZE - 1))];
}
