#include "core/pulse/spectra.h"

#include "core/numerics/fft.h"

enum {
    ROWS_ABREAST = 8 /* a cache line of them */
};

/* A frequency that is weaker than this, beside the strongest, may be missing from a picture. */
#define FAINT 0.1

MfSpectra *mf_spectra_new(const MfSpectra *like)
{
    MfSpectra *self = g_atomic_rc_box_new(MfSpectra);
    *self = *like;
    mf_pulse_plan_ref(self->plan);
    mf_field_ref(self->field);
    mf_slice_ref(self->strongest);
    self->slices = g_ptr_array_new_full(like->slices->len, (GDestroyNotify)mf_slice_unref);
    for (guint i = 0; i < like->slices->len; i++) {
        MfSlice *slice = like->slices->pdata[i];
        g_ptr_array_add(self->slices, mf_slice_ref(slice));
        if (cabs(slice->sent) >= FAINT * cabs(self->strongest->sent))
            self->blank_m = fmax(self->blank_m, slice->blank_m);
    }
    return self;
}

MfSpectra *mf_spectra_ref(MfSpectra *self)
{
    return g_atomic_rc_box_acquire(self);
}

static void clear_spectra(gpointer data)
{
    MfSpectra *self = data;
    g_ptr_array_unref(self->slices);
    mf_slice_unref(self->strongest);
    mf_field_unref(self->field);
    mf_pulse_plan_unref(self->plan);
}

void mf_spectra_unref(MfSpectra *self)
{
    g_atomic_rc_box_release_full(self, clear_spectra);
}

gboolean mf_spectra_is_computed(const MfSpectra *self, MfPulsePart part, int column, int row)
{
    const MfScenario *tone = mf_field_plan(self->field)->chosen;
    const MfLattice *lattice = &self->lattices[part];
    const double x_m = mf_axis_at(&lattice->u, column);
    const double v_m = mf_axis_at(&lattice->v, row) +
                       (lattice->above_ground ? mf_traits(tone)->boundary_m(tone, x_m, 0) : 0);
    const float value = cabsf(mf_slice_column(self->strongest, part, lattice, column)[row] /
                              mf_slice_scale(tone, x_m));
    /* Inside the ground there is nothing to compute. */
    return x_m > self->blank_m &&
           (value == 0 ||
            mf_field_is_computed(self->field, &lattice->section, x_m, v_m, (double)value * value));
}

int mf_spectra_samples(const MfSpectra *self, int times)
{
    const MfInterval band_hz = self->plan->source.band_hz;
    return mf_fft_good_size(times * ((int)((band_hz.high - band_hz.low) * self->window_s) + 2));
}

/* A frequency's place in a backward transform, and its weight there but for its spectrum. */
typedef struct {
    int bin;
    double complex weight;
} Term;

static Term term_of(const MfSpectra *self, const MfSlice *slice, double start_s, int samples)
{
    const int index = (int)lround((slice->frequency_hz - self->carrier_hz) * self->window_s);
    const double out = fabs(slice->frequency_hz - self->strongest->frequency_hz) / self->reach_hz;
    return (Term){(samples - index) % samples,
                  2 / self->window_s * pow(cos(G_PI / 2 * out), 2) *
                      mf_signal_turn(-index * (start_s / self->window_s))};
}

void mf_spectra_sum(const MfSpectra *self, MfPulsePart part, int column, double start_s,
                    int samples, float complex *envelopes)
{
    const int rows = self->lattices[part].v.count;
    const MfFloatFft *fft = mf_float_fft_get(samples);
    const guint count = self->slices->len;
    Term *terms = g_new(Term, count);
    float complex *bins = mf_float_fft_buffer(ROWS_ABREAST * samples);
    float complex *series = mf_float_fft_buffer(ROWS_ABREAST * samples);
    for (guint i = 0; i < count; i++) {
        const MfSlice *slice = self->slices->pdata[i];
        terms[i] = term_of(self, slice, start_s, samples);
        terms[i].weight *= slice->sent;
    }
    for (int first = 0; first < rows; first += ROWS_ABREAST) {
        const size_t abreast = (size_t)MIN(ROWS_ABREAST, rows - first);
        for (guint i = 0; i < count; i++) {
            const float complex *values =
                mf_slice_column(self->slices->pdata[i], part, &self->lattices[part], column) +
                first;
            for (size_t row = 0; row < abreast; row++)
                bins[row * samples + terms[i].bin] = (float complex)terms[i].weight * values[row];
        }
        for (size_t row = 0; row < abreast; row++)
            mf_float_fft_backward(fft, bins + row * samples, series + row * samples);
        for (size_t sample = 0; sample < (size_t)samples; sample++)
            for (size_t row = 0; row < abreast; row++)
                envelopes[sample * rows + first + row] = series[row * samples + sample];
    }
    g_free(terms);
    g_aligned_free(bins);
    g_aligned_free(series);
}

MfSignal *mf_spectra_signal(const MfSpectra *self, MfSum what)
{
    const gboolean received = what == MF_SUM_RECEIVED || what == MF_SUM_RECEIVED_IN_PHASE;
    const int samples = mf_spectra_samples(self, 4);
    const double start_s = received ? self->start_s : -self->window_s / 2;
    MfSignal *signal = mf_signal_new((MfSignal){self->carrier_hz, self->plan->source.band_hz,
                                                start_s, self->window_s / samples, samples, NULL});
    double complex *bins = mf_fft_buffer(samples);
    double complex *series = mf_fft_buffer(samples);
    for (guint i = 0; i < self->slices->len; i++) {
        const MfSlice *slice = self->slices->pdata[i];
        const Term term = term_of(self, slice, start_s, samples);
        bins[term.bin] = term.weight *
                         (what >= MF_SUM_SENT_IN_PHASE ? cabs(slice->sent) : slice->sent) *
                         (received ? slice->values[MF_PART_RECEIVER][0] : 1);
    }
    mf_fft_backward(mf_fft_get(samples), bins, series);
    memcpy(signal->envelope, series, (size_t)samples * sizeof *series);
    g_aligned_free(bins);
    g_aligned_free(series);
    return signal;
}
