#include "ui/import/adoption.h"

#include "core/base/error.h"
#include "core/base/round.h"
#include "core/import/tables/order.h"
#include "core/scenario/amount.h"
#include "core/scenario/examples.h"
#include "core/scenario/kind.h"

#include <glib/gi18n.h>
#include <math.h>

#define WATER_SPEED_M_S 1500.0
#define LONGEST_WAVELENGTHS 1000.0 /* of a suggested range at sea */

static const struct {
    const char *file;
    const char *columns;
    const char *units;
} file_keys[] = {
    [MF_PURPOSE_SOUND_SPEED] = {"water.profile_file", "water.profile_columns",
                                "water.profile_units"},
    [MF_PURPOSE_REFRACTIVITY] = {"atmosphere.profile_file", "atmosphere.profile_columns",
                                 "atmosphere.profile_units"},
    [MF_PURPOSE_TERRAIN] = {"ground.terrain_file", "ground.terrain_columns",
                            "ground.terrain_units"},
    [MF_PURPOSE_DEPTH] = {"bathymetry.file", "bathymetry.file_columns", "bathymetry.file_units"},
};

/* A document being edited. */
typedef struct {
    const MfOffer *offer;
    MfDocument *document;
    GPtrArray *changes; /* NULL for a new scenario, in which everything is new */
} Edit;

/* NAN if it is absent, automatic or wrong. */
static double number(const MfDocument *document, const char *key)
{
    const MfParam *param = mf_param_find(key);
    const char *text = mf_document_value(document, param);
    double value = NAN;
    return text && mf_amount_parse(text, param->unit, &value, NULL) ? value : NAN;
}

static void set_text(const Edit *edit, const char *key, const char *value)
{
    mf_document_set(edit->document, mf_param_find(key), value);
}

static void set_number(const Edit *edit, const char *key, double value)
{
    if (number(edit->document, key) != value)
        mf_document_set_number(edit->document, mf_param_find(key), value);
}

/* For a value that the user has not asked for. */
static void adjust(const Edit *edit, const char *key, double value)
{
    const MfParam *param = mf_param_find(key);
    if (edit->changes && number(edit->document, key) != value)
        mf_notes_add(edit->changes, _("To suit the file, “%s” becomes %g %s."), _(param->label),
                     value, param->unit);
    set_number(edit, key, value);
}

static gboolean is_at_sea(MfPurpose purpose)
{
    return purpose == MF_PURPOSE_SOUND_SPEED || purpose == MF_PURPOSE_DEPTH;
}

static const MfTraits *traits_of(const MfDocument *document)
{
    return mf_kind_traits(mf_document_kind(document));
}

static gboolean suits(const MfOffer *offer)
{
    return is_at_sea(offer->import->purpose) == traits_of(offer->open)->at_sea;
}

static MfDocument *fresh_document(const MfImport *import)
{
    if (!is_at_sea(import->purpose))
        return mf_document_new_of_kind(MF_KIND_RADIO);
    return mf_document_new_of_kind(import->grid ? MF_KIND_SEA_3D : MF_KIND_SEA_2D);
}

/* Whether the document began as a built-in example, and has kept its title. */
static gboolean is_example(const MfDocument *document)
{
    const char *title = mf_document_get(document, mf_param_find("scenario.title"));
    for (int index = 0; title && mf_example_at(index); index++)
        if (g_str_equal(title, mf_example_at(index)->title) ||
            g_str_equal(title, _(mf_example_at(index)->title)))
            return TRUE;
    return FALSE;
}

/* The document's frequency, unless water of @depth_m would carry no mode at it. One that the user
 * did not choose also gives way if there would be so many modes that the run is slow. */
static double frequency_for(const MfOffer *offer, const MfDocument *document, double depth_m)
{
    const double frequency_hz = number(document, "source.frequency_hz");
    const double wavelengths = depth_m * frequency_hz / WATER_SPEED_M_S;
    const gboolean is_chosen = suits(offer) && !is_example(offer->open);
    if (wavelengths < 1)
        return mf_round_figures(3 * WATER_SPEED_M_S / depth_m, 1);
    if (!is_chosen && wavelengths > 30 && traits_of(document)->has_plan)
        return mf_round_figures(15 * WATER_SPEED_M_S / depth_m, 1);
    return frequency_hz;
}

