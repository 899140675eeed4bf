#include "plot/arrival-picture.h"

#include "plot/cells.h"
#include "plot/chart.h"
#include "plot/layout.h"
#include "plot/overlay.h"
#include "plot/pen.h"
#include "plot/section.h"
#include "plot/text.h"

#include <glib/gi18n.h>

enum {
    LEAST_POINTS = 2000,
    MOST_POINTS = 200000,
    POINTS_A_PERIOD = 16,
    MOST_PERIODS = 500, /* of a carrier that is drawn */
    GRAM_TIMES = 400,
    GRAM_ROWS = 160,
};

static const double WAVEFORM_SHARE = 0.47; /* of the width */
/* Of an arrival in its delay: with more, the numbers on its axis would be too long. */
static const double REMOTE_LENGTHS = 1000;

struct MfArrivalPicture {
    MfWave *wave;
    MfViewSettings view; /* whose arrivals are not automatic */
    MfTable *delays;

    double origin_s; /* what the axes count from */
    MfScale time;
    MfChart *waveform;
    MfChart *profile; /* it has this, or the next two */
    MfGram *gram;
    MfFrame gram_frame;
    char *caption, *note;
};

MfArrivalPicture *mf_arrival_picture_new(const MfViewSettings *view, const MfWave *wave,
                                         MfTable *delays)
{
    MfArrivalPicture *self = g_new0(MfArrivalPicture, 1);

    self->wave = mf_wave_copy(wave);
    self->view = *view;
    self->view.arrivals = mf_pulse_view_arrivals(view, mf_wave_scenario(wave));
    /* The notes of a long recording leave at no one time. */
    if (delays && self->view.arrivals == MF_VIEW_ARRIVALS_SPECTROGRAM &&
        !(mf_wave_is_click(wave) && mf_wave_scenario(wave)->pulse.shape == MF_PULSE_FILE))
        self->delays = mf_table_ref(delays);
    return self;
}

void mf_arrival_picture_free(MfArrivalPicture *self)
{
    mf_wave_free(self->wave);
    g_clear_pointer(&self->delays, mf_table_unref);
    g_clear_pointer(&self->waveform, mf_chart_free);
    g_clear_pointer(&self->profile, mf_chart_free);
    g_clear_pointer(&self->gram, mf_gram_free);
    g_free(self->caption);
    g_free(self->note);
    g_free(self);
}

static MfSpan shifted(MfSpan span, double origin)
{
    return (MfSpan){span.low - origin, span.high - origin};
}

/* Adds @read of @signal times @gain, at @count times at least. */
static void add_curve(const MfArrivalPicture *self, MfChart *chart, const MfSignal *signal,
                      double (*read)(double complex value), double gain, double count)
{
    const MfSpan span = self->time.span;
    const double samples = 2 * (span.high - span.low) / signal->step_s;
    const MfAxis times = mf_axis_spanning(
        span.low, span.high, (int)fmin(fmax(fmax(count, samples), LEAST_POINTS), MOST_POINTS));
    g_autoptr(MfTable) points = mf_table_new(2);

    for (int i = 0; i < times.count; i++) {
        const double time_s = mf_axis_at(&times, i);

        mf_table_append(
            points,
            (const double[]){time_s, read(gain * mf_signal_at(signal, self->origin_s + time_s))});
    }
    mf_chart_add(chart, (MfSeries){.points = points,
                                   .colour = mf_wave_is_final(self->wave) ? 0 : MF_SERIES_MUTED,
                                   .stroke = read == creal ? MF_STROKE_FINE : MF_STROKE_AREA});
}

static void make_waveform(MfArrivalPicture *self, const MfSignal *signal)
{
    const double length_s = self->time.span.high - self->time.span.low;
    const double reach = fmax(1.15 * mf_signal_peak(signal, NULL), DBL_MIN);
    const gboolean whole = length_s * signal->carrier_hz <= MOST_PERIODS;
    MfScale scale = mf_wave_scale(self->wave);

    scale.span = (MfSpan){whole ? -reach : 0, reach};
    scale.label = whole ? scale.label : _("Envelope");
    self->waveform = mf_chart_new(self->time, scale);
    add_curve(self, self->waveform, signal, whole ? creal : cabs, 1,
              whole ? POINTS_A_PERIOD * length_s * signal->band_hz.high : 0);
}

static double level_db(double complex value)
{
    return 20 * log10(fmax(cabs(value), DBL_MIN));
}

static void make_profile(MfArrivalPicture *self, const MfArrival *arrival)
{
    const MfScale scale = {.span = {-mf_pulse_view_depth_db(&self->view), 8},
                           .label = _("Relative power"),
                           .unit = "dB"};
    const double mean_s = arrival->mean_delay_s - self->origin_s;
    g_autofree char *spread = mf_arrival_show_spread(arrival);
    double greatest = DBL_MIN;

    for (int i = 0; i < arrival->profile->count; i++)
        greatest = fmax(greatest, cabs(arrival->profile->envelope[i]));
    self->profile = mf_chart_new(self->time, scale);
    add_curve(self, self->profile, arrival->profile, level_db, 1 / greatest, 0);
    if (!mf_wave_is_final(self->wave))
        return;
    mf_chart_add_guide(self->profile, (MfGuide){.at = {mean_s - arrival->delay_spread_s,
                                                       mean_s + arrival->delay_spread_s},
                                                .colour = 1});
    self->note = g_strdup_printf(_("Delay spread %s"), spread);
}

