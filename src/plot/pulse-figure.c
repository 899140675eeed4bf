#include "plot/pulse-figure.h"

#include "core/pulse/delays.h"
#include "plot/arrival-picture.h"
#include "plot/section.h"
#include "plot/wave-picture.h"

static const double WAVE_SHARE = 0.54; /* of the height */

struct MfPulseFigure {
    MfWave *wave;
    MfViewSettings view;
    MfWavePicture *picture;
    MfArrivalPicture *arrival; /* NULL until it is first drawn */
    double time_s;
    MfFigure *figure;
};

static MfArrivalPicture *make_arrival(MfPulseFigure *self)
{
    const MfScenario *scenario = mf_wave_scenario(self->wave);
    g_autoptr(MfTable) delays =
        mf_pulse_view_arrivals(&self->view, scenario) == MF_VIEW_ARRIVALS_SPECTROGRAM
            ? mf_pulse_mode_delays(scenario, mf_wave_arrival(self->wave)->received->band_hz, NULL)
            : NULL;

    return mf_arrival_picture_new(&self->view, self->wave, delays);
}

static void paint(gpointer data, cairo_t *cr, const MfTheme *theme, MfRect bounds)
{
    MfPulseFigure *self = data;
    const double height = round(WAVE_SHARE * bounds.height);
    const MfRect below = {bounds.x, bounds.y + height, bounds.width, bounds.height - height};

    if (!self->arrival)
        self->arrival = make_arrival(self);
    bounds.height = height;
    mf_wave_picture_draw(self->picture, self->time_s, cr, theme, bounds);
    mf_arrival_picture_draw(self->arrival, cr, theme, below);
    mf_arrival_picture_draw_cursor(self->arrival, self->time_s, cr, theme, below);
}

MfPulseFigure *mf_pulse_figure_new(const MfViewSettings *view, const MfWave *wave,
                                   const MfViewExtras *extras)
{
    static const MfViewExtras none;
    MfPulseFigure *self = g_new0(MfPulseFigure, 1);
    const MfScenario *scenario = mf_wave_scenario(wave);

    extras = extras ? extras : &none;

    g_autofree char *source = mf_pulse_source_describe(scenario, extras->note);

    self->wave = mf_wave_copy(wave);
    self->view = *view;
    self->picture = mf_wave_picture_new(view, wave, extras->warnings);
    self->figure = mf_figure_new(scenario->title ? scenario->title : source, 1);
    mf_figure_take_subtitle(self->figure, scenario->title ? g_steal_pointer(&source) : NULL);
    mf_figure_set_scenario_text(self->figure, extras->scenario_text);
    mf_figure_add_painter(self->figure, (MfPainter){paint, self, NULL});
    return self;
}

void mf_pulse_figure_free(MfPulseFigure *self)
{
    mf_figure_free(self->figure);
    g_clear_pointer(&self->arrival, mf_arrival_picture_free);
    mf_wave_picture_unref(self->picture);
    mf_wave_free(self->wave);
    g_free(self);
}

MfFigure *mf_pulse_figure_at(MfPulseFigure *self, double time_s)
{
    self->time_s = mf_pulse_view_time_s(self->wave, time_s);
    return self->figure;
}

cairo_surface_t *mf_pulse_figure_frame(gpointer data, double share, const MfPage *page,
                                       const MfWatch *watch, GError **error)
{
    MfPulseFigure *self = data;
    const MfSpan times = mf_wave_times_s(self->wave);

    return mf_page_image(
        page, mf_pulse_figure_at(self, times.low + share * (times.high - times.low)), watch, error);
}
