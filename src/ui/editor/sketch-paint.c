#include "ui/editor/sketch-paint.h"

#include "core/base/units.h"
#include "core/scenario/environment.h"
#include "core/scenario/kind.h"
#include "plot/text.h"
#include "ui/editor/sketch-extras.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    SAMPLES = 160,
    MOST_LAYERS = 8
};

/* Shares of the width. */
static const double PROFILE_LEFT = 0.58;
static const double PROFILE_WIDTH = 0.27;

/* Of the height: the ground under its lowest point, which holds the captions. */
static const double FOOT = 0.26;

static gboolean is_radio(const MfCrossSection *self)
{
    return !mf_traits(self->scenario)->at_sea;
}

/* The ground's height, or the water's depth, at @u_m along the section. */
static double floor_m(const MfCrossSection *self, double u_m)
{
    return mf_traits(self->scenario)
        ->boundary_m(self->scenario, self->across ? 0 : fmax(u_m, 0), self->across ? u_m : 0);
}

static double sample_u_m(const MfCrossSection *self, int index)
{
    return mf_scale_value(&self->frame.u, (double)index / SAMPLES);
}

static MfSpan floor_span(const MfCrossSection *self)
{
    MfSpan span = {floor_m(self, 0), floor_m(self, 0)};

    for (int i = 0; i <= SAMPLES; i++) {
        span.low = fmin(span.low, floor_m(self, sample_u_m(self, i)));
        span.high = fmax(span.high, floor_m(self, sample_u_m(self, i)));
    }
    return span;
}

/* The seabed at @u_m along the section. */
static MfSeabed seabed_at(const MfCrossSection *self, double u_m)
{
    return mf_environment_seabed(self->scenario, self->across ? 0 : fmax(u_m, 0));
}

/* The thickness of the first @count layers there, or of all if there are fewer. */
static double layers_m(const MfCrossSection *self, double u_m, int count)
{
    const MfSeabed seabed = count > 0 ? seabed_at(self, u_m) : (MfSeabed){0};
    double thickness_m = 0;

    for (int i = 0; i < MIN(count, seabed.layers); i++)
        thickness_m += mf_seabed_layer(&seabed, i).thickness_m;
    return thickness_m;
}

MfCrossSection mf_cross_section(const MfScenario *scenario, double width, double height)
{
    const MfDomainSettings *domain = &scenario->domain;
    MfCrossSection self = {scenario, .frame.area = {0, 0, width, height}};

    if (mf_traits(scenario)->has_plan) {
        self.across = TRUE;
        self.frame.u.span = (MfSpan){-domain->half_width_m, domain->half_width_m};

        const MfSpan depths = floor_span(&self);

        self.across = depths.high - depths.low > 0.05 * depths.high;
    }
    if (!self.across)
        self.frame.u.span = (MfSpan){-0.05 * domain->range_m, domain->range_m};

    const MfSpan floor = floor_span(&self);

    const double foot = FOOT / (1 - FOOT);

    if (is_radio(&self)) {
        self.frame.v.span =
            (MfSpan){floor.low - foot * (domain->height_m - floor.low), domain->height_m};
    } else {
        const double deepest_m = floor.high + fmin(floor.high, seabed_at(&self, 0).sediment_m);
        const double air_m = 0.08 * deepest_m;

        self.frame.v.span = (MfSpan){-air_m, deepest_m + foot * (deepest_m + air_m)};
        self.frame.v.reversed = TRUE;
    }
    return self;
}

static double mark_u_m(const MfCrossSection *self, MfMark mark)
{
    return mark == MF_MARK_SOURCE || self->across ? 0 : mf_scale_value(&self->frame.u, 0.93);
}

/* The height or depth from which @mark's own is measured at @u_m. */
static double mark_base_m(const MfCrossSection *self, MfMark mark, double u_m)
{
    const gboolean on_ground =
        mark == MF_MARK_SOURCE || self->scenario->receiver.above == MF_ABOVE_GROUND;

    return is_radio(self) && on_ground ? floor_m(self, u_m) : 0;
}

static double mark_y(const MfCrossSection *self, MfMark mark, double u_m)
{
    const MfScenario *scenario = self->scenario;
    const double source_m = is_radio(self) ? scenario->source.height_m : scenario->source.depth_m;
    const double receiver_m =
        is_radio(self) ? scenario->receiver.height_m : scenario->receiver.depth_m;

    return mf_frame_y(&self->frame, mark_base_m(self, mark, u_m) +
                                        (mark == MF_MARK_SOURCE ? source_m : receiver_m));
}

void mf_cross_section_place(const MfCrossSection *self, MfMark mark, double *x, double *y)
{
    *x = mf_frame_x(&self->frame, mark_u_m(self, mark));
    *y = mark_y(self, mark, mark_u_m(self, mark));
}