static void suit_water(const Edit *edit, double depth_m, gboolean is_placed_anew)
{
    if (!(number(edit->document, "source.depth_m") < depth_m))
        adjust(edit, "source.depth_m", mf_round_figures(depth_m / 2, 2));
    if (number(edit->document, "receiver.depth_m") >= depth_m)
        adjust(edit, "receiver.depth_m", mf_round_figures(depth_m / 2, 2));
    const double frequency_hz = frequency_for(edit->offer, edit->document, depth_m);
    if (is_placed_anew && isfinite(frequency_hz))
        adjust(edit, "source.frequency_hz", frequency_hz);
}

static void suit_terrain(const Edit *edit, const MfTable *terrain)
{
    const double highest_m = mf_rows_extent(terrain, 1).highest;
    const double antenna_m =
        mf_table_interpolate(terrain, 1, 0) + number(edit->document, "source.height_m");
    const double needed_m = MAX(highest_m, antenna_m);
    if (!(number(edit->document, "domain.height_m") > needed_m + 50))
        adjust(edit, "domain.height_m", mf_round_figures(1.3 * needed_m + 200, 2));
}

static gboolean is_named_already(const MfOffer *offer)
{
    MfImportChoice unused;
    return mf_adoption_recall(offer->open, offer->path, &unused) == offer->import->purpose;
}

static void write_placement(const Edit *edit)
{
    static const char *const keys[] = {"site.longitude_deg", "site.latitude_deg", "site.easting_m",
                                       "site.northing_m"};
    const MfRelief *grid = edit->offer->import->grid;
    const MfPlacement *placement = &edit->offer->footprint.placement;
    for (int index = 0; index < 4; index++)
        if (grid && grid->in_degrees == (index < 2))
            set_number(edit, keys[index],
                       mf_round_figures(index % 2 ? placement->north : placement->east, 9));
        else
            set_text(edit, keys[index], NULL);
    if (grid)
        set_number(edit, "site.bearing_deg", mf_round_figures(placement->bearing_deg, 6));
    else
        set_text(edit, "site.bearing_deg", NULL);
}

/* The depths or the heights along y = 0, with the domain set to hold them. */
static MfTable *lay_ground(const Edit *edit, GError **error)
{
    const MfImport *import = edit->offer->import;
    const MfFootprint *footprint = &edit->offer->footprint;
    write_placement(edit);
    if (import->table) {
        const double end_m = mf_table_at(import->table, import->table->rows - 1, 0);
        if (end_m > 0 && !is_named_already(edit->offer))
            adjust(edit, "domain.range_m", mf_round_figures(end_m, 6));
        return mf_table_ref(import->table);
    }
    g_autoptr(MfSite) site = mf_site_new(import->grid, footprint->placement, footprint->range_m,
                                         footprint->half_width_m, error);
    if (!site)
        return NULL;
    set_number(edit, "domain.range_m", mf_round_figures(footprint->range_m, 9));
    if (footprint->half_width_m > 0)
        set_number(edit, "domain.half_width_m", mf_round_figures(footprint->half_width_m, 9));
    return import->purpose == MF_PURPOSE_DEPTH ? mf_site_depth_line(site)
                                               : mf_site_terrain_line(site);
}

static gboolean adopt_ground(const Edit *edit, GError **error)
{
    g_autoptr(MfTable) line = lay_ground(edit, error);
    if (!line)
        return FALSE;
    if (edit->offer->import->purpose == MF_PURPOSE_TERRAIN) {
        suit_terrain(edit, line);
        return TRUE;
    }
    const double depth_m = mf_table_interpolate(line, 1, 0);
    if (depth_m <= 0) {
        g_set_error(error, MF_ERROR, MF_ERROR_INPUT,
                    _("the source stands on land, %.3g m above sea level; it must be in the water"),
                    0 - depth_m);
        return FALSE;
    }
    suit_water(edit, depth_m, !is_named_already(edit->offer));
    return TRUE;
}

