/* The water and the seabed under one place, as strata. */
#pragma once

#include "core/scenario/environment.h"

/* A stretch of depth over which each property is linear. */
typedef struct {
    double top_m, bottom_m; /* the last stratum ends at INFINITY */
    MfFluid top, bottom;
} MfStratum;

typedef struct {
    const MfScenario *scenario; /* borrowed */
    double seabed_m;            /* 0 on land */
    double basement_m;          /* the top of the halfspace */
    MfTable *water;
    MfFluid unit_water; /* of a sound speed of 1 m/s */
    MfSeabed seabed;
} MfSeaColumn;

/* On y = 0. */
void mf_column_init(MfSeaColumn *self, const MfScenario *scenario, double x_m);
void mf_column_clear(MfSeaColumn *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MfSeaColumn, mf_column_clear)

/* The column of @other's scenario at @x_m, which shares with it what does not change. */
void mf_column_init_near(MfSeaColumn *self, const MfSeaColumn *other, double x_m);

/* Puts the seabed of @x_m under the same water. */
void mf_column_lay_seabed(MfSeaColumn *self, double x_m);

/* Puts the seabed at @seabed_m, under the same water. */
void mf_column_sink(MfSeaColumn *self, double seabed_m);

/* The stratum that holds @z_m and what lies just below it. */
MfStratum mf_column_stratum(const MfSeaColumn *self, double z_m);

/* The first top of a sediment layer or of the halfspace that lies below @z_m, or INFINITY. */
double mf_column_next_interface_m(const MfSeaColumn *self, double z_m);

MfFluid mf_stratum_fluid(const MfStratum *self, double z_m);
MfFluid mf_column_fluid(const MfSeaColumn *self, double z_m);
double complex mf_column_wavenumber(const MfSeaColumn *self, double z_m);

/* The mean of k² from @top_m to @bottom_m. */
double complex mf_column_mean_k_squared(const MfSeaColumn *self, double top_m, double bottom_m);
