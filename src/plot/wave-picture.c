#include "plot/wave-picture.h"

#include "plot/cells.h"
#include "plot/layout.h"
#include "plot/section.h"
#include "plot/text.h"
#include "plot/view.h"

#include <glib/gi18n.h>

/* The colours' top is measured at knots, whose times rise by even ratios from when the pulse has
 * gone a hundredth of the way. Between them it follows a power law, and so it never flickers. */
enum {
    KNOTS = 20
};
static const double FIRST_KNOT = 0.01;
static const double LAST_KNOT = 0.97;

/* The top, over the amplitude at which a frame's energy lies. */
static const double FRONTS_HEADROOM = 1.3;
static const double ENVELOPE_HEADROOM = 2;

static const double HAIRLINE_SHARE = 0.01; /* of the frame */
/* Of a travelling frame in the range: with more, the numbers on its axis would race past. */
static const double REMOTE_WIDTHS = 200;

struct MfWavePicture {
    MfWave *wave;
    MfViewSettings view;
    GPtrArray *warnings;
    MfFrame fixed; /* with no area */

    /* For frames of so many columns. */
    int columns;
    gboolean fronts;
    float complex *values;
    float *cells;
    double log_tops[KNOTS]; /* NAN until measured */
};

MfWavePicture *mf_wave_picture_new(const MfViewSettings *view, const MfWave *wave,
                                   GPtrArray *warnings)
{
    MfWavePicture *self = g_atomic_rc_box_new0(MfWavePicture);
    const MfAxis rows = mf_wave_rows(wave);
    MfFrame *frame = &self->fixed;

    self->wave = mf_wave_copy(wave);
    self->view = *view;
    self->view.frame = mf_pulse_view_frame(view, mf_wave_scenario(wave));
    self->warnings = warnings ? g_ptr_array_ref(warnings) : NULL;
    *frame = mf_section_frame(mf_wave_field(wave), mf_wave_section(wave), FALSE);
    frame->v.span = (MfSpan){fmax(frame->v.span.low, rows.first_m - rows.step_m),
                             fmin(frame->v.span.high, mf_axis_last(&rows) + rows.step_m)};
    if (view->plane != MF_PLANE_ACROSS) {
        frame->u.span = mf_span_brought_within(view->zoom_m[0], frame->u.span);
        frame->v.span = mf_span_brought_within(view->zoom_m[1], frame->v.span);
    }
    return self;
}

MfWavePicture *mf_wave_picture_ref(MfWavePicture *self)
{
    return g_atomic_rc_box_acquire(self);
}

static void clear(gpointer data)
{
    MfWavePicture *self = data;

    mf_wave_free(self->wave);
    g_clear_pointer(&self->warnings, g_ptr_array_unref);
    g_free(self->values);
    g_free(self->cells);
}

void mf_wave_picture_unref(MfWavePicture *self)
{
    g_atomic_rc_box_release_full(self, clear);
}

static MfSpan span_at(MfWavePicture *self, double time_s)
{
    return self->view.frame == MF_VIEW_TRAVELLING ? mf_wave_travelling_m(self->wave, time_s)
                                                  : self->fixed.u.span;
}

static size_t count_cells(const MfWavePicture *self)
{
    return (size_t)self->columns * (size_t)mf_wave_rows(self->wave).count;
}

static void set_columns(MfWavePicture *self, int columns)
{
    const MfSpan span = span_at(self, 0);

    if (columns == self->columns)
        return;
    self->columns = columns;
    self->fronts = mf_wave_has_fronts(self->wave, (span.high - span.low) / columns);
    self->values = g_renew(float complex, self->values, count_cells(self));
    self->cells = g_renew(float, self->cells, count_cells(self));
    for (int i = 0; i < KNOTS; i++)
        self->log_tops[i] = NAN;
}

static MfAxis sample(MfWavePicture *self, MfSpan span, double time_s)
{
    const double step_m = (span.high - span.low) / self->columns;
    const MfAxis x = {span.low + step_m / 2, step_m, self->columns};

    mf_wave_frame(self->wave, time_s, &x, self->fronts, self->values);
    return x;
}

static inline float power_of(float complex value)
{
    return crealf(value) * crealf(value) + cimagf(value) * cimagf(value);
}