/* A new scenario is sized to show its profile. */
static void frame_profile(const Edit *edit)
{
    const MfImport *import = edit->offer->import;
    const double end_m = mf_table_at(import->table, import->table->rows - 1, 0);
    if (import->purpose == MF_PURPOSE_REFRACTIVITY) {
        set_number(edit, "domain.range_m", 100000);
        set_number(edit, "domain.height_m", CLAMP(mf_round_figures(end_m, 1), 300, 1000));
        return;
    }
    const double depth_m = mf_round_figures(MAX(end_m, 5), 3);
    mf_document_edit(edit->document, mf_param_find("bathymetry.shape"), "flat");
    set_number(edit, "bathymetry.depth_m", depth_m);
    set_number(edit, "source.depth_m", mf_round_figures(depth_m / 4, 2));
    set_text(edit, "receiver.depth_m", NULL);
    set_number(edit, "source.frequency_hz",
               mf_round_figures(MAX(20 * WATER_SPEED_M_S / depth_m, 25), 1));
    set_number(edit, "domain.range_m", mf_round_figures(25 * depth_m, 1));
}

/* Keys that are wrong now, and can be done without, are dropped. */
static gboolean settle(const Edit *edit, GError **error)
{
    for (int attempt = 0;; attempt++) {
        g_autoptr(GPtrArray) problems = NULL;
        g_autoptr(MfScenario) scenario = mf_document_build(edit->document, &problems, NULL);
        if (scenario)
            return TRUE;
        const MfProblem *problem = problems->pdata[0];
        const MfParam *param = problem->param;
        if (attempt == 3 || !param || !(param->flags & MF_PARAM_AUTO) ||
            g_str_equal(param->group, "site") || !mf_document_get(edit->document, param)) {
            g_set_error_literal(error, MF_ERROR, problem->code, problem->message);
            return FALSE;
        }
        mf_document_set(edit->document, param, NULL);
        if (edit->changes)
            mf_notes_add(edit->changes, _("To suit the file, “%s” becomes automatic."),
                         _(param->label));
    }
}

static gboolean apply(const Edit *edit, GError **error)
{
    const MfOffer *offer = edit->offer;
    const MfPurpose purpose = offer->import->purpose;
    const gboolean of_ground = purpose == MF_PURPOSE_DEPTH || purpose == MF_PURPOSE_TERRAIN;
    /* An example's description would no longer be true, nor on other ground its title. */
    if (!edit->changes || is_example(edit->document)) {
        g_autofree char *file = g_filename_display_basename(offer->path);
        /* Translators: %s is the name of a data file. */
        g_autofree char *title = g_strdup_printf(_("Scenario with %s"), file);
        set_text(edit, "scenario.description", NULL);
        if (!edit->changes || of_ground)
            set_text(edit, "scenario.title", title);
    }
    if (purpose == MF_PURPOSE_DEPTH)
        mf_document_edit(edit->document, mf_param_find("bathymetry.shape"), "file");
    set_text(edit, file_keys[purpose].file, offer->path);
    set_text(edit, file_keys[purpose].columns, offer->choice.columns);
    set_text(edit, file_keys[purpose].units, offer->choice.units);
    if (of_ground) {
        if (!adopt_ground(edit, error))
            return FALSE;
    } else if (!edit->changes) {
        frame_profile(edit);
    }
    return settle(edit, error);
}

static MfAdoption *conclude(const MfDocument *document, gboolean is_new, GPtrArray *changes)
{
    MfAdoption *self = g_new(MfAdoption, 1);
    *self = (MfAdoption){mf_document_text(document), is_new, g_ptr_array_ref(changes)};
    return self;
}

