/* After a title and four lines of settings come lists of pairs, each closed by "-1 -1": the
 * bathymetry, and then the water's speed and the sediment's speed, density and loss. Those four
 * come again after each further range. RAM counts the sediment's depths from the sea's surface, and
 * RAMGeo from the seabed; nothing in the file says which it is for. RAMS is RAM with two more lists
 * for shear, and RAMSurf is RAMGeo with the surface before the bathymetry. */
#include "core/import/programs/ram.h"

#include "core/import/programs/fortran.h"
#include "core/import/programs/writer.h"
#include "core/import/tables/sheet.h"

#include <glib/gi18n.h>
#include <math.h>

/* A last loss of at least this, above the one before, is the absorbing layer and no sediment. */
#define ABSORBER_DB 2.0

enum {
    WATER,
    SPEED,
    DENSITY,
    LOSS,
    SHEAR_SPEED,
    SHEAR_LOSS,
    LISTS
};

/* How many lists stand before the first further range. */
enum {
    RAMSURF_LISTS = 6,
    RAMS_LISTS = 7
};

typedef struct {
    double range_m;
    MfTable *lists[LISTS]; /* those of shear are NULL in a fluid */
} Station;

typedef struct {
    double source[3]; /* frequency, and the depths of source and receiver */
    double range[3];  /* greatest, step, and thinning of the output */
    double depth[4];  /* the same, and the depth of the output */
    MfTable *surface; /* or NULL */
    MfTable *bathymetry;
    gboolean has_shear;
    GArray *stations;
} Ram;

static void station_clear(gpointer data)
{
    for (int list = 0; list < LISTS; list++)
        g_clear_pointer(&((Station *)data)->lists[list], mf_table_unref);
}

static void ram_clear(Ram *self)
{
    g_clear_pointer(&self->surface, mf_table_unref);
    g_clear_pointer(&self->bathymetry, mf_table_unref);
    g_array_unref(self->stations);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Ram, ram_clear)

gboolean mf_text_is_ram(const char *text)
{
    static const int counts[] = {3, 3, 4, 4, 2};
    MfFortran in = {.lines = {.rest = text}, .name = "", .by_lines = TRUE};
    MfChars title;
    mf_lines_next(&in.lines, &title);
    for (gsize line = 0; line < G_N_ELEMENTS(counts); line++) {
        /* Fortran passes over further numbers, but a line of a table is no pair. */
        const int count = mf_fortran_peek(&in);
        if (count < counts[line] || (counts[line] == 2 && count > 2))
            return FALSE;
        mf_fortran_line(&in, &(double){0}, 1, 1, "", NULL);
    }
    return TRUE;
}

static MfTable *read_pairs(MfFortran *in, const char *what, GError **error)
{
    g_autoptr(MfTable) pairs = mf_table_new(2);
    for (double pair[2] = {0, 0}; mf_fortran_line(in, pair, 1, 2, what, error) > 0;) {
        if (pair[0] < 0 && pairs->rows > 0)
            return g_steal_pointer(&pairs);
        if (pair[0] < (pairs->rows > 0 ? mf_table_at(pairs, pairs->rows - 1, 0) : 0) ||
            pairs->rows == MF_IMPORT_MAX_ROWS) {
            mf_text_fail(error, in->name, in->lines.number,
                         _("%g is out of order here; a list must rise, and end with “-1 -1”"),
                         pair[0]);
            break;
        }
        mf_table_append(pairs, pair);
    }
    return NULL;
}

static gboolean read_stations(Ram *self, MfFortran *in, GError **error)
{
    const char *const names[LISTS] = {
        _("the water’s sound speed"),    _("the sediment’s sound speed"),
        _("the sediment’s density"),     _("the sediment’s loss"),
        _("the sediment’s shear speed"), _("the sediment’s shear loss")};
    static const int order[LISTS] = {WATER, SPEED, SHEAR_SPEED, DENSITY, LOSS, SHEAR_LOSS};
    for (double range_m = 0;;) {
        g_array_append_val(self->stations, (Station){.range_m = range_m});
        Station *station = &g_array_index(self->stations, Station, self->stations->len - 1);
        for (int index = 0; index < LISTS; index++) {
            const int list = order[index];
            if (list >= SHEAR_SPEED && !self->has_shear)
                continue;
            station->lists[list] = read_pairs(in, names[list], error);
            if (!station->lists[list])
                return FALSE;
        }
        const int count = mf_fortran_peek(in);
        if (count == 0)
            return TRUE;
        mf_fortran_line(in, &range_m, 1, 1, "", NULL);
        if (count > 1 || range_m <= station->range_m)
            return mf_text_fail(
                error, in->name, in->lines.number,
                _("a greater range for the next profiles should stand here, alone on its line"));
    }
}

