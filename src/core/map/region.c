#include "core/base/units.h"
#include "core/import/import.h"
#include "core/map/region-private.h"
#include "core/scenario/environment.h"
#include "core/scenario/examples.h"
#include "core/scenario/kind.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAP_ACCURACY_DB 1.0
/* In ranges: the corners of a sector, with room for its PML. A slice needs only a margin. */
#define PLAN_SIDE 1.5
#define SLICE_SIDE 1.06

static const MfRelief globe = {.in_degrees = TRUE};

/* Exact on the compass bearings. */
MfSpot mf_spot_at(double bearing_deg, double range_m)
{
    const double turn = mf_radians(bearing_deg);
    const gboolean square = fmod(bearing_deg, 90) == 0;
    return (MfSpot){range_m * (square ? round(sin(turn)) : sin(turn)),
                    range_m * (square ? round(cos(turn)) : cos(turn))};
}

double mf_spot_bearing_deg(MfSpot self)
{
    const double bearing_deg = mf_degrees(atan2(self.east_m, self.north_m));
    return bearing_deg < 0 ? fmod(bearing_deg + 360, 360) : bearing_deg + 0.0;
}

double mf_spot_range_m(MfSpot self)
{
    return sqrt(self.east_m * self.east_m + self.north_m * self.north_m);
}

/* NULL if the scenario's file, if it has one, is no grid. The import is at hand from the build. */
static MfRelief *chart_of(const MfScenario *scenario)
{
    const gboolean at_sea = mf_traits(scenario)->at_sea;
    const MfFileSettings *file = at_sea ? &scenario->bathymetry.file : &scenario->ground.file;
    if (!file->path)
        return NULL;
    const MfPurpose purpose = at_sea ? MF_PURPOSE_DEPTH : MF_PURPOSE_TERRAIN;
    const MfImportChoice choice = {file->columns, file->units};
    const char *built_in = mf_example_data(file->path);
    g_autoptr(MfImport) import = built_in
                                     ? mf_import_text(built_in, file->path, purpose, &choice, NULL)
                                     : mf_import_path(file->path, purpose, &choice, NULL);
    return import && import->grid ? mf_relief_ref(import->grid) : NULL;
}

/* Builds the scenario with a domain that fits on any chart, and then gives it back its own. */
static MfScenario *build_anywhere(const MfDocument *document, GError **error)
{
    static const char *const keys[][2] = {
        {"domain.range_m", "1"}, {"domain.half_width_m", "1"}, {"domain.height_m", "2e5"}};
    g_autoptr(MfDocument) small = mf_document_copy(document);
    for (guint i = 0; i < G_N_ELEMENTS(keys); i++)
        if (mf_document_relevant(document, mf_param_find(keys[i][0])))
            mf_document_set(small, mf_param_find(keys[i][0]), keys[i][1]);
    g_autoptr(MfScenario) scenario = mf_document_build(small, NULL, error);
    for (guint i = 0; scenario && i < G_N_ELEMENTS(keys); i++) {
        const MfParam *param = mf_param_find(keys[i][0]);
        const char *value = mf_document_get(document, param);
        if (mf_document_relevant(document, param) &&
            (!value || !mf_param_parse(param, value, scenario, NULL)))
            return mf_document_build(document, NULL, error);
    }
    return g_steal_pointer(&scenario);
}

static gboolean build(MfRegion *self, const MfDocument *document, GError **error)
{
    g_autoptr(GError) failure = NULL;
    self->scenario = mf_document_build(document, NULL, &failure);
    const MfParam *file = mf_param_find(mf_kind_traits(mf_document_kind(document))->chart_key);
    if (failure && mf_document_get(document, file)) {
        self->scenario = build_anywhere(document, error);
        if (!self->scenario)
            return FALSE;
    }
    self->chart = self->scenario ? chart_of(self->scenario) : NULL;
    if (!failure || self->chart)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&failure));
    return FALSE;
}

static gboolean is_placed_by_degrees(const MfRegion *self)
{
    const MfSiteSettings *site = &self->scenario->site;
    return self->chart->in_degrees || !isnan(site->latitude_deg) || !isnan(site->longitude_deg);
}

static MfPlacement facing(MfPlacement placement, MfSpot spot)
{
    placement.bearing_deg += mf_spot_bearing_deg(spot) - 90;
    return placement;
}

