#include "plot/pulse-view.h"

#include "core/scenario/environment-radio.h"

#include <glib/gi18n.h>

static const double USUAL_DEPTH_DB = 40;
/* Radio has no long trail, so over more than this it is a hairline. */
static const double HAIRLINE_WAVELENGTHS = 1000;

MfViewFrame mf_pulse_view_frame(const MfViewSettings *view, const MfScenario *scenario)
{
    const double wavelengths =
        scenario->domain.range_m * scenario->source.frequency_hz / MF_LIGHT_SPEED_M_S;

    if (view->frame != MF_VIEW_FRAME_AUTO)
        return view->frame;
    return !mf_traits(scenario)->at_sea && wavelengths > HAIRLINE_WAVELENGTHS ? MF_VIEW_TRAVELLING
                                                                              : MF_VIEW_FIXED;
}

MfViewArrivals mf_pulse_view_arrivals(const MfViewSettings *view, const MfScenario *scenario)
{
    if (view->arrivals != MF_VIEW_ARRIVALS_AUTO)
        return view->arrivals;
    return mf_traits(scenario)->at_sea ? MF_VIEW_ARRIVALS_SPECTROGRAM : MF_VIEW_ARRIVALS_PROFILE;
}

MfPulseOptions mf_pulse_options_for(const MfViewSettings *view, const MfScenario *scenario)
{
    MfPulseOptions options = {.lines = view->arrivals == MF_VIEW_ARRIVALS_DEPTH ||
                                       view->arrivals == MF_VIEW_ARRIVALS_RANGE,
                              .frames = TRUE,
                              .section = mf_section_main(scenario)};

    if (!mf_traits(scenario)->has_plan)
        return options;
    if (view->plane != MF_PLANE_PLAN)
        options.section = (MfSection){MF_PLANE_ALONG, 0, 0};
    if (view->plane == options.section.plane && !isnan(view->plane_at_m))
        options.section.at_m = view->plane_at_m;
    options.section.mode = view->mode;
    if (view->plane == MF_PLANE_ALONG)
        options.section.at_m = CLAMP(options.section.at_m, -scenario->domain.half_width_m,
                                     scenario->domain.half_width_m);
    return options;
}

double mf_wave_crossing_s(const MfWave *wave)
{
    return mf_wave_scenario(wave)->domain.range_m / mf_wave_speed_m_s(wave);
}

double mf_pulse_view_time_s(MfWave *wave, double time_s)
{
    const MfSpan times = mf_wave_times_s(wave);

    return isnan(time_s) ? mf_wave_crossing_s(wave) / 2 : CLAMP(time_s, times.low, times.high);
}

double mf_pulse_view_depth_db(const MfViewSettings *view)
{
    return mf_span_is_empty(view->db_range) ? USUAL_DEPTH_DB
                                            : view->db_range.high - view->db_range.low;
}

MfScale mf_wave_scale(const MfWave *wave)
{
    const gboolean at_sea = mf_traits(mf_wave_scenario(wave))->at_sea;

    return (MfScale){.label = at_sea ? _("Pressure") : _("Electric field"), .unit = "re 1 m"};
}

const char *mf_pulse_view_click_note(void)
{
    return _("For a click of the same band");
}
