/* Evenly spaced positions along a line. */
#pragma once

typedef struct {
    double first_m;
    double step_m;
    int count;
} MfAxis;

static inline double mf_axis_at(const MfAxis *self, int index)
{
    return self->first_m + self->step_m * index;
}

static inline double mf_axis_last(const MfAxis *self)
{
    return mf_axis_at(self, self->count - 1);
}

/* @count positions, the first at @first_m and the last at @last_m. */
MfAxis mf_axis_spanning(double first_m, double last_m, int count);

/* The multiples of @step_m from @low_m to @high_m: none, or at most INT_MAX. */
MfAxis mf_axis_multiples(double low_m, double high_m, double step_m);