/* A fixed frame that is zoomed is moved to the pulse for this, lest it scale up an empty sea. */
static double log_top_at(MfWavePicture *self, int knot)
{
    if (!isnan(self->log_tops[knot]))
        return self->log_tops[knot];

    const double share = FIRST_KNOT * pow(LAST_KNOT / FIRST_KNOT, knot / (KNOTS - 1.0));
    const double time_s = share * mf_wave_crossing_s(self->wave);
    const MfSpan shown = span_at(self, time_s);
    const double width_m = shown.high - shown.low;
    const double range_m = mf_wave_scenario(self->wave)->domain.range_m;
    const MfSpan around = {share * range_m - 0.9 * width_m, share * range_m + 0.1 * width_m};
    double energy = DBL_MIN;
    double weighted = DBL_MIN;

    sample(self,
           self->view.frame == MF_VIEW_TRAVELLING
               ? shown
               : mf_span_brought_within(around, (MfSpan){0, range_m}),
           time_s);
    for (size_t i = 0, count = count_cells(self); i < count; i++) {
        const double power = power_of(self->values[i]);

        energy += isfinite(power) ? power : 0;
        weighted += isfinite(power) ? power * sqrt(power) : 0;
    }
    self->log_tops[knot] =
        log(weighted / energy * (self->fronts ? FRONTS_HEADROOM : ENVELOPE_HEADROOM));
    return self->log_tops[knot];
}

static double top_at(MfWavePicture *self, double time_s)
{
    const double share = fmin(fmax(time_s / mf_wave_crossing_s(self->wave), FIRST_KNOT), LAST_KNOT);
    const double place = (KNOTS - 1) * log(share / FIRST_KNOT) / log(LAST_KNOT / FIRST_KNOT);
    const int knot = MIN((int)place, KNOTS - 2);
    const double before = log_top_at(self, knot);

    return exp(before + (place - knot) * (log_top_at(self, knot + 1) - before));
}

static MfScale bar_scale(MfWavePicture *self, double time_s)
{
    const double top = top_at(self, time_s);
    const double top_db = 20 * log10(top);

    if (!self->fronts)
        return (MfScale){.span = {top_db - mf_pulse_view_depth_db(&self->view), top_db},
                         .label = _("Envelope"),
                         .unit = "dB re 1 m"};

    MfScale scale = mf_wave_scale(self->wave);

    scale.span = (MfSpan){-top, top};
    return scale;
}

/* A sliver at the source needs no name. */
static gboolean needs_key(const MfWavePicture *self, const MfAxis *x)
{
    const MfAxis rows = mf_wave_rows(self->wave);
    const int stride = 1 + x->count / 50;

    for (int i = stride / 2; i < x->count; i += stride) {
        for (int j = 0; j < rows.count; j++) {
            if (isnan(self->cells[(size_t)i * rows.count + j]) &&
                mf_section_is_uncomputed(mf_wave_field(self->wave), mf_wave_section(self->wave),
                                         mf_axis_at(x, i), mf_axis_at(&rows, j), NAN))
                return TRUE;
        }
    }
    return FALSE;
}

static void draw_wave(MfWavePicture *self, double time_s, cairo_t *cr, const MfTheme *theme,
                      const MfFrame *frame, const MfRect *bar)
{
    set_columns(self, (int)frame->area.width);

    const MfScale scale = bar_scale(self, time_s);
    const MfColourMap map = self->fronts ? MF_COLOUR_MAP_DIVERGING : self->view.colours;
    const MfAxis x = sample(self, frame->u.span, time_s);
    const MfAxis rows = mf_wave_rows(self->wave);
    const MfSpan v = {rows.first_m - rows.step_m / 2, mf_axis_last(&rows) + rows.step_m / 2};
    const size_t count = count_cells(self);

    for (size_t i = 0; i < count; i++)
        self->cells[i] = crealf(self->values[i]);
    for (size_t i = 0; !self->fronts && i < count; i++)
        self->cells[i] = mf_level_of(self->cells[i] * self->cells[i]);
    mf_cells_draw(&(MfCells){frame->u.span, v, x.count, rows.count, self->cells}, cr, theme, frame,
                  map, scale.span);
    mf_colour_bar_draw(cr, theme, bar, map, &scale);
    if (needs_key(self, &x))
        mf_hatch_draw_key(cr, theme, bar, MF_HATCH_UNCOMPUTED);
}

