/* The profiles, terrain and bathymetry that a scenario takes from files. */
#include "core/import/charts/site.h"
#include "core/import/import.h"
#include "core/scenario/examples.h"
#include "core/scenario/kind.h"
#include "core/scenario/private.h"

#include <glib/gi18n.h>
#include <math.h>

static void refuse(MfBuild *self, const char *name, const GError *error)
{
    mf_build_fail(self, name, _("cannot be used: %s"), error->message);
}

/* NULL if no file is named, or if it fails. Makes the file's path absolute. */
static MfImport *import_file(MfBuild *self, const char *name, MfFileSettings *file,
                             MfPurpose purpose)
{
    if (!file->path)
        return NULL;
    g_autofree char *written = file->path;
    file->path = mf_document_resolve(self->document, written);
    g_autoptr(GError) error = NULL;
    const MfImportChoice choice = {file->columns, file->units};
    const char *built_in = mf_example_data(file->path);
    MfImport *import = built_in ? mf_import_text(built_in, file->path, purpose, &choice, &error)
                                : mf_import_path(file->path, purpose, &choice, &error);
    if (!import) {
        refuse(self, name, error);
        return NULL;
    }
    file->station_m = import->station_m;
    file->above_sea = import->above_sea;
    for (guint index = 0; index < import->warnings->len; index++)
        g_strv_builder_add(self->notes, import->warnings->pdata[index]);
    return import;
}

static void load_profile(MfBuild *self, const char *name, MfFileSettings *file, MfPurpose purpose,
                         MfTable **profile)
{
    g_autoptr(MfImport) import = import_file(self, name, file, purpose);
    if (import)
        *profile = mf_table_ref(import->table);
}

static gboolean is_placed_by_degrees(const MfSiteSettings *site)
{
    return !isnan(site->latitude_deg) || !isnan(site->longitude_deg);
}

/* Refuses a position in the wrong terms, which would otherwise leave the source in the middle. */
static gboolean check_position(MfBuild *self, const MfImport *import)
{
    static const char *const names[] = {"site.latitude_deg", "site.longitude_deg", "site.easting_m",
                                        "site.northing_m"};
    const guint problems = self->problems->len;
    for (guint index = 0; index < G_N_ELEMENTS(names); index++) {
        if (isnan(mf_param_number(mf_param_find(names[index]), self->scenario)))
            continue;
        if (!import->grid)
            mf_build_note(self, names[index], _("has no effect, as the file is not a grid"));
        else if (import->grid->in_degrees && index >= 2)
            mf_build_fail(self, names[index],
                          _("does not suit a grid in degrees; "
                            "use site.latitude_deg and site.longitude_deg"));
        else if (import->grid->projection && index >= 2 &&
                 is_placed_by_degrees(&self->scenario->site))
            mf_build_fail(self, names[index],
                          _("places the source a second time; keep either this or the latitude and "
                            "longitude"));
        else if (!import->grid->in_degrees && !import->grid->projection && index < 2)
            mf_build_fail(self, names[index],
                          _("does not suit a grid in metres; "
                            "use site.easting_m and site.northing_m"));
    }
    return self->problems->len == problems;
}

/* Gives the file's table in @line, or returns its grid with the domain laid on it. */
static MfSite *load_floor(MfBuild *self, const char *name, MfFileSettings *file, MfPurpose purpose,
                          MfTable **line)
{
    g_autoptr(MfImport) import = import_file(self, name, file, purpose);
    if (!import || !check_position(self, import))
        return NULL;
    if (import->table) {
        *line = mf_table_ref(import->table);
        return NULL;
    }
    const MfScenario *scenario = self->scenario;
    const MfSiteSettings *where = &scenario->site;
    const double range_m = scenario->domain.range_m;
    const double half_width_m = mf_traits(scenario)->has_plan ? scenario->domain.half_width_m : 0;
    g_autoptr(GError) error = NULL;
    MfSite *site =
        is_placed_by_degrees(where)
            ? mf_site_new_in_degrees(
                  import->grid,
                  (MfPlacement){where->longitude_deg, where->latitude_deg, where->bearing_deg},
                  range_m, half_width_m, &error)
            : mf_site_new(import->grid,
                          (MfPlacement){where->easting_m, where->northing_m, where->bearing_deg},
                          range_m, half_width_m, &error);
    if (!site)
        refuse(self, name, error);
    g_autofree char *warning = site ? mf_site_warning(site) : NULL;
    if (warning)
        g_strv_builder_add(self->notes, warning);
    return site;
}

void mf_build_load_files(MfBuild *self)
{
    MfScenario *scenario = self->scenario;
    load_profile(self, "atmosphere.profile_file", &scenario->atmosphere.file,
                 MF_PURPOSE_REFRACTIVITY, &scenario->atmosphere.m_profile);
    load_profile(self, "water.profile_file", &scenario->water.file, MF_PURPOSE_SOUND_SPEED,
                 &scenario->water.profile);

    /* Only a pulse reads this one. */
    g_autofree char *sound = scenario->pulse.file;
    scenario->pulse.file = sound ? mf_document_resolve(self->document, sound) : NULL;

    MfGroundSettings *ground = &scenario->ground;
    g_autoptr(MfSite) land = load_floor(self, "ground.terrain_file", &ground->file,
                                        MF_PURPOSE_TERRAIN, &ground->terrain);
    if (land)
        ground->terrain = mf_site_terrain_line(land);

    MfBathymetrySettings *bottom = &scenario->bathymetry;
    bottom->site =
        load_floor(self, "bathymetry.file", &bottom->file, MF_PURPOSE_DEPTH, &bottom->table);
    if (bottom->site && !mf_traits(scenario)->has_plan) {
        bottom->table = mf_site_depth_line(bottom->site);
        g_clear_pointer(&bottom->site, mf_site_unref);
    }
}
