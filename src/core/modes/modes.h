/* The normal modes of a sea scenario: those that its run marches, and every trapped one. They are
 * found under the source, counted from 0 in order of falling Re k² there, and carried from there to
 * any other water depth with no jump in wavenumber or sign. In a flat sea
 *
 *     4πp = iπ Σ φj(source depth) φj(z) H0(kj r) / ρ(source),    ∫ φj²/ρ dz = 1.
 *
 * All is for the water profile at the source, bar the rays. Any thread may read an MfSeaModes. */
#pragma once

#include "core/files/output.h"
#include "core/march/plan.h"

#include <gio/gio.h>

typedef struct MfSeaModes MfSeaModes;

/* For a sea-3d or sea-2d @scenario. MF_EFFORT_FINER gives more of the modes that make up the near
 * field. Fails with MF_ERROR_LIMIT if there are too many. */
MfSeaModes *mf_sea_modes_new(const MfScenario *scenario, MfEffort effort, GCancellable *cancellable,
                             GError **error);

/* The same, telling @watch the share done. That starts again if the search must be widened. */
MfSeaModes *mf_sea_modes_search(const MfScenario *scenario, MfEffort effort, const MfWatch *watch,
                                GError **error);

/* Only the first @count modes, or as many as there are, over a floor that absorbs. NULL if there
 * are none, or if cancelled. */
MfSeaModes *mf_sea_modes_lowest(const MfScenario *scenario, int count, GCancellable *cancellable);
void mf_sea_modes_free(MfSeaModes *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfSeaModes, mf_sea_modes_free)

int mf_sea_modes_count(const MfSeaModes *self);

/* The water's depth at the source. */
double mf_sea_modes_water_depth_m(const MfSeaModes *self);

/* How deep shapes are worth drawing under @water_depth_m of water. */
double mf_sea_modes_floor_m(const MfSeaModes *self, double water_depth_m);

typedef struct {
    double complex wavenumber; /* radians a metre; NAN where the mode has died in shallow water */
    gboolean trapped;          /* slower than sound in the half-space, so not leaking into it */
} MfSeaMode;

/* Mode @index under @water_depth_m of water. */
MfSeaMode mf_sea_modes_at(const MfSeaModes *self, int index, double water_depth_m);

/* Writes φ of that mode at each of @depths: 0 where it has died, under the floor and in a solid. */
void mf_sea_modes_shape(const MfSeaModes *self, int index, double water_depth_m,
                        const MfAxis *depths, double complex *shape);

/* Rows of water depth, Re k and Im k at each of @water_depths where mode @index lives. Sets
 * @cut_off_m, unless NULL, to the depth among them below which it is not trapped, or NAN. Returns
 * NULL if cancelled. */
MfTable *mf_sea_modes_curve(const MfSeaModes *self, int index, const MfAxis *water_depths,
                            double *cut_off_m, GCancellable *cancellable);

/* The horizontal rays of mode @index that leave the source at each of @angles_deg from +x toward
 * +y: an array of MfTable, with rows of x_m, y_m and the loss so far in dB. A ray ends where it
 * leaves the domain, turns back or has lost 40 dB. Returns NULL if cancelled. */
GPtrArray *mf_sea_modes_rays(const MfSeaModes *self, int index, const double *angles_deg, int count,
                             GCancellable *cancellable);
