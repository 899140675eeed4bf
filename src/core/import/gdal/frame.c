/* Coordinate systems, and the .prj files that name them. */
#include "core/base/units.h"
#include "core/import/gdal/library.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_PRJ_BYTES = 1000000
};

typedef struct {
    MfProjection parent;
    OGRCoordinateTransformationH ways[2]; /* from degrees, and to them */
    double metres;                        /* in the system's unit */
} Projection;

static void convert(MfProjection *parent, gboolean to_degrees, double *east, double *north)
{
    const Projection *self = (Projection *)parent;
    const double before = to_degrees ? 1 / self->metres : 1;
    const double after = to_degrees ? 1 : self->metres;
    double point[] = {*east * before, *north * before};
    MF_GDAL_LOCKED;
    const gboolean done =
        mf_gdal.OCTTransform(self->ways[to_degrees], 1, &point[0], &point[1], NULL) &&
        isfinite(point[0] + point[1]);
    *east = done ? point[0] * after : NAN;
    *north = done ? point[1] * after : NAN;
}

static void clear(gpointer data)
{
    Projection *self = data;
    MF_GDAL_LOCKED;
    for (int way = 0; way < 2; way++)
        g_clear_pointer(&self->ways[way], mf_gdal.OCTDestroyCoordinateTransformation);
    g_free(self->parent.name);
}

/* A datum can be defined by a grid at any path. */
static gboolean names_a_path(OGRSpatialReferenceH system)
{
    char *definition = NULL;
    mf_gdal.OSRExportToWkt(system, &definition);
    const gboolean does = definition && g_regex_match_simple("(?i)grids(=|\",\")[^\" ]*/",
                                                             definition, G_REGEX_RAW, 0);
    mf_gdal.VSIFree(definition);
    return does;
}

/* NULL if PROJ has no way to degrees and back. */
static MfProjection *new_projection(OGRSpatialReferenceH system, double metres)
{
    if (names_a_path(system))
        return NULL;
    OGRSpatialReferenceH own = mf_gdal.OSRClone(system);
    OGRSpatialReferenceH earth = mf_gdal.OSRNewSpatialReference(NULL);
    mf_gdal.OSRSetWellKnownGeogCS(earth, "WGS84");
    mf_gdal.OSRStripVertical(own);
    mf_gdal.OSRSetAxisMappingStrategy(own, OAMS_TRADITIONAL_GIS_ORDER);
    mf_gdal.OSRSetAxisMappingStrategy(earth, OAMS_TRADITIONAL_GIS_ORDER);
    const char *name = mf_gdal.OSRGetName(own);
    Projection *self = g_atomic_rc_box_new(Projection);
    *self = (Projection){{convert, clear, g_utf8_make_valid(name ? name : "", -1)},
                         {mf_gdal.OCTNewCoordinateTransformation(earth, own),
                          mf_gdal.OCTNewCoordinateTransformation(own, earth)},
                         metres};
    mf_gdal.OSRRelease(own);
    mf_gdal.OSRRelease(earth);
    if (self->ways[0] && self->ways[1])
        return &self->parent;
    mf_projection_unref(&self->parent);
    return NULL;
}

MfGdalFrame mf_gdal_frame(OGRSpatialReferenceH system)
{
    MfGdalFrame frame = {0};
    if (!system)
        return frame;
    char *unit = NULL;
    if (mf_gdal.OSRIsVertical(system)) {
        mf_gdal.OSRGetTargetLinearUnits(system, "VERT_CS", &unit);
        g_autofree char *valid = g_utf8_make_valid(unit ? unit : "", -1);
        frame.vertical = mf_unit_find(valid, MF_DIMENSION_LENGTH);
    }
    if (mf_gdal.OSRIsGeographic(system)) {
        const double radians = mf_gdal.OSRGetAngularUnits(system, NULL);
        frame.in_degrees =
            !mf_gdal.OSRIsDerivedGeographic(system) && fabs(mf_degrees(radians) - 1) < 1e-6;
        /* Angles about a rotated pole, or in grads, are kept as metres along their equator. */
        frame.factor = frame.in_degrees ? 1 : radians * MF_EARTH_RADIUS_M;
    } else {
        frame.factor = mf_gdal.OSRGetLinearUnits(system, NULL);
    }
    if (!frame.in_degrees && frame.factor > 0 &&
        (mf_gdal.OSRIsGeographic(system) || mf_gdal.OSRIsProjected(system))) {
        frame.projection = new_projection(system, frame.factor);
        frame.is_lost = !frame.projection;
    }
    return frame;
}

gboolean mf_prj_apply(const char *path, MfRawChart *chart, GError **error)
{
    MF_GDAL_LOCKED;
    g_autofree char *text = mf_text_read(path, MOST_PRJ_BYTES, error);
    g_autofree char *local = text ? mf_gdal_load(path, NULL) : NULL;
    if (!text)
        return FALSE;
    MfGdalFrame frame = {0};
    if (local) {
        g_auto(GStrv) lines = g_strsplit(g_strstrip(text), "\n", -1);
        OGRSpatialReferenceH system = mf_gdal.OSRNewSpatialReference(NULL);
        if (lines[0] && mf_gdal.OSRImportFromESRI(system, lines) == OGRERR_NONE)
            frame = mf_gdal_frame(system);
        mf_gdal.OSRRelease(system);
    }
    /* The older form has a line for the unit of heights. */
    MfChars rest = mf_chars_of("");
    mf_lines_seek(&(MfLines){.rest = text}, "Zunits", &rest);
    g_autofree char *unit = mf_chars_excerpt(rest);
    chart->unit = frame.vertical ? frame.vertical : mf_unit_find(unit, MF_DIMENSION_LENGTH);
    if (!(frame.factor > 0)) {
        mf_notes_add(chart->warnings,
                     _("The .prj file could not be read, so its projection was not used."));
        return TRUE;
    }
    MfRelief *grid = chart->grid;
    grid->in_degrees = frame.in_degrees;
    grid->projection = frame.projection;
    for (int column = 0; column < grid->columns; column++)
        grid->east[column] *= frame.factor;
    for (int row = 0; row < grid->rows; row++)
        grid->north[row] *= frame.factor;
    chart->frame_stated = TRUE;
    mf_gdal_doubt_frame(chart, frame);
    return mf_relief_finish(grid, path, error);
}

void mf_gdal_doubt_frame(MfRawChart *chart, MfGdalFrame frame)
{
    if (frame.is_lost)
        mf_notes_add(chart->warnings,
                     _("The projection cannot be used; the grid’s metres are taken "
                       "as those on the ground."));
    if (!chart->unit && fabs(frame.factor - 0.3048) < 1e-3)
        mf_notes_add(chart->warnings, _("The coordinates are in feet, and the values have no unit; "
                                        "if they are in feet too, choose that unit."));
}
