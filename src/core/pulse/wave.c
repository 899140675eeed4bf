/* A wave as a whole, and what it is at the receiver. */
#include "core/levels/levels.h"
#include "core/pulse/wave-private.h"
#include "core/scenario/amount.h"

#include <glib/gi18n.h>

/* What is shown of an arrival reaches down so far, and has this share of quiet on each side. */
#define SHOWN_DB 40.0
#define MARGIN_SHARE 0.08
/* A delay profile's moments take in so much of it. */
#define PROFILE_DB 40.0

MfWave *mf_wave_new(MfSpectra *spectra)
{
    MfWave *self = g_new0(MfWave, 1);
    self->spectra = mf_spectra_ref(spectra);
    self->columns = g_new0(MfWaveColumn, (gsize)spectra->lattices[MF_PART_FRAMES].u.count);
    return self;
}

MfWave *mf_wave_copy(const MfWave *self)
{
    return mf_wave_new(self->spectra);
}

void mf_wave_free(MfWave *self)
{
    for (int column = 0; column < self->spectra->lattices[MF_PART_FRAMES].u.count; column++) {
        g_free(self->columns[column].envelopes);
        g_free(self->columns[column].computed);
    }
    g_free(self->columns);
    g_clear_pointer(&self->arrival.sent, mf_signal_free);
    g_clear_pointer(&self->arrival.received, mf_signal_free);
    g_clear_pointer(&self->arrival.profile, mf_signal_free);
    mf_spectra_unref(self->spectra);
    g_free(self);
}

gboolean mf_wave_is_final(const MfWave *self)
{
    return self->spectra->final;
}

gboolean mf_wave_is_click(const MfWave *self)
{
    return self->spectra->plan->source.click;
}

const MfScenario *mf_wave_scenario(const MfWave *self)
{
    return self->spectra->plan->scenario;
}

double mf_wave_speed_m_s(const MfWave *self)
{
    return self->spectra->plan->speed_m_s;
}

/* Of the envelope squared. Returns the variance. */
static double moments(const MfSignal *signal, double *mean_s)
{
    const MfInterval extent_s = mf_signal_extent_s(signal, PROFILE_DB);
    double sums[3] = {DBL_MIN, 0, 0};
    for (int i = 0; i < signal->count; i++) {
        const double after_s = mf_signal_time_s(signal, i) - extent_s.low;
        if (after_s < 0 || mf_signal_time_s(signal, i) > extent_s.high)
            continue;
        for (int order = 0; order < 3; order++)
            sums[order] += mf_signal_power(signal->envelope[i]) * pow(after_s, order);
    }
    *mean_s = extent_s.low + sums[1] / sums[0];
    return sums[2] / sums[0] - pow(sums[1] / sums[0], 2);
}

/* source.level_db is that of the peak at 1 m; or with strikes, that of one strike's energy. */
static void add_sea_levels(MfArrival *self, const MfSpectra *spectra)
{
    const MfLevelSettings *levels = &spectra->plan->scenario->levels;
    const gboolean has_level = !isnan(levels->level_db);
    const gboolean struck = has_level && !isnan(levels->strikes);
    const double source_db = (has_level ? levels->level_db : 0) -
                             (struck ? 10 * log10(mf_signal_energy(self->sent)) : 0);
    const double all_db = source_db + (struck ? 10 * log10(levels->strikes) : 0);
    self->peak_db += source_db;
    self->exposure_db += all_db;
    if (levels->weighting != MF_WEIGHTING_NONE)
        self->weighted_db =
            all_db + 10 * log10(mf_signal_weighted_energy(self->received, levels->weighting));
    if (has_level) {
        self->peak_unit = _("dB re 1 µPa");
        self->exposure_unit = _("dB re 1 µPa²·s");
    }
}

/* source.eirp_dbm is the power at the envelope's peak, and an antenna takes in λ²/4π of the flux.
 */
static void add_radio_levels(MfArrival *self, const MfSpectra *spectra)
{
    const MfPulsePlan *plan = spectra->plan;
    MfLevel levels[MF_MOST_LEVELS];
    if (mf_levels_list(plan->scenario, levels) == 0)
        return;
    const double offset_db =
        levels[0].offset_db + 20 * log10(plan->speed_m_s / (4 * G_PI * plan->source.strongest_hz));
    self->peak_db = offset_db + 20 * log10(cabs(mf_signal_at(self->received, self->peak_s)));
    self->exposure_db += offset_db + 10 * log10(2);
    self->peak_unit = "dBm";
    self->exposure_unit = _("dB re 1 mJ");
}

static double direct_s(const MfPulsePlan *plan)
{
    const MfScenario *scenario = plan->scenario;
    const MfTraits *traits = mf_traits(scenario);
    const MfLattice *receiver = &plan->lattices[MF_PART_RECEIVER];
    const double x_m = scenario->pulse.at_m;
    const double z_m =
        traits->has_plan ? receiver->section.at_m
                         : receiver->v.first_m +
                               (receiver->above_ground ? traits->boundary_m(scenario, x_m, 0) : 0);
    return hypot(x_m, z_m - traits->source_z_m(scenario)) / plan->speed_m_s;
}

const MfArrival *mf_wave_arrival(MfWave *self)
{
    const MfSpectra *spectra = self->spectra;
    MfArrival *arrival = &self->arrival;
    if (arrival->sent)
        return arrival;
    *arrival = (MfArrival){.sent = mf_spectra_signal(spectra, MF_SUM_SENT),
                           .received = mf_spectra_signal(spectra, MF_SUM_RECEIVED),
                           .profile = mf_spectra_signal(spectra, MF_SUM_RECEIVED_IN_PHASE),
                           .frequencies = (int)spectra->slices->len,
                           .window_s = spectra->window_s,
                           .direct_s = direct_s(spectra->plan),
                           .weighted_db = NAN,
                           .peak_unit = "dB",
                           .exposure_unit = _("dB re 1 s")};
    if (mf_wave_is_click(self)) {
        g_autoptr(MfSignal) click = arrival->received;
        mf_signal_free(arrival->sent);
        arrival->sent = mf_pulse_source_whole(&spectra->plan->source);
        arrival->received = mf_pulse_source_restore(&spectra->plan->source, click);
    }
    const MfInterval extent_s = mf_signal_extent_s(arrival->received, SHOWN_DB);
    const double margin_s = MARGIN_SHARE * (extent_s.high - extent_s.low);
    arrival->shown_s = (MfInterval){extent_s.low - margin_s, extent_s.high + margin_s};
    arrival->peak_db = 20 * log10(mf_signal_peak(arrival->received, &arrival->peak_s));
    arrival->exposure_db = 10 * log10(mf_signal_energy(arrival->received));
    (mf_traits(spectra->plan->scenario)->at_sea ? add_sea_levels : add_radio_levels)(arrival,
                                                                                     spectra);

    g_autoptr(MfSignal) own = mf_spectra_signal(spectra, MF_SUM_SENT_IN_PHASE);
    double zero_s = 0;
    const double own_variance = moments(own, &zero_s);
    arrival->own_spread_s = sqrt(own_variance);
    arrival->delay_spread_s =
        sqrt(fmax(0, moments(arrival->profile, &arrival->mean_delay_s) - own_variance));
    return arrival;
}

char *mf_arrival_show_spread(const MfArrival *self)
{
    g_autofree char *amount = mf_amount_show(fmax(self->delay_spread_s, self->own_spread_s), "s");
    return g_strconcat(self->delay_spread_s > self->own_spread_s ? "" : "< ", amount, NULL);
}
