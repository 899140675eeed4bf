#include "core/pulse/review.h"

#include "core/base/round.h"
#include "core/study/tone.h"

#include <glib/gi18n.h>

/* A cause is told if the frequencies that have it hold this share of what is sent or what arrives.
 */
#define TOLD_SHARE 0.05
/* An end of the band that is within this of the strongest that arrives rings, and hides more. */
#define END_DB 30.0

static const MfSlice *slice_at(const MfSpectra *spectra, guint index)
{
    return spectra->slices->pdata[index];
}

static gboolean has_pictures(const MfSpectra *spectra)
{
    return spectra->lattices[MF_PART_RANGE].u.count > 0 ||
           spectra->lattices[MF_PART_FRAMES].u.count > 0;
}

static const MfAdvice *find(const MfSpectra *spectra, const GPtrArray *list, MfCause cause)
{
    const double x_m = spectra->plan->scenario->pulse.at_m;
    for (guint i = 0; i < list->len; i++) {
        const MfAdvice *advice = mf_advice_at(list, i);
        if (advice->cause == cause &&
            (has_pictures(spectra) || (advice->range.low <= x_m && x_m <= advice->range.high)))
            return advice;
    }
    return NULL;
}

/* It is told by the strongest frequency that has it. One that is left out is always told. */
static void pass_on(const MfSpectra *spectra, MfCause cause, GPtrArray *warnings)
{
    double sent[2] = {0};
    double received[2] = {0};
    const MfSlice *teller = NULL;
    const MfAdvice *told = NULL;
    for (guint i = 0; i < spectra->slices->len; i++) {
        const MfSlice *slice = slice_at(spectra, i);
        const MfAdvice *advice = find(spectra, slice->warnings, cause);
        sent[advice != NULL] += mf_signal_power(slice->sent);
        received[advice != NULL] += mf_slice_received(slice);
        if (advice && (!teller || mf_signal_power(slice->sent) > mf_signal_power(teller->sent))) {
            teller = slice;
            told = advice;
        }
    }
    if (teller && (cause == MF_CAUSE_BAND || sent[1] > TOLD_SHARE * sent[0] ||
                   received[1] > TOLD_SHARE * received[0]))
        mf_tone_advise(warnings, told, teller->frequency_hz);
}

static void warn_of_wrapping(const MfSpectra *spectra, MfWindowFit receiver, MfWindowFit picture,
                             GPtrArray *warnings)
{
    const double longer_s = mf_round_up(2 * spectra->window_s);
    const double below_db = fmax(0, -(receiver.wraps ? receiver : picture).misplaced_db);
    MfAdvice *advice = mf_advise(
        warnings, MF_CAUSE_WINDOW, NAN,
        receiver.wraps
            ? _("A part of what reaches the receiver, about %.0f dB below the whole, does not fit "
                "in the time window of %.3g s. "
                "It wraps round, and is shown at the wrong time. Set pulse.window_s to %g or more.")
            : _("Away from the receiver a part of the wave, about %.0f dB below the whole, does "
                "not fit in the time window of %.3g s. "
                "It wraps round, and is drawn at the wrong time. Set pulse.window_s to %g or "
                "more."),
        below_db, spectra->window_s, longer_s);
    mf_advice_mend_number(advice, "pulse.window_s", longer_s);
}

static const MfSlice *loud_end(const MfSpectra *spectra)
{
    const MfSlice *low = slice_at(spectra, 0);
    const MfSlice *high = low;
    double most = 0;
    for (guint i = 0; i < spectra->slices->len; i++) {
        const MfSlice *slice = slice_at(spectra, i);
        low = slice->frequency_hz < low->frequency_hz ? slice : low;
        high = slice->frequency_hz > high->frequency_hz ? slice : high;
        most = fmax(most, mf_slice_received(slice));
    }
    const MfSlice *end = mf_slice_received(low) > mf_slice_received(high) ? low : high;
    return mf_slice_received(end) > most * pow(10, -END_DB / 10) ? end : NULL;
}

gboolean mf_pulse_band_is_short(const MfSpectra *spectra)
{
    return loud_end(spectra) != NULL;
}

static void warn_of_band(const MfSlice *end, GPtrArray *warnings)
{
    g_autofree char *name = mf_tone_name(end->frequency_hz);
    mf_advise(warnings, MF_CAUSE_BAND, NAN,
              _("Much of what arrives comes from the very end of the pulse’s band, at %s, and what "
                "lies past it is left out. "
                "Move source.frequency_hz toward that end."),
              name);
}

static void warn_of_receiver(const MfSpectra *spectra, GPtrArray *warnings)
{
    if (spectra->plan->scenario->pulse.at_m > spectra->blank_m &&
        spectra->strongest->values[MF_PART_RECEIVER][0] == 0)
        mf_advise(warnings, MF_CAUSE_SHADOW, NAN,
                  _("There is no field at the receiver, which may lie in the ground or outside the "
                    "domain. Change pulse.at_m or %s."),
                  mf_traits(spectra->plan->scenario)->receiver_key);
    else if (!mf_spectra_is_computed(spectra, MF_PART_RECEIVER, 0, 0) &&
             !mf_advice_find(warnings, MF_CAUSE_SHADOW))
        mf_advise(warnings, MF_CAUSE_ANGLES, NAN,
                  _("The receiver lies where the field is not computed: too close beside the "
                    "source, or too deep in shadow. "
                    "Its waveform is only what the numerics leave there. Change pulse.at_m or %s."),
                  mf_traits(spectra->plan->scenario)->receiver_key);
}

void mf_pulse_review(const MfSpectra *spectra, MfWindowFit receiver, MfWindowFit picture,
                     GPtrArray *warnings)
{
    for (MfCause cause = 0; cause <= MF_CAUSE_BAND; cause++)
        pass_on(spectra, cause, warnings);
    warn_of_receiver(spectra, warnings);
    const MfSlice *end = loud_end(spectra);
    if (end)
        warn_of_band(end, warnings);
    else if (receiver.wraps || picture.wraps)
        warn_of_wrapping(spectra, receiver, picture, warnings);
}
