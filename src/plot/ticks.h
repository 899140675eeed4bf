/* Round numbers along a scale. */
#pragma once

#include "plot/frame.h"

enum {
    MF_TICKS_MOST = 128
};

typedef struct {
    double value;
    char text[32]; /* empty for a minor tick */
} MfTick;

typedef struct {
    int count;
    MfTick ticks[MF_TICKS_MOST];
    char unit[64]; /* of the texts: the scale's own, or that with a prefix or a power of ten */
} MfTicks;

/* Rising ticks within @scale, with at most about @intervals between the numbered ones. */
void mf_ticks_choose(MfTicks *self, const MfScale *scale, double intervals);

/* The least of 1, 2 and 5 times a power of ten that is at least @least, which is positive. */
double mf_round_step(double least);

/* @span widened to multiples of @step. */
MfSpan mf_span_rounded(MfSpan span, double step);

/* The value below which @share of the @count numbers in @sorted lie. */
double mf_quantile(const double *sorted, size_t count, double share);
void mf_sort_numbers(double *numbers, size_t count);