static gboolean lay_on_chart(MfRegion *self, MfMapBox *box, GError **error)
{
    const MfSiteSettings *site = &self->scenario->site;
    const MfPlacement degrees = {site->longitude_deg, site->latitude_deg, 90};
    self->origin = mf_placement_complete(
        self->chart, is_placed_by_degrees(self)
                         ? mf_placement_from_degrees(self->chart, degrees)
                         : (MfPlacement){site->easting_m, site->northing_m, 90});
    self->earth = mf_placement_to_degrees(self->chart, self->origin);
    if (is_placed_by_degrees(self))
        self->earth.bearing_deg = 90;

    const double step_m = 2 * self->side_m / (MF_REGION_KNOTS - 1);
    for (int i = 0; i < MF_REGION_KNOTS; i++)
        for (int j = 0; j < MF_REGION_KNOTS; j++) {
            double *knot = self->knots[i][j];
            mf_region_locate(self, (MfSpot){i * step_m - self->side_m, j * step_m - self->side_m},
                             &knot[0], &knot[1]);
            if (self->chart->projection)
                self->chart->projection->convert(self->chart->projection, FALSE, &knot[0],
                                                 &knot[1]);
            *box = mf_box_widen(*box, (MfMapPoint){knot[0], knot[1]});
        }
    self->window = mf_relief_window(self->chart, box, MF_WINDOW_BUDGET, error);
    return self->window != NULL;
}

static void add_note(MfScenario *scenario, const char *note)
{
    g_autoptr(GStrvBuilder) notes = g_strv_builder_new();
    g_strv_builder_addv(notes, (const char **)scenario->notes);
    g_strv_builder_add(notes, note);
    g_strfreev(scenario->notes);
    scenario->notes = g_strv_builder_end(notes);
}

/* Sectors stand on all of @box. Of slices, a diagonal one needs the most. */
static void note_thinning(MfRegion *self, MfMapBox box)
{
    if (!mf_traits(self->scenario)->has_plan) {
        const MfPlacement source = self->origin;
        box = (MfMapBox){source.east, source.east + (box.east - source.east) / G_SQRT2,
                         source.north, source.north + (box.north - source.north) / G_SQRT2};
    }
    g_autofree char *warning = mf_spacing_warning(mf_relief_spacing(self->chart, &box));
    if (warning)
        add_note(self->scenario, warning);
}

/* Tables along the range say nothing of the other bearings. */
static void note_tables(MfRegion *self)
{
    static const char *const rings[] = {"atmosphere.evaporation_ducts",
                                        "atmosphere.m_profiles",
                                        "ground.knife_edges",
                                        "ground.stretches",
                                        "ground.buildings",
                                        "ground.woods",
                                        "water.profiles",
                                        "seabed.layer_changes",
                                        "seabed.halfspace_changes"};
    MfScenario *scenario = self->scenario;
    if (!self->chart && (scenario->ground.terrain || scenario->bathymetry.table))
        add_note(scenario, _("The map takes the profile of the ground to run east, and to be the "
                             "same to the north and the south. Use a chart for a real site."));
    for (guint i = 0; i < G_N_ELEMENTS(rings); i++) {
        const MfParam *param = mf_param_find(rings[i]);
        if (!mf_param_table(param, scenario))
            continue;
        g_autofree char *note =
            g_strdup_printf(_("The map takes the ranges of %s along every bearing."), rings[i]);
        add_note(scenario, note);
    }
}

MfRegion *mf_region_new(const MfDocument *document, GError **error)
{
    g_autoptr(MfRegion) self = g_atomic_rc_box_new0(MfRegion);
    if (!build(self, document, error))
        return NULL;
    const MfScenario *scenario = self->scenario;
    self->accuracy_db = mf_document_get(document, mf_param_find("solver.accuracy_db"))
                            ? scenario->solver.accuracy_db
                            : MAP_ACCURACY_DB;
    self->side_m =
        scenario->domain.range_m * (mf_traits(scenario)->has_plan ? PLAN_SIDE : SLICE_SIDE);
    self->origin = self->earth = (MfPlacement){0, 0, 90};
    MfMapBox box = MF_BOX_EMPTY;
    if (self->chart && !lay_on_chart(self, &box, error))
        return NULL;
    self->grid = mf_region_make_grid(self, box);
    if (self->chart)
        note_thinning(self, box);
    note_tables(self);
    return g_steal_pointer(&self);
}

MfRegion *mf_region_ref(MfRegion *self)
{
    return g_atomic_rc_box_acquire(self);
}

