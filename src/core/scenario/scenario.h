/* A scenario as typed values: what a run reads. Defaults are filled in and the files that it names
 * are loaded. Reference counted; do not change one once it is shared.
 *
 * An automatic or absent value is NAN for a number, 0 for a count, the _AUTO member for a choice
 * and NULL for a table. */
#pragma once

#include "core/scenario/settings-levels.h"
#include "core/scenario/settings-pulse.h"
#include "core/scenario/settings-radio.h"
#include "core/scenario/settings-sea.h"
#include "core/scenario/settings-view.h"

/* The most points across the whole periodic domain. */
#define MF_MOST_POINTS 1048576

typedef enum {
    MF_KIND_RADIO,
    MF_KIND_SEA_3D,
    MF_KIND_SEA_2D,
    MF_KINDS
} MfKind;
typedef enum {
    MF_POLARISATION_HORIZONTAL,
    MF_POLARISATION_VERTICAL
} MfPolarisation;
typedef enum {
    MF_ANTENNA_GAUSSIAN,
    MF_ANTENNA_SINC,
    MF_ANTENNA_OMNIDIRECTIONAL,
    MF_ANTENNA_TABLE,
    MF_ANTENNA_FILE
} MfAntenna;
typedef enum {
    MF_ABOVE_GROUND,
    MF_ABOVE_DATUM
} MfAbove;
typedef enum {
    MF_METHOD_AUTO,
    MF_METHOD_SPECTRAL,
    MF_METHOD_FINITE_DIFFERENCE,
    MF_METHOD_COMPACT, /* five-diagonal differences, solved directly */
    MF_METHOD_SPLIT_STEP_FOURIER,
} MfMethod;
typedef enum {
    MF_STARTER_AUTO,
    MF_STARTER_RAY,
    MF_STARTER_SPECTRAL,
    MF_STARTER_GREENE,
    MF_STARTER_GAUSS,
    MF_STARTER_SELF
} MfStarter;
typedef enum {
    MF_KRYLOV_AUTO,
    MF_KRYLOV_BICGSTAB,
    MF_KRYLOV_GMRES,
    MF_KRYLOV_NEUMANN
} MfKrylov;
typedef enum {
    MF_PRECONDITIONER_AUTO,
    MF_PRECONDITIONER_BANDED,
    MF_PRECONDITIONER_FOURIER,
    MF_PRECONDITIONER_NONE
} MfPreconditioner;
typedef enum {
    MF_EVANESCENT_AUTO,
    MF_EVANESCENT_DAMPED,
    MF_EVANESCENT_KEPT
} MfEvanescent;

typedef struct {
    double frequency_hz;
    double depth_m;
    double height_m; /* above the ground */
    MfAntenna antenna;
    double beamwidth_deg; /* full width at half power; a vertical pattern's own, if it has one */
    double elevation_deg;
    MfPolarisation polarisation;
    /* Angle, and gain below the peak; also what pattern_file held. The second spans 360°. */
    MfTable *vertical_pattern, *horizontal_pattern;
    char *pattern_file;
    double azimuth_deg;
} MfSourceSettings;

typedef struct {
    double depth_m;
    double height_m;
    MfAbove above;
} MfReceiverSettings;

typedef struct {
    double range_m;
    double half_width_m;
    double height_m; /* above the datum */
    double depth_m;  /* the artificial floor; may be automatic */
} MfDomainSettings;

typedef struct {
    double accuracy_db; /* never automatic */
    MfMethod method;
    int points; /* across the whole periodic domain, PML and mirror included */
    double step_m;
    int pade_order;
    MfEvanescent evanescent;
    double reference_index;
    double max_angle_deg; /* the steepest wave that the starter sends */
    int modes;
    MfStarter starter;
    MfKrylov krylov;
    MfPreconditioner preconditioner;
    double tolerance;
} MfSolverSettings;

typedef struct {
    double width_m; /* 0 turns the layer off */
    double strength;
    double angle_deg;
} MfPmlSettings;

/* Read the atmosphere, the ground, the water and the seabed through environment.h. */
typedef struct {
    int format;
    MfKind kind;
    char *title;
    char *description;
    char *controls;
    MfSourceSettings source;
    MfReceiverSettings receiver;
    MfLevelSettings levels;
    MfPulseSettings pulse;
    MfDomainSettings domain;
    MfAtmosphereSettings atmosphere;
    MfGroundSettings ground;
    MfWaterSettings water;
    MfSeabedSettings seabed;
    MfBathymetrySettings bathymetry;
    MfSiteSettings site;
    MfSolverSettings solver;
    MfPmlSettings pml;
    MfViewSettings view;
    GStrv notes; /* what the user should know of how it was read; may be NULL */
} MfScenario;

/* Reads and checks the scenario in @text, after applying @overrides: NULL, or a NULL-ended list of
 * "group.key=value". */
MfScenario *mf_scenario_parse(const char *text, const char *const *overrides, GError **error);

/* The same for a file, or for the built-in example of that name. */
MfScenario *mf_scenario_load(const char *name, const char *const *overrides, GError **error);

/* An unshared copy, which the caller may change. */
MfScenario *mf_scenario_copy(const MfScenario *self);
MfScenario *mf_scenario_ref(MfScenario *self);
void mf_scenario_unref(MfScenario *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfScenario, mf_scenario_unref)
