/* The arrivals along a line, against time. */
#include "core/pulse/wave-private.h"

enum {
    MOST_TIMES = 600
};

/* The picture takes in the times at which any point of the line is within this of the greatest. */
#define SHOWN_DB 35.0
#define MARGIN_SHARE 0.06

/* The powers of all the points of a line, which is a column or a row, on common times. */
typedef struct {
    double start_s, step_s;
    int samples, points;
    float *powers; /* at [sample · points + point]; NAN where a point is not computed */
} Line;

/* Times are less x / speed, and each column is relative to its own greatest. */
static Line line_of(const MfSpectra *spectra, MfPulsePart part)
{
    const MfPulsePlan *plan = spectra->plan;
    const MfLattice *lattice = &spectra->lattices[part];
    const double last_m = mf_axis_last(&lattice->u);
    const int samples = mf_spectra_samples(spectra, spectra->slices->len < MOST_TIMES ? 4 : 2);
    const int rows = lattice->v.count;
    Line self = {mf_pulse_plan_start_s(plan, spectra->window_s, last_m) - last_m / plan->speed_m_s,
                 spectra->window_s / samples, samples, lattice->u.count * rows, NULL};
    /* Nearer columns start later, as less comes ahead through the seabed. */
    self.samples +=
        (int)ceil((mf_pulse_plan_start_s(plan, spectra->window_s, 0) - self.start_s) / self.step_s);
    self.powers = g_new0(float, (gsize)self.samples *(gsize)self.points);
    float complex *envelopes = g_new(float complex, (gsize)samples *(gsize)rows);
    for (int column = 0; column < lattice->u.count; column++) {
        const double x_m = mf_axis_at(&lattice->u, column);
        const double own_s =
            mf_pulse_plan_start_s(plan, spectra->window_s, x_m) - x_m / plan->speed_m_s;
        const int first =
            CLAMP((int)lround((own_s - self.start_s) / self.step_s), 0, self.samples - samples);
        mf_spectra_sum(spectra, part, column,
                       self.start_s + first * self.step_s + x_m / plan->speed_m_s, samples,
                       envelopes);
        double greatest = DBL_MIN;
        for (size_t i = 0; i < (size_t)samples * rows; i++)
            greatest = fmax(greatest, mf_signal_power(envelopes[i]));
        for (int row = 0; row < rows; row++) {
            const gboolean computed = mf_spectra_is_computed(spectra, part, column, row);
            for (int sample = 0; sample < self.samples; sample++) {
                const gboolean inside = sample >= first && sample < first + samples;
                self.powers[(size_t)sample * self.points + (size_t)column * rows + row] =
                    !computed ? NAN
                    : inside  ? (float)(mf_signal_power(
                                            envelopes[(size_t)(sample - first) * rows + row]) /
                                       greatest)
                              : 0;
            }
        }
    }
    g_free(envelopes);
    return self;
}

static gboolean is_quiet(const Line *self, int sample)
{
    const float least = (float)pow(10, -SHOWN_DB / 10);
    for (int point = 0; point < self->points; point++)
        if (self->powers[(size_t)sample * self->points + point] > least)
            return FALSE;
    return TRUE;
}

/* Its times are @after_s later than the line's. */
static MfGram *gram_of(const MfSpectra *spectra, MfPulsePart part, const MfAxis *axis,
                       double after_s)
{
    const Line line = line_of(spectra, part);
    int first = 0;
    int last = line.samples - 1;
    while (first < last && is_quiet(&line, first))
        first++;
    while (first < last && is_quiet(&line, last))
        last--;
    const int margin = (int)(MARGIN_SHARE * (last - first)) + 1;
    first = MAX(0, first - margin);
    last = MIN(line.samples - 1, last + margin);
    const int merged = (last - first) / MOST_TIMES + 1;
    const int times = (last - first + 1) / merged;
    const double start_s = after_s + line.start_s + (first - 0.5) * line.step_s;
    MfGram *gram = mf_gram_new(
        (MfGram){{start_s, start_s + times * merged * line.step_s},
                 {axis->first_m - axis->step_m / 2, mf_axis_last(axis) + axis->step_m / 2},
                 times,
                 line.points,
                 NULL});
    for (size_t sample = 0; sample < (size_t)times * merged; sample++)
        for (size_t point = 0; point < (size_t)line.points; point++)
            gram->level_db[sample / merged * line.points + point] +=
                line.powers[(first + sample) * line.points + point];
    g_free(line.powers);
    mf_gram_to_levels(gram);
    return gram;
}

MfGram *mf_wave_against_depth(MfWave *self)
{
    const MfSpectra *spectra = self->spectra;
    const MfLattice *lattice = &spectra->lattices[MF_PART_DEPTH];
    return gram_of(spectra, MF_PART_DEPTH, &lattice->v,
                   lattice->u.first_m / spectra->plan->speed_m_s);
}

MfGram *mf_wave_against_range(MfWave *self)
{
    return gram_of(self->spectra, MF_PART_RANGE, &self->spectra->lattices[MF_PART_RANGE].u, 0);
}