gboolean mf_cross_section_hit(const MfCrossSection *self, double x, double y, MfMark *mark)
{
    double source_x = 0;
    double source_y = 0;

    mf_cross_section_place(self, MF_MARK_SOURCE, &source_x, &source_y);

    const double to_source = hypot(x - source_x, y - source_y);
    const double to_line = fabs(y - mark_y(self, MF_MARK_RECEIVER, mf_frame_u(&self->frame, x)));

    *mark = to_source < 7 || (to_source < 14 && to_line > 4) ? MF_MARK_SOURCE : MF_MARK_RECEIVER;
    return *mark == MF_MARK_SOURCE || to_line < 8;
}

double mf_cross_section_value(const MfCrossSection *self, MfMark mark, double y)
{
    const double base_m = mark_base_m(self, mark, mark_u_m(self, mark));
    const double room_m =
        is_radio(self) ? self->scenario->domain.height_m - base_m : floor_m(self, 0);

    return CLAMP(mf_frame_v(&self->frame, y) - base_m, 0.02 * room_m, 0.98 * room_m);
}

/* Fills all that lies under the floor and its first @layers. */
static void fill_under_floor(const MfCrossSection *self, cairo_t *cr, int layers)
{
    const MfRect *area = &self->frame.area;

    cairo_move_to(cr, area->width, area->height);
    cairo_line_to(cr, 0, area->height);
    for (int i = 0; i <= SAMPLES; i++) {
        const double u_m = sample_u_m(self, i);
        const double y = mf_frame_y(&self->frame, floor_m(self, u_m) + layers_m(self, u_m, layers));

        cairo_line_to(cr, mf_frame_x(&self->frame, u_m), CLAMP(y, -1, area->height + 1));
    }
    cairo_fill(cr);
}

static void draw_ground(const MfCrossSection *self, cairo_t *cr, const MfTheme *theme)
{
    const MfScenario *scenario = self->scenario;
    const MfTable *edges = is_radio(self) ? scenario->ground.knife_edges : NULL;
    int layers = 0;

    for (int i = 0; !is_radio(self) && i <= SAMPLES; i++)
        layers = MAX(layers, seabed_at(self, sample_u_m(self, i)).layers);
    mf_colour_use(cr, theme->text);
    cairo_set_line_width(cr, 2);
    for (int i = 0; edges && i < edges->rows; i++) {
        const double x = mf_frame_x(&self->frame, mf_table_at(edges, i, 0));

        cairo_move_to(cr, x, self->frame.area.height);
        cairo_line_to(cr, x, fmax(-1, mf_frame_y(&self->frame, mf_table_at(edges, i, 1))));
    }
    cairo_stroke(cr);
    mf_colour_use(cr, theme->ground);
    fill_under_floor(self, cr, 0);
    cairo_set_source_rgba(cr, 0, 0, 0, 0.16);
    for (int i = 1; i <= MIN(layers, MOST_LAYERS); i++)
        fill_under_floor(self, cr, i);
}

/* The sound speed or the refractive index at the source, as a curve over its least and greatest
 * values. */
static MfSpan draw_profile(const MfCrossSection *self, cairo_t *cr, const MfTheme *theme)
{
    g_autoptr(MfTable) profile = is_radio(self) ? mf_environment_index_profile(self->scenario, 0)
                                                : mf_environment_water_profile(self->scenario, 0);
    const double last_m = mf_table_at(profile, profile->rows - 1, 0);
    const double top_m =
        is_radio(self) ? fmin(last_m, self->frame.v.span.high) : floor_span(self).high;
    MfScale values = {.span = {INFINITY, -INFINITY}};

    for (int i = 0; i <= SAMPLES; i++) {
        const double value = mf_table_interpolate(profile, 1, top_m * i / SAMPLES);

        values.span = (MfSpan){fmin(values.span.low, value), fmax(values.span.high, value)};
    }
    if (values.span.low >= values.span.high)
        return values.span;
    for (int i = 0; i <= SAMPLES; i++) {
        const double at_m = top_m * i / SAMPLES;
        const double share = mf_scale_fraction(&values, mf_table_interpolate(profile, 1, at_m));

        cairo_line_to(cr, (PROFILE_LEFT + PROFILE_WIDTH * share) * self->frame.area.width,
                      mf_frame_y(&self->frame, at_m));
    }
    mf_colour_use(cr, theme->water);
    cairo_set_line_width(cr, 1.5);
    cairo_stroke(cr);
    return values.span;
}

