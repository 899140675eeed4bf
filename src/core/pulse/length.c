/* A part of the field that comes τ late turns by 2πτ for each hertz. So two runs at frequencies
 * close together give the mean and the variance of the delay. */
#include "core/pulse/length.h"

#include "core/pulse/signal.h"
#include "core/run/forecast.h"

enum {
    NEIGHBOURS = 12, /* of the receiver, along its line */
    COLUMNS = 24,
    ROWS = 48,
    MOST_TRIALS = 3
};

/* The steepest waves that a march carries are faint, so the bound is this share of their delay. */
#define DELAY_SHARE 0.5
#define NEIGHBOURHOOD 0.05 /* of the receiver's range */
/* An arrival lasts so many standard deviations, down to what matters at the receiver; and so many
 * past its mean, down to what shows in a picture. A window that is too short is lengthened at no
 * loss, while one too long wastes runs. */
#define RECEIVER_DEVIATIONS 8.0
#define PICTURE_DEVIATIONS 4.0
/* The delays that are measured turn by at most the inverse of this, in turns. One that is this many
 * times shorter is measured again. */
#define TRIAL_RATIO 8.0

/* A wave whose along-range wavenumber is less by Δk comes later by about xΔk/ω. An echo may come
 * from the far end. */
static double bound_s(const MfModel *model, const MfForecast *forecast, double x_m)
{
    const MfScenario *chosen = model->plan.chosen;
    const double path_m =
        model->plan.demand.two_way ? chosen->domain.range_m - x_m : DELAY_SHARE * x_m;
    return path_m * mf_forecast_spread(forecast, x_m) / (2 * G_PI * chosen->source.frequency_hz);
}

MfLengths mf_lengths_bound(const MfField *field, double speed_m_s)
{
    const MfModel *model = mf_field_model(field);
    const MfScenario *chosen = model->plan.chosen;
    MfForecast forecast;
    mf_forecast_init(&forecast, model);
    MfLengths self = {.receiver_s = bound_s(model, &forecast, chosen->pulse.at_m)};
    self.longest_s = self.receiver_s;
    for (int station = 0; station < MF_FORECAST_STATIONS; station++) {
        const double x_m = forecast.range_m * (station + 0.5) / MF_FORECAST_STATIONS;
        self.longest_s = fmax(self.longest_s, bound_s(model, &forecast, x_m));
        self.steepness = fmax(self.steepness, mf_forecast_spread(&forecast, x_m) * speed_m_s /
                                                  (2 * G_PI * chosen->source.frequency_hz));
    }
    mf_forecast_clear(&forecast);
    return self;
}

/* The field with the travel time taken out, and 0 where it is not computed. */
typedef struct {
    double complex near[NEIGHBOURS];
    double complex section[COLUMNS][ROWS];
    double seconds;
} Trial;

static void take(const MfField *field, const MfLattice *lattice, double speed_m_s,
                 double complex *reduced)
{
    const double frequency_hz = mf_field_plan(field)->chosen->source.frequency_hz;
    float complex values[COLUMNS * ROWS];
    mf_field_sample_lattice(field, lattice, values);
    for (int i = 0; i < lattice->u.count * lattice->v.count; i++) {
        const double x_m = mf_axis_at(&lattice->u, i / lattice->v.count);
        const double size = cabs(values[i]);
        const gboolean counts =
            isfinite(size) &&
            (lattice->v.count == 1 ||
             mf_field_is_computed(field, &lattice->section, x_m,
                                  mf_axis_at(&lattice->v, i % lattice->v.count), size * size));
        reduced[i] = counts ? values[i] * mf_signal_turn(-frequency_hz * x_m / speed_m_s) : 0;
    }
}

static gboolean march(Trial *self, MfStudy *study, const MfScenario *tone, double off_hz,
                      const MfLattice *lattices, double speed_m_s, GError **error)
{
    g_autoptr(MfScenario) moved = mf_scenario_copy(tone);
    moved->source.frequency_hz += off_hz;
    g_autoptr(MfRun) run = mf_study_march(study, moved, lattices, 2, error);
    if (!run)
        return FALSE;
    self->seconds = mf_run_stats(run).seconds;
    take(mf_run_field(run), &lattices[0], speed_m_s, self->near);
    take(mf_run_field(run), &lattices[1], speed_m_s, self->section[0]);
    return TRUE;
}

/* The delay's mean, with its standard deviation, over the points that both trials have. */
static double mean_s(const double complex *one, const double complex *other, int count,
                     double off_hz, double *deviation_s)
{
    double complex product = 0;
    double power = 0;
    for (int i = 0; i < count; i++) {
        product += other[i] * conj(one[i]);
        power += one[i] != 0 && other[i] != 0
                     ? (mf_signal_power(one[i]) + mf_signal_power(other[i])) / 2
                     : 0;
    }
    *deviation_s =
        power > 0 ? sqrt(fmax(0, 2 - 2 * cabs(product) / power)) / (2 * G_PI * off_hz) : 0;
    return carg(product) / (2 * G_PI * off_hz);
}

gboolean mf_lengths_measure(MfLengths *self, MfStudy *study, const MfField *field,
                            const MfScenario *tone, double speed_m_s, double least_s,
                            GError **error)
{
    const MfCut receiver = mf_cut_receiver(tone);
    const MfAxis near =
        mf_axis_spanning((1 - NEIGHBOURHOOD) * tone->pulse.at_m, tone->pulse.at_m, NEIGHBOURS);
    MfLattice lattices[2] = {mf_lattice_of_cut(&receiver, &near), {.section = receiver.section}};
    mf_field_axes(field, &receiver.section, FALSE, COLUMNS, ROWS, &lattices[1].u, &lattices[1].v);
    lattices[1].u = mf_axis_spanning(tone->domain.range_m / COLUMNS, tone->domain.range_m, COLUMNS);
    Trial trials[2] = {0};
    if (!march(&trials[0], study, tone, 0, lattices, speed_m_s, error))
        return FALSE;

    double tried_s = INFINITY;
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
        const gboolean everywhere = self->longest_s < tried_s / TRIAL_RATIO;
        const double scale_s = fmax(least_s, everywhere ? self->longest_s : self->receiver_s);
        if (!(scale_s < tried_s / TRIAL_RATIO))
            break;
        tried_s = scale_s;
        const double off_hz = 1 / (TRIAL_RATIO * scale_s);
        if (!march(&trials[1], study, tone, off_hz, lattices, speed_m_s, error))
            return FALSE;
        self->run_s = trials[1].seconds;
        double deviation_s = 0;
        mean_s(trials[0].near, trials[1].near, NEIGHBOURS, off_hz, &deviation_s);
        self->receiver_s = fmin(self->receiver_s, RECEIVER_DEVIATIONS * deviation_s);
        double longest_s = self->receiver_s;
        for (int column = 0; everywhere && column < COLUMNS; column++) {
            const double late_s = mean_s(trials[0].section[column], trials[1].section[column], ROWS,
                                         off_hz, &deviation_s);
            longest_s = fmax(longest_s, late_s + PICTURE_DEVIATIONS * deviation_s);
        }
        self->longest_s = everywhere ? fmin(self->longest_s, longest_s) : self->longest_s;
    }
    return TRUE;
}
