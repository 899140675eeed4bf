#include "ui/view/handles.h"

#include "core/base/round.h"
#include "core/base/units.h"
#include "core/import/charts/site.h"
#include "core/scenario/kind.h"
#include "ui/editor/points.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    LEAST_SPACING_PX = 10, /* of points that are marked, on average */
    SHAPE_POINTS = 40      /* that stand for a smooth shape once a point is added to it */
};

/* A hand on a wedge's seabed changes its depth, and not its slope, within this share of the plane's
 * length from the source. */
static const double PIVOT_SHARE = 0.05;
/* A hand on a seamount or a canyon changes its relief where that is over this share of its most. */
static const double RELIEF_SHARE = 0.3;

static const char EDGES[] = "ground.knife_edges";

static gboolean at_sea(const MfPlace *place)
{
    return mf_traits(place->scenario)->at_sea;
}

static gboolean has_shape(const MfPlace *place, MfShape shape)
{
    return at_sea(place) && place->scenario->bathymetry.shape == shape;
}

/* The x and y of @u_m on a vertical plane. */
static void locate(const MfPlace *place, double u_m, double *x_m, double *y_m)
{
    const gboolean across = place->section.plane == MF_PLANE_ACROSS;

    *x_m = across ? place->section.at_m : u_m;
    *y_m = across ? u_m : place->section.at_m;
}

static double boundary_m(const MfPlace *place, double u_m)
{
    double x_m = 0;
    double y_m = 0;

    locate(place, u_m, &x_m, &y_m);
    return mf_traits(place->scenario)->boundary_m(place->scenario, x_m, y_m);
}

/* How far (@x_m, @y_m) lies down a wedge's slope from the source. */
static double downhill_m(const MfPlace *place, double x_m, double y_m)
{
    const double bearing = mf_radians(place->scenario->bathymetry.bearing_deg);

    return x_m * sin(bearing) + y_m * cos(bearing);
}

static const MfParam *points_key(const MfPlace *place)
{
    return mf_param_find(at_sea(place) ? "bathymetry.table" : "ground.terrain");
}

/* Whether the plane shows a boundary that the document gives as points, or for radio not at all. */
static gboolean has_points(const MfPlace *place)
{
    return place->section.plane == MF_PLANE_ALONG &&
           mf_document_relevant(place->document, points_key(place));
}

/* Whichever way the boundary along the range is given, as points. */
static MfTable *boundary_points(const MfPlace *place)
{
    const MfScenario *scenario = place->scenario;
    MfTable *given = at_sea(place) ? scenario->bathymetry.table : scenario->ground.terrain;

    if (given)
        return mf_table_ref(given);

    const int gaps = has_shape(place, MF_SHAPE_SEAMOUNT) ? SHAPE_POINTS : 1;
    MfTable *table = mf_table_new(2);

    for (int i = 0; i <= gaps; i++) {
        const double x_m = scenario->domain.range_m * i / gaps;

        mf_table_append(table, (const double[]){x_m, round(100 * boundary_m(place, x_m)) / 100});
    }
    return table;
}

static void add_rows(GArray *handles, MfHandleKind kind, const MfTable *table, const MfFrame *frame)
{
    const guint first = handles->len;

    for (int row = 0; table && row < table->rows; row++) {
        const MfHandle handle = {kind, row, mf_table_at(table, row, 0), mf_table_at(table, row, 1)};

        if (handle.u_m >= frame->u.span.low && handle.u_m <= frame->u.span.high)
            g_array_append_val(handles, handle);
    }
    if ((handles->len - first) * LEAST_SPACING_PX > frame->area.width)
        g_array_set_size(handles, first);
}

static void add_shape(GArray *handles, const MfPlace *place)
{
    const MfBathymetrySettings *bottom = &place->scenario->bathymetry;
    MfHandle handle = {MF_HANDLE_SHAPE, 0, place->scenario->domain.range_m / 2, bottom->centre_y_m};

    if (has_shape(place, MF_SHAPE_SEAMOUNT)) {
        handle.u_m = bottom->centre_x_m;
    } else if (has_shape(place, MF_SHAPE_WEDGE) && bottom->slope_deg != 0) {
        const double off_m = -bottom->depth_m / 2 / tan(mf_radians(bottom->slope_deg)) -
                             downhill_m(place, handle.u_m, 0);

        handle.u_m += off_m * downhill_m(place, 1, 0);
        handle.v_m = off_m * downhill_m(place, 0, 1);
    } else if (!has_shape(place, MF_SHAPE_CANYON)) {
        return;
    }
    g_array_append_val(handles, handle);
}