static void make_gram(MfArrivalPicture *self, const MfArrival *arrival)
{
    const MfFrame along =
        mf_section_frame(mf_wave_field(self->wave), &(MfSection){MF_PLANE_ALONG, 0, 0}, FALSE);
    MfFrame *frame = &self->gram_frame;
    double origin_s = self->origin_s;

    frame->u = self->time;
    if (self->view.arrivals == MF_VIEW_ARRIVALS_DEPTH) {
        self->gram = mf_wave_against_depth(self->wave);
        frame->v = along.v;
        self->note = mf_wave_is_click(self->wave) ? g_strdup(mf_pulse_view_click_note()) : NULL;
    } else if (self->view.arrivals == MF_VIEW_ARRIVALS_RANGE) {
        self->gram = mf_wave_against_range(self->wave);
        frame->u.label = _("Time after the front");
        frame->v = along.u;
        origin_s = 0;
        self->note =
            g_strjoin(" · ", _("Each range to its own scale"),
                      mf_wave_is_click(self->wave) ? mf_pulse_view_click_note() : NULL, NULL);
    } else {
        self->gram =
            mf_signal_spectrogram(arrival->received, arrival->shown_s, GRAM_TIMES, GRAM_ROWS);
        frame->v = (MfScale){.label = _("Frequency"), .unit = "Hz"};
        if (self->delays && self->delays->rows > 0)
            self->note = g_strdup(_("Dots: group delays"));
    }
    frame->u.span = shifted(self->gram->time_s, origin_s);
    frame->v.span = self->gram->across;
}

static char *describe(const MfWave *wave, const MfArrival *arrival)
{
    g_autofree char *range = mf_text_length(mf_wave_scenario(wave)->pulse.at_m);
    g_autofree char *peak = mf_text_level(arrival->peak_db, arrival->peak_unit);
    g_autofree char *exposure = mf_text_level(arrival->exposure_db, arrival->exposure_unit);
    g_autofree char *weighted = mf_text_level(arrival->weighted_db, "dB");

    if (!mf_wave_is_final(wave))
        return g_strdup_printf(_("At %s: a preview, whose arrivals may yet move"), range);
    if (isnan(arrival->weighted_db))
        return g_strdup_printf(_("At %s: peak %s, exposure %s"), range, peak, exposure);
    return g_strdup_printf(_("At %s: peak %s, exposure %s, or %s weighted"), range, peak, exposure,
                           weighted);
}

static void prepare(MfArrivalPicture *self)
{
    const MfArrival *arrival = mf_wave_arrival(self->wave);
    const gboolean remote =
        arrival->direct_s > REMOTE_LENGTHS * (arrival->shown_s.high - arrival->shown_s.low) ||
        !mf_traits(mf_wave_scenario(self->wave))->at_sea;

    self->origin_s = remote ? arrival->direct_s : 0;
    self->time = (MfScale){.span = shifted(arrival->shown_s, self->origin_s),
                           .label = remote ? _("Time after the direct arrival") : _("Time"),
                           .unit = "s"};
    self->caption = describe(self->wave, arrival);
    make_waveform(self, arrival->received);
    if (self->view.arrivals == MF_VIEW_ARRIVALS_PROFILE)
        make_profile(self, arrival);
    else
        make_gram(self, arrival);
}

/* Of the waveform, or of what lies @beside it. */
static MfLayout layout_of(const MfArrivalPicture *self, const MfTheme *theme, MfRect bounds,
                          gboolean beside)
{
    const double width = round(WAVEFORM_SHARE * bounds.width);

    bounds.x += beside ? width : 0;
    bounds.width = beside ? bounds.width - width : width;
    return mf_layout(theme, bounds, MF_LAYOUT_CAPTION | (beside && self->gram ? MF_LAYOUT_BAR : 0));
}

static MfFrame frame_of(const MfArrivalPicture *self, const MfTheme *theme, MfRect bounds,
                        gboolean beside)
{
    const MfRect area = layout_of(self, theme, bounds, beside).map;

    if (beside && self->gram)
        return (MfFrame){area, self->gram_frame.u, self->gram_frame.v};
    return mf_chart_frame(beside ? self->profile : self->waveform, area);
}