MfAdoption *mf_adoption_new(const MfOffer *offer, GError **error)
{
    g_autoptr(GPtrArray) changes = mf_notes_new();
    g_autoptr(GError) obstacle = NULL;
    if (suits(offer)) {
        g_autoptr(MfDocument) edited = mf_document_copy(offer->open);
        if (apply(&(Edit){offer, edited, changes}, &obstacle))
            return conclude(edited, FALSE, changes);
    }
    g_autoptr(MfDocument) fresh = fresh_document(offer->import);
    const Edit edit = {offer, fresh, NULL};

    if (offer->import->grid && offer->footprint.half_width_m == 0 &&
        is_at_sea(offer->import->purpose))
        mf_document_edit(fresh, mf_param_find("scenario.kind"), "sea-2d");
    /* A mast among real hills: a narrow beam would miss most of them, and a map of them at a
     * higher frequency would take minutes. */
    if (offer->import->grid && !is_at_sea(offer->import->purpose)) {
        mf_document_edit(fresh, mf_param_find("source.antenna"), "omnidirectional");
        mf_document_edit(fresh, mf_param_find("source.frequency_hz"), "150 MHz");
        mf_document_edit(fresh, mf_param_find("ground.surface"), "medium-ground");
    }

    if (!apply(&edit, error))
        return NULL;
    g_ptr_array_set_size(changes, 0);
    if (obstacle)
        mf_notes_add(
            changes,
            _("A new scenario will be started, because the open one would not be valid: %s"),
            obstacle->message);
    else if (is_at_sea(offer->import->purpose))
        mf_notes_add(
            changes,
            _("A new scenario of the sea will be started, because the open one is of radio."));
    else
        mf_notes_add(
            changes,
            _("A new radio scenario will be started, because the open one is of the sea."));
    return conclude(fresh, TRUE, changes);
}

void mf_adoption_free(MfAdoption *self)
{
    g_free(self->scenario);
    g_ptr_array_unref(self->changes);
    g_free(self);
}

MfPurpose mf_adoption_recall(const MfDocument *open, const char *path, MfImportChoice *choice)
{
    for (MfPurpose purpose = MF_PURPOSE_SOUND_SPEED; purpose <= MF_PURPOSE_DEPTH; purpose++) {
        const MfParam *param = mf_param_find(file_keys[purpose].file);
        const char *written = mf_document_get(open, param);
        if (!written || !mf_document_relevant(open, param))
            continue;
        g_autofree char *named = g_canonicalize_filename(written, mf_document_folder(open));
        if (!g_str_equal(named, path))
            continue;
        *choice = (MfImportChoice){mf_document_get(open, mf_param_find(file_keys[purpose].columns)),
                                   mf_document_get(open, mf_param_find(file_keys[purpose].units))};
        return purpose;
    }
    return MF_PURPOSE_AUTO;
}

MfFootprint mf_adoption_footprint(const MfOffer *offer)
{
    MfRelief *grid = offer->import->grid;
    const gboolean at_sea = is_at_sea(offer->import->purpose);
    g_autoptr(MfDocument) fresh = fresh_document(offer->import);
    const MfDocument *document = suits(offer) ? offer->open : fresh;
    /* fmax() passes over a value that the document lacks. */
    const double range_m = fmax(number(document, "domain.range_m"), 1);
    const double half_width_m =
        traits_of(document)->has_plan ? fmax(number(document, "domain.half_width_m"), 1) : 0;
    if (is_named_already(offer)) {
        const double bearing_deg = number(document, "site.bearing_deg");
        MfPlacement written = {number(document, "site.longitude_deg"),
                               number(document, "site.latitude_deg"), bearing_deg};
        written = grid->in_degrees || !isnan(written.east)
                      ? mf_placement_from_degrees(grid, written)
                      : (MfPlacement){number(document, "site.easting_m"),
                                      number(document, "site.northing_m"), bearing_deg};
        return (MfFootprint){mf_placement_complete(grid, written), range_m, half_width_m};
    }
    const MfFootprint found = mf_footprint_suggest(grid, at_sea, range_m, half_width_m);
    const double depth_m = -mf_relief_nearby_m(grid, found.placement.east, found.placement.north);
    const double frequency_hz =
        at_sea && depth_m > 0 ? frequency_for(offer, document, depth_m) : NAN;
    const double share = LONGEST_WAVELENGTHS * WATER_SPEED_M_S / frequency_hz / found.range_m;
    if (!(frequency_hz > number(document, "source.frequency_hz") && share < 1))
        return found;
    return (MfFootprint){found.placement, mf_round_figures(found.range_m * share, 2),
                         mf_round_figures(found.half_width_m * share, 2)};
}