/* Draws the axes, and returns the caption. */
static char *draw_axes(const MfWavePicture *self, double time_s, cairo_t *cr, const MfTheme *theme,
                       MfFrame frame)
{
    const double front_m = time_s * mf_wave_speed_m_s(self->wave);
    const gboolean remote =
        self->view.frame == MF_VIEW_TRAVELLING &&
        self->fixed.u.span.high > REMOTE_WIDTHS * (frame.u.span.high - frame.u.span.low);
    g_autofree char *time = mf_text_time(time_s);
    g_autofree char *range = mf_text_length(front_m);
    g_autofree char *section =
        mf_section_describe(mf_wave_scenario(self->wave), mf_wave_section(self->wave));
    /* Translators: a time since a pulse left, and a distance. */
    g_autofree char *moment =
        remote ? g_strdup_printf(_("After %s, with the front at %s"), time, range)
               : g_strdup_printf(_("After %s"), time);

    if (remote) {
        frame.u.span = (MfSpan){frame.u.span.low - front_m, frame.u.span.high - front_m};
        frame.u.label = _("Range beyond the front");
    }
    mf_frame_draw_axes(&frame, cr, theme);

    const char *const parts[] = {
        section, moment, mf_wave_is_click(self->wave) ? mf_pulse_view_click_note() : NULL, NULL};

    return g_strjoinv(" · ", (char **)parts + !section);
}

static void draw_receiver(const MfWavePicture *self, cairo_t *cr, const MfTheme *theme,
                          const MfFrame *frame)
{
    const MfScenario *scenario = mf_wave_scenario(self->wave);
    const MfCut line = mf_cut_receiver(scenario);
    const double x_m = scenario->pulse.at_m;

    mf_overlay_draw_receiver(cr, theme, frame, x_m,
                             mf_wave_section(self->wave)->plane == line.section.plane
                                 ? mf_cut_v_m(scenario, &line, x_m)
                                 : line.section.at_m);
}

static gboolean is_hairline(MfWavePicture *self, MfSpan shown)
{
    const MfSpan own = mf_wave_travelling_m(self->wave, 0);

    return own.high - own.low < HAIRLINE_SHARE * (shown.high - shown.low);
}

static MfLayout layout_of(const MfTheme *theme, MfRect bounds)
{
    return mf_layout(theme, bounds, MF_LAYOUT_BAR | MF_LAYOUT_CAPTION);
}

MfFrame mf_wave_picture_fixed(const MfWavePicture *self, const MfTheme *theme, MfRect bounds)
{
    return (MfFrame){layout_of(theme, bounds).map, self->fixed.u, self->fixed.v};
}

MfFrame mf_wave_picture_draw(MfWavePicture *self, double time_s, cairo_t *cr, const MfTheme *theme,
                             MfRect bounds)
{
    const MfLayout layout = layout_of(theme, bounds);
    const MfSection *section = mf_wave_section(self->wave);
    MfFrame frame = mf_wave_picture_fixed(self, theme, bounds);

    time_s = mf_pulse_view_time_s(self->wave, time_s);
    frame.u.span = span_at(self, time_s);
    draw_wave(self, time_s, cr, theme, &frame, &layout.bar);
    mf_hatch_draw_warnings(cr, theme, &frame, &layout.bar, mf_wave_scenario(self->wave), section,
                           self->warnings);

    g_autofree char *caption = draw_axes(self, time_s, cr, theme, frame);

    mf_layout_draw_caption(&layout, cr, theme, bounds, caption);
    mf_overlay_draw(cr, theme, &frame, mf_wave_field(self->wave), section,
                    mf_view_overlays(&self->view) & ~MF_OVERLAY_PML);
    draw_receiver(self, cr, theme, &frame);
    if (!mf_wave_is_final(self->wave))
        mf_overlay_draw_note(cr, theme, &frame, _("Preview: still sharpening"));
    else if (is_hairline(self, frame.u.span))
        mf_overlay_draw_note(cr, theme, &frame, _("A frame that follows the pulse shows more"));
    return frame;
}