/* The air's values are m² − 1, which is 2 M in millionths. */
static void draw_profile_scale(const MfCrossSection *self, cairo_t *cr, const MfTheme *theme,
                               MfSpan values)
{
    const MfRect *area = &self->frame.area;
    const double factor = is_radio(self) ? 5e5 : 1;
    const double left = round(PROFILE_LEFT * area->width) + 0.5;
    const double right = round((PROFILE_LEFT + PROFILE_WIDTH) * area->width) + 0.5;
    const double y = round(area->height - mf_theme_line(theme)) + 0.5;
    const int decimals = (values.high - values.low) * factor < 3;
    g_autofree char *text =
        g_strdup_printf(is_radio(self) ? _("M from %.*f to %.*f") : _("%.*f to %.*f m/s"), decimals,
                        values.low * factor, decimals, values.high * factor);

    if (values.low >= values.high)
        return;
    mf_colour_use(cr, theme->text);
    cairo_move_to(cr, left, y - 3);
    cairo_line_to(cr, left, y);
    cairo_line_to(cr, right, y);
    cairo_line_to(cr, right, y - 3);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
    mf_text_draw(cr, theme, text, (left + right) / 2, area->height - 2,
                 (MfTextStyle){.align_x = 0.5, .align_y = 1, .size = 0.85});
}

/* The half-power beam, as steep as the sketch's stretched heights make it. */
static void draw_beam(const MfCrossSection *self, cairo_t *cr, const MfTheme *theme)
{
    const MfSourceSettings *source = &self->scenario->source;
    const MfFrame *frame = &self->frame;
    const double stretch = frame->area.height / (frame->v.span.high - frame->v.span.low) *
                           (frame->u.span.high - frame->u.span.low) / frame->area.width;
    const double half_deg =
        source->antenna == MF_ANTENNA_OMNIDIRECTIONAL ? 180 : source->beamwidth_deg / 2;
    double edges[2];
    double x = 0;
    double y = 0;

    for (int i = 0; i < 2; i++) {
        const double angle_deg = source->elevation_deg + (i == 0 ? half_deg : -half_deg);

        edges[i] = -atan(stretch * tan(mf_radians(CLAMP(angle_deg, -89, 89))));
    }
    mf_cross_section_place(self, MF_MARK_SOURCE, &x, &y);
    cairo_move_to(cr, x, y);
    cairo_arc(cr, x, y, 44, edges[0], edges[1]);
    mf_colour_use(cr, mf_colour_faded(mf_theme_series(theme, 1), 0.25));
    cairo_fill(cr);
}

static void draw_receiver_line(const MfCrossSection *self, cairo_t *cr, const MfTheme *theme)
{
    for (int i = 0; i <= SAMPLES; i++) {
        const double u_m = sample_u_m(self, i);

        cairo_line_to(cr, mf_frame_x(&self->frame, u_m), mark_y(self, MF_MARK_RECEIVER, u_m));
    }
    mf_colour_use(cr, mf_colour_faded(theme->text, 0.6));
    cairo_set_line_width(cr, 1);
    cairo_set_dash(cr, (const double[]){4, 3}, 2, 0);
    cairo_stroke(cr);
    cairo_set_dash(cr, NULL, 0, 0);
}

static void draw_mark(const MfCrossSection *self, cairo_t *cr, const MfTheme *theme, MfMark mark)
{
    const gboolean source = mark == MF_MARK_SOURCE;
    double x = 0;
    double y = 0;

    mf_cross_section_place(self, mark, &x, &y);
    cairo_new_path(cr);
    cairo_arc(cr, x, y, source ? 5.5 : 4, 0, 2 * G_PI);
    mf_colour_use(cr, source ? mf_theme_series(theme, 1) : theme->background);
    cairo_fill_preserve(cr);
    mf_colour_use(cr, source ? theme->background : theme->text);
    cairo_set_line_width(cr, 1.5);
    cairo_stroke(cr);
}

static void draw_caption(const MfCrossSection *self, cairo_t *cr, const MfTheme *theme)
{
    const MfDomainSettings *domain = &self->scenario->domain;
    g_autofree char *length =
        mf_text_length(self->across ? 2 * domain->half_width_m : domain->range_m);
    g_autofree char *caption =
        g_strdup_printf(self->across ? _("%s across the range") : _("%s along the range"), length);

    mf_colour_use(cr, theme->text);
    mf_text_draw(cr, theme, caption, 9, self->frame.area.height - 2,
                 (MfTextStyle){.align_y = 1, .size = 0.85});
}

void mf_cross_section_draw(const MfCrossSection *self, cairo_t *cr, const MfTheme *theme)
{
    const MfRect *area = &self->frame.area;

    mf_colour_use(cr, mf_colour_faded(theme->water, is_radio(self) ? 0.1 : 0.28));
    cairo_rectangle(cr, 0, is_radio(self) ? 0 : round(mf_frame_y(&self->frame, 0)), area->width,
                    area->height);
    cairo_fill(cr);

    const MfSpan values = draw_profile(self, cr, theme);

    draw_receiver_line(self, cr, theme);
    if (is_radio(self))
        draw_beam(self, cr, theme);
    draw_ground(self, cr, theme);
    mf_sketch_draw_extras(self->scenario, &self->frame, self->across, cr, theme);
    draw_caption(self, cr, theme);
    draw_profile_scale(self, cr, theme, values);
    draw_mark(self, cr, theme, MF_MARK_RECEIVER);
    draw_mark(self, cr, theme, MF_MARK_SOURCE);
}