GArray *mf_handles_in(const MfPlace *place, const MfFrame *frame)
{
    const MfScenario *scenario = place->scenario;
    const gboolean plan = place->section.plane == MF_PLANE_PLAN;
    const MfHandle source = {MF_HANDLE_SOURCE, 0, 0,
                             plan ? 0 : mf_traits(scenario)->source_z_m(scenario)};
    GArray *handles = g_array_new(FALSE, FALSE, sizeof(MfHandle));

    if (place->overlays & MF_OVERLAY_SOURCE)
        g_array_append_val(handles, source);
    if (!(place->overlays & MF_OVERLAY_GROUND))
        return handles;
    if (plan)
        add_shape(handles, place);
    if (has_points(place))
        add_rows(handles, MF_HANDLE_POINT, mf_param_table(points_key(place), scenario), frame);
    if (!at_sea(place))
        add_rows(handles, MF_HANDLE_EDGE, scenario->ground.knife_edges, frame);
    return handles;
}

/* One that a file gives stays as it was measured, until a point is added from the menu. */
static gboolean boundary_moves(const MfPlace *place)
{
    if (place->section.plane == MF_PLANE_PLAN || !(place->overlays & MF_OVERLAY_GROUND))
        return FALSE;
    return has_points(place) ||
           (at_sea(place) && !has_shape(place, MF_SHAPE_TABLE) && !has_shape(place, MF_SHAPE_FILE));
}

MfHandle mf_handle_at(const MfPlace *place, const MfFrame *frame, double x, double y,
                      double reach_px)
{
    g_autoptr(GArray) handles = mf_handles_in(place, frame);
    const double u_m = mf_frame_u(frame, x);
    MfHandle found = {MF_HANDLE_NONE, 0, u_m, mf_frame_v(frame, y)};

    for (guint i = 0; i < handles->len; i++) {
        const MfHandle *handle = &g_array_index(handles, MfHandle, i);
        const double under = y - mf_frame_y(frame, handle->v_m);
        const gboolean on_stem =
            handle->kind == MF_HANDLE_EDGE && under > 0 && found.kind == MF_HANDLE_NONE;
        const double distance = hypot(x - mf_frame_x(frame, handle->u_m), on_stem ? 0 : under);

        if (distance < reach_px) {
            reach_px = distance;
            found = *handle;
        }
    }
    if (found.kind == MF_HANDLE_NONE && boundary_moves(place) && u_m > frame->u.span.low &&
        u_m < frame->u.span.high && fabs(y - mf_frame_y(frame, boundary_m(place, u_m))) < reach_px)
        return (MfHandle){MF_HANDLE_BOUNDARY, 0, u_m, boundary_m(place, u_m)};
    return found;
}

/* To four digits, which is as well as a hand places anything. */
static void set_rough(MfDocument *document, const char *name, double value)
{
    const MfParam *param = mf_param_find(name);

    mf_document_set_number(document, param,
                           mf_round_figures(CLAMP(value, param->valid.low, param->valid.high), 4));
}

/* Takes over @table. */
static void set_table(MfDocument *document, const MfParam *param, MfTable *table)
{
    g_autoptr(MfTable) taken = table;
    g_autofree char *text = mf_param_format_table(taken);

    if (taken->rows > 0)
        mf_document_edit(document, param, text);
    else
        mf_document_set(document, param, NULL);
}

static void add_row(MfDocument *document, const MfParam *param, const MfTable *table, double u_m,
                    double v_m)
{
    int index = 0;

    set_table(document, param,
              mf_points_add(&(MfPoints){param, table}, (MfPoint){u_m, v_m}, &index));
}

static void add_point(const MfPlace *place, double u_m, double v_m, MfDocument *document)
{
    g_autoptr(MfTable) table = boundary_points(place);

    if (at_sea(place))
        mf_document_edit(document, mf_param_find("bathymetry.shape"), "table");
    add_row(document, points_key(place), table, u_m, v_m);
}

static MfPoints rows_of(const MfPlace *place, const MfHandle *handle)
{
    const MfParam *param =
        handle->kind == MF_HANDLE_EDGE ? mf_param_find(EDGES) : points_key(place);

    return (MfPoints){param, mf_param_table(param, place->scenario)};
}