/* Each mode is numbered at its latest point in sight, where the modes lie furthest apart. */
static void draw_delays(const MfArrivalPicture *self, cairo_t *cr, const MfTheme *theme,
                        const MfFrame *frame)
{
    const MfTable *delays = self->delays;
    const double line = mf_theme_line(theme);
    const MfRect room = {frame->area.x, frame->area.y + 0.4 * line, frame->area.width - 1.2 * line,
                         frame->area.height - 0.8 * line};
    struct {
        double x, y;
    } ends[10] = {{0}};

    for (int row = 0; row < delays->rows; row++) {
        const size_t mode = (size_t)mf_table_at(delays, row, 0);
        const double x = mf_frame_x(frame, mf_table_at(delays, row, 2) - self->origin_s);
        const double y = mf_frame_y(frame, mf_table_at(delays, row, 1));

        if (!mf_rect_contains(&frame->area, x, y))
            continue;
        cairo_new_sub_path(cr);
        cairo_arc(cr, x, y, 0.5 * theme->scale, 0, 2 * G_PI);
        if (mode < G_N_ELEMENTS(ends) && x > ends[mode].x && mf_rect_contains(&room, x, y)) {
            ends[mode].x = x;
            ends[mode].y = y;
        }
    }
    mf_pen_stroke_edged(cr, theme, (MfColour){1, 1, 1, 1}, 1);
    mf_colour_use(cr, theme->text);
    for (size_t mode = 1; mode < G_N_ELEMENTS(ends); mode++) {
        const char name[] = {(char)('0' + mode), '\0'};

        if (ends[mode].x > 0)
            mf_text_draw(cr, theme, name, ends[mode].x + 0.45 * line, ends[mode].y,
                         (MfTextStyle){.align_y = 0.5, .size = 0.7, .plate = TRUE});
    }
}

static void draw_gram(const MfArrivalPicture *self, cairo_t *cr, const MfTheme *theme,
                      const MfFrame *frame, const MfRect *bar)
{
    const MfGram *gram = self->gram;
    const MfScale scale = {.span = {-mf_pulse_view_depth_db(&self->view), 0},
                           .label = _("Relative level"),
                           .unit = "dB"};

    mf_cells_draw(&(MfCells){frame->u.span, frame->v.span, gram->times, gram->rows, gram->level_db},
                  cr, theme, frame, self->view.colours, scale.span);
    mf_colour_bar_draw(cr, theme, bar, self->view.colours, &scale);
    mf_frame_draw_axes(frame, cr, theme);
    if (self->delays)
        draw_delays(self, cr, theme, frame);
}

void mf_arrival_picture_draw(MfArrivalPicture *self, cairo_t *cr, const MfTheme *theme,
                             MfRect bounds)
{
    if (!self->waveform)
        prepare(self);

    const MfLayout left = layout_of(self, theme, bounds, FALSE);
    const MfLayout right = layout_of(self, theme, bounds, TRUE);
    const MfFrame waveform = frame_of(self, theme, bounds, FALSE);
    const MfFrame beside = frame_of(self, theme, bounds, TRUE);

    cairo_save(cr);
    mf_layout_draw_caption(&left, cr, theme, bounds, self->caption);
    mf_chart_draw(self->waveform, cr, theme, &waveform);
    if (self->gram)
        draw_gram(self, cr, theme, &beside, &right.bar);
    else
        mf_chart_draw(self->profile, cr, theme, &beside);
    /* The note gives way to a long caption, and then lies on its panel. */
    if (self->note &&
        mf_text_width(cr, theme, self->caption, (MfTextStyle){0}) + mf_theme_line(theme) <
            right.map.x - left.map.x)
        mf_layout_draw_caption(&right, cr, theme, bounds, self->note);
    else if (self->note)
        mf_overlay_draw_note(cr, theme, &beside, self->note);
    cairo_restore(cr);
}

/* How many of the two panels show the time of the wave that plays. */
static int count_clocks(const MfArrivalPicture *self)
{
    if (mf_wave_is_click(self->wave))
        return 0;
    return self->view.arrivals == MF_VIEW_ARRIVALS_RANGE ? 1 : 2;
}

void mf_arrival_picture_draw_cursor(const MfArrivalPicture *self, double time_s, cairo_t *cr,
                                    const MfTheme *theme, MfRect bounds)
{
    cairo_save(cr);
    for (int beside = 0; beside < count_clocks(self); beside++) {
        const MfFrame frame = frame_of(self, theme, bounds, beside);
        const double x = mf_frame_x(&frame, time_s - self->origin_s);

        if (!mf_rect_contains(&frame.area, x, frame.area.y))
            continue;
        cairo_move_to(cr, x, frame.area.y);
        cairo_rel_line_to(cr, 0, frame.area.height);
    }
    mf_colour_use(cr, mf_theme_series(theme, 1));
    cairo_set_line_width(cr, 1.5 * theme->scale);
    cairo_stroke(cr);
    cairo_restore(cr);
}

double mf_arrival_picture_time_s(const MfArrivalPicture *self, const MfTheme *theme, MfRect bounds,
                                 double x, double y)
{
    for (int beside = 0; beside < count_clocks(self); beside++) {
        const MfFrame frame = frame_of(self, theme, bounds, beside);

        if (mf_rect_contains(&frame.area, x, y))
            return self->origin_s + mf_frame_u(&frame, x);
    }
    return NAN;
}