/* @in is a copy, so nothing is consumed. */
static int count_lists(MfFortran in)
{
    int count = 0;
    for (; mf_fortran_peek(&in) >= 2; count++) {
        g_autoptr(MfTable) list = read_pairs(&in, "", NULL);
        if (!list)
            return count + 1;
    }
    return count;
}

static gboolean read_all(Ram *self, MfFortran *in, GError **error)
{
    const char *what = _("a line of settings");
    if (mf_fortran_line(in, self->source, 3, 3, what, error) < 0 ||
        mf_fortran_line(in, self->range, 3, 3, what, error) < 0 ||
        mf_fortran_line(in, self->depth, 4, 4, what, error) < 0 ||
        mf_fortran_line(in, (double[4]){0}, 4, 4, what, error) < 0)
        return FALSE;
    const int lists = count_lists(*in);
    self->has_shear = lists == RAMS_LISTS;
    if (lists == RAMSURF_LISTS) {
        self->surface = read_pairs(in, _("a range and a depth"), error);
        if (!self->surface)
            return FALSE;
    }
    self->bathymetry = read_pairs(in, _("a range and a depth"), error);
    return self->bathymetry && read_stations(self, in, error);
}

static gboolean are_same(const MfTable *first, const MfTable *second)
{
    gboolean same = first->rows == second->rows;
    for (int index = 0; same && index < 2 * first->rows; index++)
        same = first->values[index] == second->values[index];
    return same;
}

static void append_profile(MfTable *profiles, double range_m, const MfTable *profile)
{
    for (int row = 0; row < profile->rows; row++)
        mf_table_append(profiles, (double[]){range_m, mf_table_at(profile, row, 0),
                                             mf_table_at(profile, row, 1)});
}

/* RAM changes to a new profile within one step. */
static void write_water(const Ram *self, const Station *stations, guint count, MfWriter *out)
{
    g_autoptr(MfTable) profiles = mf_table_new(3);
    append_profile(profiles, 0, stations->lists[WATER]);
    for (const Station *it = stations + 1; it < stations + count; it++) {
        if (are_same(it->lists[WATER], it[-1].lists[WATER]))
            continue;
        const double ramp_m = fmin(fabs(self->range[1]), it->range_m - it[-1].range_m) / 2;
        append_profile(profiles, it->range_m - fmax(ramp_m, 1e-6 * (it->range_m - it[-1].range_m)),
                       it[-1].lists[WATER]);
        append_profile(profiles, it->range_m, it->lists[WATER]);
    }
    mf_write_water(out, profiles);
}

/* The PML takes its place. Gives the depth at which it began, or INFINITY. */
static double drop_absorber(MfTable *losses)
{
    int kept = losses->rows;
    while (kept > 1 && mf_table_at(losses, kept - 1, 1) >= ABSORBER_DB &&
           mf_table_at(losses, kept - 1, 1) > mf_table_at(losses, 0, 1) &&
           mf_table_at(losses, kept - 1, 1) >= mf_table_at(losses, kept - 2, 1))
        kept--;
    const double depth_m = kept < losses->rows ? mf_table_at(losses, kept - 1, 0) : INFINITY;
    losses->rows = kept;
    return depth_m;
}

/* The deepest point at which the sediment still changes, or 0. */
static double settles_at(const Station *station)
{
    double depth_m = 0;
    for (int list = SPEED; list < LISTS && station->lists[list]; list++) {
        const MfTable *it = station->lists[list];
        for (int row = 1; row < it->rows; row++)
            if (mf_table_at(it, row, 1) != mf_table_at(it, row - 1, 1))
                depth_m = fmax(depth_m, mf_table_at(it, row, 0));
    }
    return depth_m;
}

/* The lists' depths from @top_m down. */
static MfSeabedStretch cut_sediment(const Station *station, double top_m)
{
    MfSeabedStretch stretch = {.range_m = station->range_m,
                               .layers = mf_table_new(MF_LAYER_VALUES)};
    const double end_m = settles_at(station);
    while (top_m < end_m) {
        double bottom_m = end_m;
        for (int list = SPEED; list < LISTS && station->lists[list]; list++) {
            const int next = mf_table_locate(station->lists[list], top_m) + 1;
            if (next < station->lists[list]->rows)
                bottom_m = fmin(bottom_m, mf_table_at(station->lists[list], next, 0));
        }
        double layer[MF_LAYER_VALUES] = {bottom_m - top_m};
        for (int list = SPEED; list <= LOSS; list++) {
            /* By way of the middle, since a list may jump at the bottom. */
            layer[list] = mf_table_interpolate(station->lists[list], 1, top_m);
            layer[list + 3] =
                2 * mf_table_interpolate(station->lists[list], 1, (top_m + bottom_m) / 2) -
                layer[list];
        }
        mf_table_append(stretch.layers, layer);
        top_m = bottom_m;
    }
    for (int list = SPEED; list < LISTS && station->lists[list]; list++)
        stretch.halfspace[list - SPEED] = mf_table_interpolate(station->lists[list], 1, top_m);
    return stretch;
}