static void move_centre(const MfPlace *place, double dx_m, double dy_m, MfDocument *document)
{
    const MfBathymetrySettings *bottom = &place->scenario->bathymetry;

    if (dx_m != 0 && has_shape(place, MF_SHAPE_SEAMOUNT))
        set_rough(document, "bathymetry.centre_x_m", bottom->centre_x_m + dx_m);
    if (dy_m != 0)
        set_rough(document, "bathymetry.centre_y_m", bottom->centre_y_m + dy_m);
}

static void move_on_chart(const MfSite *site, double x_m, double y_m, MfDocument *document)
{
    double east = 0;
    double north = 0;
    const gboolean degrees = mf_site_locate(site, x_m, y_m, &east, &north);
    const double parts = degrees ? 1e5 : 1; /* to about a metre */

    mf_document_set_number(document,
                           mf_param_find(degrees ? "site.longitude_deg" : "site.easting_m"),
                           round(east * parts) / parts);
    mf_document_set_number(document,
                           mf_param_find(degrees ? "site.latitude_deg" : "site.northing_m"),
                           round(north * parts) / parts);
}

/* The source is the origin, so on a plan it is the seabed that is laid anew round it. */
static gboolean move_origin(const MfPlace *place, double x_m, double y_m, MfDocument *document)
{
    const MfScenario *scenario = place->scenario;

    if (has_shape(place, MF_SHAPE_WEDGE))
        set_rough(document, "bathymetry.depth_m",
                  mf_traits(scenario)->boundary_m(scenario, x_m, y_m));
    else if (has_shape(place, MF_SHAPE_SEAMOUNT) || has_shape(place, MF_SHAPE_CANYON))
        move_centre(place, -x_m, -y_m, document);
    else if (scenario->bathymetry.site)
        move_on_chart(scenario->bathymetry.site, x_m, y_m, document);
    else
        return FALSE;
    return TRUE;
}

static void set_slope(MfDocument *document, double drop_m, double downhill)
{
    if (downhill != 0)
        set_rough(document, "bathymetry.slope_deg", mf_degrees(atan(drop_m / downhill)));
}

/* Changes whichever number of an idealised seabed does most at @handle. */
static void reshape(const MfPlace *place, const MfHandle *handle, double u_m, double v_m,
                    MfDocument *document)
{
    const MfBathymetrySettings *bottom = &place->scenario->bathymetry;
    const MfDomainSettings *domain = &place->scenario->domain;
    const gboolean across = place->section.plane == MF_PLANE_ACROSS;
    const double length_m = across ? 2 * domain->half_width_m : domain->range_m;
    const double share = has_shape(place, MF_SHAPE_SEAMOUNT) || has_shape(place, MF_SHAPE_CANYON)
                             ? (handle->v_m - bottom->depth_m) / bottom->relief_m
                             : 0;
    double x_m = 0;
    double y_m = 0;

    locate(place, handle->u_m, &x_m, &y_m);
    if (has_shape(place, MF_SHAPE_WEDGE) &&
        fabs(downhill_m(place, x_m, y_m)) > PIVOT_SHARE * length_m) {
        set_slope(document, v_m - bottom->depth_m, downhill_m(place, x_m, y_m));
    } else if (fabs(share) > RELIEF_SHARE) {
        set_rough(document, "bathymetry.relief_m", (v_m - bottom->depth_m) / share);
        move_centre(place, across ? 0 : u_m - handle->u_m, across ? u_m - handle->u_m : 0,
                    document);
    } else {
        set_rough(document, "bathymetry.depth_m", bottom->depth_m + v_m - handle->v_m);
    }
}

