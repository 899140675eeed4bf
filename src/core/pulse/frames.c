/* The wave throughout its section at one time. Between two columns it is taken from each at the
 * time when the same part of the pulse passes there, since it changes slowly in a frame that
 * travels with it. */
#include "core/numerics/interpolate.h"
#include "core/pulse/wave-private.h"

enum {
    TIME_TAPS = 4,
    RANGE_TAPS = 6,
    FRONT_COLUMNS = 4 /* a wavelength */
};

/* The trail holds all but this share of the energy that passes the end of the range. */
#define TRAIL_LEFT_OUT 0.002
#define TRAVELLING_MARGIN 0.1

static const MfLattice *lattice_of(const MfWave *self)
{
    return &self->spectra->lattices[MF_PART_FRAMES];
}

MfField *mf_wave_field(const MfWave *self)
{
    return self->spectra->field;
}

const MfSection *mf_wave_section(const MfWave *self)
{
    return &lattice_of(self)->section;
}

MfAxis mf_wave_rows(const MfWave *self)
{
    return lattice_of(self)->v;
}

static const MfWaveColumn *column_at(MfWave *self, int index)
{
    const MfSpectra *spectra = self->spectra;
    const MfLattice *lattice = lattice_of(self);
    MfWaveColumn *column = &self->columns[index];
    if (column->envelopes)
        return column;
    const int samples = mf_spectra_samples(spectra, 2);
    column->start_s =
        mf_pulse_plan_start_s(spectra->plan, spectra->window_s, mf_axis_at(&lattice->u, index));
    column->envelopes = g_new(float complex, (gsize)samples *(gsize)lattice->v.count);
    column->computed = g_new(guint8, (gsize)lattice->v.count);
    mf_spectra_sum(spectra, MF_PART_FRAMES, index, column->start_s, samples, column->envelopes);
    for (int row = 0; row < lattice->v.count; row++)
        column->computed[row] = (guint8)mf_spectra_is_computed(spectra, MF_PART_FRAMES, index, row);
    return column;
}

static double trail_s(MfWave *self)
{
    if (self->trail_s > 0)
        return self->trail_s;
    const MfSpectra *spectra = self->spectra;
    const MfLattice *lattice = lattice_of(self);
    const MfWaveColumn *end = column_at(self, lattice->u.count - 1);
    const size_t rows = (size_t)lattice->v.count;
    const int samples = mf_spectra_samples(spectra, 2);
    g_autofree double *sums = g_new0(double, (gsize)samples + 1);
    for (size_t sample = 0; sample < (size_t)samples; sample++) {
        sums[sample + 1] = sums[sample];
        for (size_t row = 0; row < rows; row++)
            sums[sample + 1] +=
                end->computed[row] * pow(cabs(end->envelopes[sample * rows + row]), 2);
    }
    int last = samples;
    while (last > 0 && sums[last - 1] > (1 - TRAIL_LEFT_OUT) * sums[samples])
        last--;
    const double passed_s = end->start_s + spectra->window_s * last / samples;
    self->trail_s = fmax(passed_s - mf_axis_last(&lattice->u) / spectra->plan->speed_m_s,
                         2 * spectra->plan->source.reach_s);
    return self->trail_s;
}

MfInterval mf_wave_times_s(MfWave *self)
{
    const MfPulsePlan *plan = self->spectra->plan;
    return (MfInterval){-plan->source.reach_s,
                        plan->scenario->domain.range_m / plan->speed_m_s + trail_s(self)};
}

MfInterval mf_wave_travelling_m(MfWave *self, double time_s)
{
    const MfPulsePlan *plan = self->spectra->plan;
    const double range_m = plan->scenario->domain.range_m;
    const double length_m = plan->speed_m_s * (plan->source.reach_s + trail_s(self));
    const double width_m = fmin(range_m, length_m * (1 + 2 * TRAVELLING_MARGIN));
    const double ahead_m =
        plan->speed_m_s * (time_s + plan->source.reach_s) + TRAVELLING_MARGIN * length_m;
    const double high_m = CLAMP(ahead_m, width_m, range_m);
    return (MfInterval){high_m - width_m, high_m};
}

gboolean mf_wave_has_fronts(const MfWave *self, double step_m)
{
    const MfPulsePlan *plan = self->spectra->plan;
    return step_m * FRONT_COLUMNS <= plan->speed_m_s / plan->source.strongest_hz &&
           mf_pulse_plan_resolves(plan, lattice_of(self)->u.step_m);
}

/* Adds @weight times the envelopes of a column at @time_s. FALSE if that is outside its window. */
static gboolean add_column(MfWave *self, int index, double time_s, double complex weight,
                           float complex *restrict sums)
{
    const MfSpectra *spectra = self->spectra;
    const MfLattice *lattice = lattice_of(self);
    const int rows = lattice->v.count;
    const double share = (time_s - mf_pulse_plan_start_s(spectra->plan, spectra->window_s,
                                                         mf_axis_at(&lattice->u, index))) /
                         spectra->window_s;
    if (!(share >= 0 && share < 1))
        return FALSE;
    const int samples = mf_spectra_samples(spectra, 2);
    const double place = share * samples;
    double weights[TIME_TAPS];
    mf_lagrange_weights(TIME_TAPS, place - floor(place), weights);
    for (int tap = 0; tap < TIME_TAPS; tap++) {
        const size_t sample =
            (size_t)((int)place - TIME_TAPS / 2 + 1 + tap + samples) % (size_t)samples;
        const float complex *restrict envelopes = column_at(self, index)->envelopes + sample * rows;
        const float complex factor = (float complex)(weight * weights[tap]);
        for (int row = 0; row < rows; row++)
            sums[row] += factor * envelopes[row];
    }
    return TRUE;
}

