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

/* The pulse is taken to have come, or to have passed, but for this share of its energy. */
#define LEFT_OUT 0.002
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

static double start_of(const MfWave *self, int index)
{
    return mf_pulse_plan_start_s(self->spectra->plan, self->spectra->window_s,
                                 mf_axis_at(&lattice_of(self)->u, index));
}

static const float complex *envelopes_at(MfWave *self, int index)
{
    MfWaveColumn *column = &self->columns[index];
    if (!column->envelopes) {
        const int samples = mf_spectra_samples(self->spectra, 2);
        column->envelopes = g_new(float complex, (gsize)samples *(gsize)lattice_of(self)->v.count);
        mf_spectra_sum(self->spectra, MF_PART_FRAMES, index, start_of(self, index), samples,
                       column->envelopes);
    }
    return column->envelopes;
}

static const guint8 *computed_at(MfWave *self, int index)
{
    MfWaveColumn *column = &self->columns[index];
    if (!column->computed) {
        column->computed = g_new(guint8, (gsize)lattice_of(self)->v.count);
        for (int row = 0; row < lattice_of(self)->v.count; row++)
            column->computed[row] =
                (guint8)mf_spectra_is_computed(self->spectra, MF_PART_FRAMES, index, row);
    }
    return column->computed;
}

/* @usual_s if nothing passes there. */
static MfInterval passing_s(MfWave *self, int index, MfInterval usual_s)
{
    const MfSpectra *spectra = self->spectra;
    const float complex *envelopes = envelopes_at(self, index);
    const guint8 *computed = computed_at(self, index);
    const size_t rows = (size_t)lattice_of(self)->v.count;
    const int samples = mf_spectra_samples(spectra, 2);
    double *sums = g_new0(double, (gsize)samples + 1);
    for (size_t sample = 0; sample < (size_t)samples; sample++) {
        sums[sample + 1] = sums[sample];
        for (size_t row = 0; row < rows; row++)
            sums[sample + 1] += computed[row] * mf_signal_power(envelopes[sample * rows + row]);
    }
    const double whole = sums[samples];
    int first = 0;
    int last = samples;
    while (sums[first + 1] < LEFT_OUT * whole)
        first++;
    while (sums[last - 1] > (1 - LEFT_OUT) * whole)
        last--;
    g_free(sums);
    if (!(whole > 0))
        return usual_s;
    const double start_s =
        start_of(self, index) - mf_axis_at(&lattice_of(self)->u, index) / spectra->plan->speed_m_s;
    return (MfInterval){start_s + spectra->window_s * (first - 1) / samples,
                        start_s + spectra->window_s * last / samples};
}

static const MfInterval *passes_s(MfWave *self)
{
    MfInterval *passes = self->passes_s;
    const double reach_s = self->spectra->plan->source.reach_s;
    if (passes[MF_WAVE_STATIONS].low < passes[MF_WAVE_STATIONS].high)
        return passes;
    passes[0] = (MfInterval){-reach_s, reach_s};
    for (int station = 1; station <= MF_WAVE_STATIONS; station++)
        passes[station] =
            passing_s(self, (lattice_of(self)->u.count - 1) / MF_WAVE_STATIONS * station,
                      passes[station - 1]);
    return passes;
}

MfInterval mf_wave_times_s(MfWave *self)
{
    const MfPulsePlan *plan = self->spectra->plan;
    return (MfInterval){-plan->source.reach_s, plan->scenario->domain.range_m / plan->speed_m_s +
                                                   passes_s(self)[MF_WAVE_STATIONS].high};
}

/* It is as wide as the pulse is anywhere in the far half of the range, and keeps up with its head.
 */
MfInterval mf_wave_travelling_m(MfWave *self, double time_s)
{
    const MfPulsePlan *plan = self->spectra->plan;
    const MfInterval *passes = passes_s(self);
    const double range_m = plan->scenario->domain.range_m;
    double length_m = 2 * plan->speed_m_s * plan->source.reach_s;
    for (int station = MF_WAVE_STATIONS / 2; station <= MF_WAVE_STATIONS; station++)
        length_m = fmax(length_m, plan->speed_m_s * (passes[station].high - passes[station].low));
    g_autoptr(MfTable) heads = mf_table_new(2);
    for (int station = 0; station <= MF_WAVE_STATIONS; station++) {
        const double x_m = range_m * station / MF_WAVE_STATIONS;
        const double last_s = station > 0 ? mf_table_at(heads, station - 1, 0) : -INFINITY;
        mf_table_append(heads,
                        (double[]){fmax(last_s, x_m / plan->speed_m_s + passes[station].low), x_m});
    }
    const double width_m = fmin(range_m, length_m * (1 + 2 * TRAVELLING_MARGIN));
    const double ahead_m = mf_table_interpolate(heads, 1, time_s) + TRAVELLING_MARGIN * length_m;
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
    const int rows = lattice_of(self)->v.count;
    const double share = (time_s - start_of(self, index)) / spectra->window_s;
    if (!(share >= 0 && share < 1))
        return FALSE;
    const int samples = mf_spectra_samples(spectra, 2);
    const double place = share * samples;
    double weights[TIME_TAPS];
    mf_lagrange_weights(TIME_TAPS, place - floor(place), weights);
    for (int tap = 0; tap < TIME_TAPS; tap++) {
        const size_t sample =
            (size_t)((int)place - TIME_TAPS / 2 + 1 + tap + samples) % (size_t)samples;
        const float complex *restrict envelopes = envelopes_at(self, index) + sample * rows;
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

void mf_wave_frame(MfWave *self, double time_s, const MfAxis *x, gboolean fronts,
                   float complex *values)
{
    const size_t rows = (size_t)lattice_of(self)->v.count;
    float complex *scratch = g_new(float complex, rows);
    memset(values, 0, (size_t)x->count * rows * sizeof *values);
    for (int i = 0; i < x->count; i++, values += rows) {
        const double x_m = mf_axis_at(x, i);
        if (fronts)
            write_fronts(self, time_s, x_m, values);
        else
            write_level(self, time_s, x_m, x->step_m, scratch, values);
        const MfAxis *columns = &lattice_of(self)->u;
        const guint8 *computed =
            computed_at(self, CLAMP((int)(x_m / columns->step_m), 0, columns->count - 1));
        for (size_t row = 0; row < rows; row++)
            values[row] = computed[row] ? values[row] : CMPLXF(NAN, NAN);
    }
    g_free(scratch);
}