gboolean mf_handle_move(const MfPlace *place, const MfHandle *handle, double u_m, double v_m,
                        MfDocument *document)
{
    const MfTraits *traits = mf_traits(place->scenario);

    if (handle->kind == MF_HANDLE_SOURCE && place->section.plane == MF_PLANE_PLAN)
        return move_origin(place, u_m, v_m, document);
    if (handle->kind == MF_HANDLE_SOURCE) {
        set_rough(document, traits->source_key, v_m - (traits->at_sea ? 0 : boundary_m(place, 0)));
    } else if (handle->kind == MF_HANDLE_SHAPE && has_shape(place, MF_SHAPE_WEDGE)) {
        set_slope(document, -place->scenario->bathymetry.depth_m / 2, downhill_m(place, u_m, v_m));
    } else if (handle->kind == MF_HANDLE_SHAPE) {
        move_centre(place, u_m - handle->u_m, v_m - handle->v_m, document);
    } else if (handle->kind != MF_HANDLE_BOUNDARY) {
        const MfPoints points = rows_of(place, handle);

        set_table(document, points.param,
                  mf_points_move(&points, handle->row, (MfPoint){u_m, v_m}));
    } else if (has_points(place)) {
        add_point(place, u_m, v_m, document);
    } else {
        reshape(place, handle, u_m, v_m, document);
    }
    return TRUE;
}

const char *mf_hand_label(const MfPlace *place, const MfHandle *at, MfHandEdit edit)
{
    const MfScenario *scenario = place->scenario;
    const gboolean level_plan =
        place->section.plane == MF_PLANE_PLAN && has_shape(place, MF_SHAPE_FLAT);
    /* Points along the range would lose whatever varies across it. */
    const gboolean takes_points = place->section.plane == MF_PLANE_ALONG &&
                                  (!mf_traits(scenario)->has_plan ||
                                   has_shape(place, MF_SHAPE_FLAT) || scenario->bathymetry.table);

    switch (edit) {
    case MF_HAND_ADD_EDGE:
        return at_sea(place) ? NULL : _("Add a _Knife Edge");
    case MF_HAND_ADD_POINT:
        return !takes_points   ? NULL
               : at_sea(place) ? _("Add a Seabed _Point")
                               : _("Add a Terrain _Point");
    case MF_HAND_ADD_SEAMOUNT:
        return level_plan ? _("Add a Sea_mount") : NULL;
    case MF_HAND_ADD_CANYON:
        return level_plan ? _("Add a _Canyon") : NULL;
    case MF_HAND_REMOVE:
        if (at->kind == MF_HANDLE_EDGE)
            return _("Remo_ve the Knife Edge");
        return at->kind == MF_HANDLE_POINT && rows_of(place, at).table->rows > 1
                   ? _("Remo_ve the Point")
                   : NULL;
    default:
        if (at_sea(place))
            return has_shape(place, MF_SHAPE_FLAT) ? NULL : _("_Level the Seabed");
        return scenario->ground.terrain ? _("_Level the Ground") : NULL;
    }
}

/* It starts half as high, or deep, as the water, and a quarter as wide as the plan's half. */
static void add_relief(const MfPlace *place, const MfHandle *at, gboolean seamount,
                       MfDocument *document)
{
    mf_document_edit(document, mf_param_find("bathymetry.shape"), seamount ? "seamount" : "canyon");
    set_rough(document, "bathymetry.relief_m", place->scenario->bathymetry.depth_m / 2);
    set_rough(document, "bathymetry.width_m", place->scenario->domain.half_width_m / 4);
    set_rough(document, "bathymetry.centre_y_m", at->v_m);
    if (seamount)
        set_rough(document, "bathymetry.centre_x_m", at->u_m);
}

void mf_hand_edit(const MfPlace *place, const MfHandle *at, MfHandEdit edit, MfDocument *document)
{
    const MfScenario *scenario = place->scenario;

    if (edit == MF_HAND_ADD_EDGE) {
        g_autoptr(MfTable) none = mf_table_new(2);

        add_row(document, mf_param_find(EDGES),
                scenario->ground.knife_edges ? scenario->ground.knife_edges : none, at->u_m,
                at->v_m);
    } else if (edit == MF_HAND_ADD_POINT) {
        add_point(place, at->u_m, at->v_m, document);
    } else if (edit == MF_HAND_REMOVE) {
        const MfPoints points = rows_of(place, at);

        set_table(document, points.param,
                  mf_points_remove(&points, (MfRows){at->row, at->row + 1}));
    } else if (edit != MF_HAND_LEVEL) {
        add_relief(place, at, edit == MF_HAND_ADD_SEAMOUNT, document);
    } else if (at_sea(place)) {
        mf_document_edit(document, mf_param_find("bathymetry.shape"), "flat");
        set_rough(document, "bathymetry.depth_m", mf_traits(scenario)->boundary_m(scenario, 0, 0));
    } else {
        mf_document_edit(document, points_key(place), "0 0");
        mf_document_set(document, points_key(place), NULL);
    }
}