static void clear(gpointer data)
{
    MfRegion *self = data;
    g_clear_pointer(&self->scenario, mf_scenario_unref);
    g_clear_pointer(&self->chart, mf_relief_unref);
    g_clear_pointer(&self->window, mf_relief_unref);
    g_clear_pointer(&self->grid, mf_relief_unref);
}

void mf_region_unref(MfRegion *self)
{
    g_atomic_rc_box_release_full(self, clear);
}

const MfScenario *mf_region_scenario(const MfRegion *self)
{
    return self->scenario;
}

double mf_region_accuracy_db(const MfRegion *self)
{
    return self->accuracy_db;
}

gboolean mf_region_has_chart(const MfRegion *self)
{
    return self->chart != NULL;
}

gboolean mf_region_is_level(const MfRegion *self)
{
    const MfScenario *scenario = self->scenario;
    return mf_traits(scenario)->at_sea ? scenario->bathymetry.shape == MF_SHAPE_FLAT
                                       : !scenario->ground.terrain;
}

double mf_region_elevation_m(const MfRegion *self, MfSpot spot)
{
    const MfTraits *traits = mf_traits(self->scenario);
    if (!self->chart)
        return (traits->at_sea ? -1 : 1) *
               traits->boundary_m(self->scenario, spot.east_m, spot.north_m);
    const double per_m = (MF_REGION_KNOTS - 1) / (2 * self->side_m);
    const double u = (spot.east_m + self->side_m) * per_m;
    const double v = (spot.north_m + self->side_m) * per_m;
    const int i = (int)CLAMP(u, 0, MF_REGION_KNOTS - 2);
    const int j = (int)CLAMP(v, 0, MF_REGION_KNOTS - 2);
    double at[2];
    for (int axis = 0; axis < 2; axis++) {
        const double west =
            self->knots[i][j][axis] * (j + 1 - v) + self->knots[i][j + 1][axis] * (v - j);
        const double east =
            self->knots[i + 1][j][axis] * (j + 1 - v) + self->knots[i + 1][j + 1][axis] * (v - j);
        at[axis] = west + (u - i) * (east - west);
    }
    return mf_relief_elevation_m(self->window, at[0], at[1]);
}

double mf_region_cell_m(const MfRegion *self)
{
    double east_m = 0;
    double north_m = 0;
    if (self->window)
        mf_relief_cell_m(self->window, &east_m, &north_m);
    return fmax(east_m, north_m);
}

gboolean mf_region_is_on_earth(const MfRegion *self)
{
    return self->chart && (self->chart->in_degrees || self->chart->projection);
}

static const MfRelief *frame_of(const MfRegion *self)
{
    static const MfRelief plane = {.in_degrees = FALSE};
    return mf_region_is_on_earth(self) ? &globe : &plane;
}

void mf_region_locate(const MfRegion *self, MfSpot spot, double *east, double *north)
{
    mf_placement_locate(frame_of(self), facing(self->earth, spot), mf_spot_range_m(spot), 0, east,
                        north);
}

MfSpot mf_region_find(const MfRegion *self, double east, double north)
{
    double bearing_deg = 0;
    double range_m = 0;
    mf_placement_aim(frame_of(self), self->earth, east, north, &bearing_deg, &range_m);
    return mf_spot_at(bearing_deg - mf_region_north_deg(self), range_m);
}

double mf_region_north_deg(const MfRegion *self)
{
    return self->earth.bearing_deg - 90;
}

GStrv mf_region_move(const MfRegion *self, MfSpot spot)
{
    if (!self->chart)
        return NULL;
    const gboolean degrees = is_placed_by_degrees(self);
    const char *const keys[] = {degrees ? "site.longitude_deg=" : "site.easting_m=",
                                degrees ? "site.latitude_deg=" : "site.northing_m="};
    double at[2];
    mf_region_locate(self, spot, &at[0], &at[1]);
    if (!degrees && self->chart->projection)
        self->chart->projection->convert(self->chart->projection, FALSE, &at[0], &at[1]);
    GStrv edits = g_new0(char *, 3);
    for (int axis = 0; axis < 2; axis++) {
        char digits[G_ASCII_DTOSTR_BUF_SIZE]; /* to about a metre */
        g_ascii_formatd(digits, sizeof digits, degrees ? "%.5f" : "%.0f", at[axis]);
        edits[axis] = g_strconcat(keys[axis], digits, NULL);
    }
    return edits;
}