/* A layer no thicker than RAMS's depth step only stands for a jump. */
static gboolean has_solid_layer(const Ram *self, const Station *station, const MfTable *layers,
                                double top_m)
{
    for (int row = 0; self->has_shear && row < layers->rows; row++) {
        const double thickness_m = mf_table_at(layers, row, 0);
        if (thickness_m > self->depth[1] &&
            mf_table_interpolate(station->lists[SHEAR_SPEED], 1, top_m + thickness_m / 2) > 0)
            return TRUE;
        top_m += thickness_m;
    }
    return FALSE;
}

static void write_seabed(const Ram *self, const Station *stations, guint count, gboolean is_geo,
                         MfWriter *out)
{
    double shallowest_m = INFINITY;
    double deepest_m = 0;
    for (int row = 0; row < self->bathymetry->rows; row++) {
        shallowest_m = fmin(shallowest_m, mf_table_at(self->bathymetry, row, 1));
        deepest_m = fmax(deepest_m, mf_table_at(self->bathymetry, row, 1));
    }
    g_autoptr(GArray) stretches = mf_stretches_new();
    for (const Station *it = stations; it < stations + count; it++) {
        if (drop_absorber(it->lists[LOSS]) < deepest_m && !is_geo)
            mf_notes_add(out->left_out,
                         _("The absorbing layer is left out, though it reaches up to the seabed."));
        if (self->has_shear)
            drop_absorber(it->lists[SHEAR_LOSS]);
        if (settles_at(it) > 0 && !is_geo && !self->has_shear)
            mf_notes_add(
                out->left_out,
                _("The sediment’s depths are counted from the surface, as RAM does; for RAMGeo, "
                  "which counts them from the seabed, name the file ramgeo.in."));
        if (settles_at(it) > shallowest_m && deepest_m > shallowest_m && !is_geo)
            mf_notes_add(out->left_out,
                         _("The sediment’s layers follow the seabed, where RAM keeps them level."));
        const double top_m = is_geo ? 0 : mf_table_interpolate(self->bathymetry, 1, it->range_m);
        const MfSeabedStretch stretch = cut_sediment(it, top_m);
        if (has_solid_layer(self, it, stretch.layers, top_m))
            mf_notes_add(out->left_out, _("Shear in the layers is left out: they are fluids."));
        g_array_append_val(stretches, stretch);
    }
    mf_write_seabed(out, stretches);
}

MfConversion *mf_ram_convert(const char *path, GError **error)
{
    g_autofree char *text = mf_text_read(path, MF_TEXT_MAX_BYTES, error);
    if (!text)
        return NULL;
    MfFortran in = {.lines = {.rest = text}, .name = path};
    MfChars first = mf_chars_of("");
    mf_lines_next(&in.lines, &first);
    g_auto(Ram) self = {.stations = g_array_new(FALSE, FALSE, sizeof(Station))};
    g_array_set_clear_func(self.stations, station_clear);
    if (!read_all(&self, &in, error))
        return NULL;
    const Station *stations = &g_array_index(self.stations, Station, 0);
    guint count = 1;
    while (count < self.stations->len && stations[count].range_m < self.range[0])
        count++;
    first = mf_chars_take_until(&first, "!");
    g_autofree char *title = g_strdelimit(g_strndup(first.start, first.length), "'\"", ' ');
    g_autofree char *base = g_path_get_basename(path);
    const gboolean is_geo =
        self.surface || (!self.has_shear && (mf_chars_find(mf_chars_of(base), "geo") ||
                                             mf_chars_find(first, "ramgeo")));
    MfWriter out = mf_writer_begin("sea-2d", title);
    for (int row = 0; self.surface && row < self.surface->rows; row++)
        if (mf_table_at(self.surface, row, 1) != 0)
            mf_notes_add(out.left_out,
                         _("The shape of the surface is left out: it is flat, at depth 0."));
    write_water(&self, stations, count, &out);
    write_seabed(&self, stations, count, is_geo, &out);
    mf_write_source(&out, self.source[0], self.source[1], self.source[2],
                    mf_table_interpolate(self.bathymetry, 1, 0));
    mf_write_bathymetry(&out, self.bathymetry, self.range[0]);
    return mf_writer_end(&out, _("Converted from an input file of RAM."));
}