/* The first column is the source's own, and has no field. */
static int left_of(const MfAxis *columns, double x_m)
{
    return CLAMP((int)(x_m / columns->step_m), 1, columns->count - 2);
}

static void write_fronts(MfWave *self, double time_s, double x_m, float complex *values)
{
    const MfPulsePlan *plan = self->spectra->plan;
    const MfAxis *columns = &lattice_of(self)->u;
    /* That of the middle of the band, leaning to the flat waves, which are the strongest. */
    const double slowness = (1 - plan->steepness / 3) / plan->speed_m_s;
    const int left = left_of(columns, x_m);
    const int taps = MIN(RANGE_TAPS, 2 * MIN(left, columns->count - 1 - left));
    double weights[RANGE_TAPS];
    mf_lagrange_weights(taps, x_m / columns->step_m - left, weights);
    for (int tap = 0; tap < taps; tap++) {
        const int index = left - taps / 2 + 1 + tap;
        const double then_s = time_s + (mf_axis_at(columns, index) - x_m) * slowness;
        add_column(self, index, then_s,
                   weights[tap] * mf_signal_turn(-self->spectra->carrier_hz * then_s), values);
    }
}

/* It looks across the width as finely as the envelope is sampled, wherever the window is. */
static void write_level(MfWave *self, double time_s, double x_m, double width_m,
                        float complex *scratch, float complex *values)
{
    const MfSpectra *spectra = self->spectra;
    const MfPulsePlan *plan = spectra->plan;
    const MfLattice *lattice = lattice_of(self);
    const int rows = lattice->v.count;
    const double length_m = plan->speed_m_s * spectra->window_s;
    const double front_m =
        x_m + plan->speed_m_s * (time_s - mf_pulse_plan_start_s(plan, spectra->window_s, x_m));
    const double low_m = fmax(x_m - width_m / 2, front_m - length_m);
    const double span_m = fmin(x_m + width_m / 2, front_m) - low_m;
    const int looks = (int)ceil(fmax(0, span_m) / length_m * mf_spectra_samples(spectra, 2));
    /* Far radio fields would square to less than a float holds. */
    const double scale = plan->scenario->domain.range_m;
    for (int look = 0; look < 2 * looks; look++) {
        const double at_m = low_m + span_m * (floor(look / 2.0) + 0.5) / looks;
        const int index = left_of(&lattice->u, at_m) + look % 2;
        const double ahead_m = mf_axis_at(&lattice->u, index) - at_m;
        const float weight =
            (float)(fmax(0, 1 - fabs(ahead_m) / lattice->u.step_m) * span_m / width_m / looks);
        memset(scratch, 0, (size_t)rows * sizeof *scratch);
        if (!add_column(self, index, time_s + ahead_m / plan->speed_m_s, scale, scratch))
            continue;
        for (int row = 0; row < rows; row++)
            values[row] += weight * (crealf(scratch[row]) * crealf(scratch[row]) +
                                     cimagf(scratch[row]) * cimagf(scratch[row]));
    }
    for (int row = 0; looks > 0 && row < rows; row++)
        values[row] = sqrtf(crealf(values[row])) / (float)scale;
}

/* Where the pulse is not, there is nothing to doubt. */
static void mask(MfWave *self, double time_s, double x_m, double width_m, float complex *values)
{
    const MfSpectra *spectra = self->spectra;
    const MfLattice *lattice = lattice_of(self);
    const double start_s = mf_pulse_plan_start_s(spectra->plan, spectra->window_s, x_m);
    const double half_s = width_m / 2 / spectra->plan->speed_m_s;
    const int index = CLAMP((int)(x_m / lattice->u.step_m), 0, lattice->u.count - 1);
    if (time_s + half_s < start_s || time_s - half_s > start_s + spectra->window_s)
        return;
    const guint8 *computed = column_at(self, index)->computed;
    for (int row = 0; row < lattice->v.count; row++)
        values[row] = computed[row] ? values[row] : CMPLXF(NAN, NAN);
}

void mf_wave_frame(MfWave *self, double time_s, const MfAxis *x, gboolean fronts,
                   float complex *values)
{
    const size_t rows = (size_t)lattice_of(self)->v.count;
    g_autofree float complex *scratch = g_new(float complex, rows);
    memset(values, 0, (size_t)x->count * rows * sizeof *values);
    for (int i = 0; i < x->count; i++, values += rows) {
        const double x_m = mf_axis_at(x, i);
        if (fronts)
            write_fronts(self, time_s, x_m, values);
        else
            write_level(self, time_s, x_m, x->step_m, scratch, values);
        mask(self, time_s, x_m, x->step_m, values);
    }
}
