#include "core/sound/sound.h"

#include <math.h>

MfSound *mf_sound_new(double rate_hz, int count)
{
    MfSound *self = g_atomic_rc_box_alloc0(sizeof *self + (gsize)count * sizeof *self->samples);
    self->rate_hz = rate_hz;
    self->count = count;
    return self;
}

MfSound *mf_sound_ref(const MfSound *self)
{
    return g_atomic_rc_box_acquire((MfSound *)self);
}

void mf_sound_unref(MfSound *self)
{
    g_atomic_rc_box_release(self);
}

double mf_sound_duration_s(const MfSound *self)
{
    return self->count / self->rate_hz;
}

double mf_sound_full_scale(const MfSound *self)
{
    float peak = 0;
    for (int i = 0; i < self->count; i++)
        peak = fmaxf(peak, fabsf(self->samples[i]));
    return peak > 0 ? peak * pow(10, 1.0 / 20) : 1;
}
