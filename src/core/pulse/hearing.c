#include "core/pulse/hearing.h"

#include "core/scenario/amount.h"
#include "core/scenario/params.h"

#include <glib/gi18n.h>
#include <math.h>

/* A signal is left alone if its mean frequency lies here. */
static const MfInterval HEARD_HZ = {250, 8000};
/* One that must be changed is brought here, and lasts about this long if it can. */
static const MfInterval PITCH_HZ = {400, 1200};
static const double USUAL_S = 2;
/* A change of speed aims within this: in anything shorter the ear merges the echoes. */
static const MfInterval LENGTH_S = {0.5, 10};
static const double LONGEST_S = 300; /* even of what is left alone */

static const double RATE_HZ = 48000;
static const double BAND_SHARE = 0.45; /* of the rate */
static const double WIDEST_HZ = 80000; /* fits four times the rate, with any shift */
static const double SHIFT_STEP_HZ = 100;

static const double FAINT_DB = 40;
static const double SILENT_DB = 70;
static const double MARGIN_S = 0.1;

/* Weighted by power: the turn of the envelope from one sample to the next. */
static double mean_frequency_hz(const MfSignal *signal)
{
    double complex sum = 0;
    for (int i = 1; i < signal->count; i++)
        sum += signal->envelope[i - 1] * conj(signal->envelope[i]);
    return CLAMP(signal->carrier_hz + carg(sum) / (2 * G_PI * signal->step_s), signal->band_hz.low,
                 signal->band_hz.high);
}

static double length_s(const MfSignal *signal, double depth_db)
{
    const MfInterval extent = mf_signal_extent_s(signal, depth_db);
    return extent.high - extent.low + signal->step_s;
}

/* To 1, 2 or 5 times a power of ten, and to no less than 1. */
static double round_factor(double factor, gboolean up)
{
    static const double steps[] = {1, 2, 5, 10};
    factor = fmax(factor, 1);
    const double decade = pow(10, floor(log10(factor)));
    int step = 0;
    while (step < 2 && steps[step + 1] * decade <= factor)
        step++;
    return steps[step + (up && steps[step] * decade < factor)] * decade;
}

static double choose_speed(const MfSignal *signal, double mean_hz)
{
    const double lasts_s = length_s(signal, FAINT_DB);
    const MfInterval band = signal->band_hz;
    /* Any faster, and the band could not be moved into hearing whole. */
    const double most =
        1 / fmax((band.high - band.low) / WIDEST_HZ, (mean_hz - band.low) / HEARD_HZ.high);
    double speed = 1;

    if (mean_hz < HEARD_HZ.low) {
        speed = fmin(round_factor(PITCH_HZ.low / mean_hz, TRUE),
                     round_factor(lasts_s / LENGTH_S.low, FALSE));
    } else if (mean_hz > HEARD_HZ.high) {
        const double wanted = USUAL_S / lasts_s;
        const double slower =
            round_factor(CLAMP(wanted, mean_hz / PITCH_HZ.high, mean_hz / PITCH_HZ.low), FALSE);
        const gboolean suits =
            slower * lasts_s >= LENGTH_S.low && slower * lasts_s <= LENGTH_S.high;
        speed = 1 / (suits ? slower : round_factor(wanted, FALSE));
    }
    const double least = length_s(signal, SILENT_DB) / LONGEST_S;
    if (least > 1)
        speed = fmax(speed, round_factor(least, TRUE));
    if (speed > most)
        speed = most >= 1 ? round_factor(most, FALSE) : 1 / round_factor(1 / most, TRUE);
    return speed;
}

MfHearing mf_hearing_choose(const MfSignal *arrival)
{
    const double mean_hz = mean_frequency_hz(arrival);
    const double speed = choose_speed(arrival, mean_hz);
    const double pitch_hz = speed * mean_hz;
    if (pitch_hz >= HEARD_HZ.low && pitch_hz <= HEARD_HZ.high)
        return (MfHearing){speed, 0};
    /* The foot of the band stays above zero, or it would fold back. */
    const double shift_hz = fmax(PITCH_HZ.low - pitch_hz, -speed * arrival->band_hz.low);
    return (MfHearing){speed, SHIFT_STEP_HZ * ceil(shift_hz / SHIFT_STEP_HZ)};
}

/* With a narrow space between its thousands, which suits every language. */
static char *show_factor(double factor)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%.0f", factor);
    for (gssize at = text->len > 4 ? (gssize)text->len - 3 : 0; at > 0; at -= 3)
        g_string_insert(text, at, "\u202f");
    return g_string_free(text, FALSE);
}

char *mf_hearing_describe(MfHearing self)
{
    g_autofree char *factor = show_factor(fmax(self.speed, 1 / self.speed));
    g_autofree char *shift = mf_amount_show(fabs(self.shift_hz), "Hz");
    if (self.speed == 1 && self.shift_hz == 0)
        return g_strdup(_("Played at its true speed and pitch."));
    if (self.speed == 1)
        return g_strdup_printf(
            self.shift_hz > 0 ? _("Played at its true speed, with every frequency raised by %s.")
                              : _("Played at its true speed, with every frequency lowered by %s."),
            shift);
    if (self.shift_hz == 0)
        return g_strdup_printf(self.speed > 1 ? _("Played %s times faster, and so higher.")
                                              : _("Played %s times slower, and so lower."),
                               factor);
    if (self.speed > 1)
        return g_strdup_printf(
            self.shift_hz > 0
                ? _("Played %s times faster, with every frequency then raised by %s.")
                : _("Played %s times faster, with every frequency then lowered by %s."),
            factor, shift);
    return g_strdup_printf(
        self.shift_hz > 0 ? _("Played %s times slower, with every frequency then raised by %s.")
                          : _("Played %s times slower, with every frequency then lowered by %s."),
        factor, shift);
}

static MfSound *render(MfHearing self, const MfSignal *signal, double *start_s)
{
    double rate_hz = RATE_HZ;
    while (rate_hz < 4 * RATE_HZ &&
           self.speed * signal->band_hz.high + self.shift_hz > BAND_SHARE * rate_hz)
        rate_hz *= 2;
    const MfInterval extent = mf_signal_extent_s(signal, SILENT_DB);
    const double first = floor((extent.low / self.speed - MARGIN_S) * rate_hz);
    const double last = ceil((extent.high / self.speed + MARGIN_S) * rate_hz);
    MfSound *sound = mf_sound_new(rate_hz, (int)(last - first) + 1);
    for (int i = 0; i < sound->count; i++) {
        const double heard_s = (first + i) / rate_hz;
        sound->samples[i] = (float)creal(mf_signal_at(signal, heard_s * self.speed) *
                                         mf_signal_turn(-self.shift_hz * heard_s));
    }
    *start_s = first / rate_hz * self.speed;
    return sound;
}

MfSound *mf_hearing_sound(MfHearing self, const MfSignal *signal)
{
    return render(self, signal, &(double){0});
}

gboolean mf_hearing_write(MfHearing self, const MfSignal *signal, const char *path,
                          const char *unit, GError **error)
{
    double start_s = 0;
    g_autoptr(MfSound) sound = render(self, signal, &start_s);
    g_autofree char *start = mf_param_format_number(start_s);
    g_autofree char *speed = mf_param_format_number(self.speed);
    g_autofree char *shift = mf_param_format_number(self.shift_hz);
    g_autofree char *sentence = mf_hearing_describe(self);
    g_autofree char *remark = g_strdup_printf("start_s = %s; speed = %s; shift_hz = %s; %s", start,
                                              speed, shift, sentence);
    return mf_sound_write(sound, path, unit, remark, error);
}
