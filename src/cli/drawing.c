#include "cli/drawing.h"

#include "cli/cli.h"
#include "cli/march.h"
#include "core/import/import.h"
#include "core/levels/levels.h"
#include "core/scenario/kind.h"
#include "plot/raster.h"
#include "plot/view-figure.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    FIT_CELLS = 200
};

void mf_drawing_clear(MfDrawing *self)
{
    g_clear_pointer(&self->measured, mf_table_unref);
}

static gboolean read_size(MfPage *page, const char *text, GError **error)
{
    double sides[2];
    if (!text)
        return TRUE;
    if (!mf_view_numbers(text, "xX", NULL, 2, sides) ||
        fmin(sides[0], sides[1]) < MF_PAGE_LEAST_SIDE ||
        fmax(sides[0], sides[1]) > MF_PAGE_MOST_SIDE)
        return mf_cli_refuse(error, "size", text,
                             _("is not allowed; write it as 1600x1000, each side from %d to %d"),
                             MF_PAGE_LEAST_SIDE, MF_PAGE_MOST_SIDE);
    page->width = (int)sides[0];
    page->height = (int)sides[1];
    return TRUE;
}

/* Reads the @text of @flag, if it was given, as the value of @key. */
static gboolean read_key(MfViewSettings *view, const char *key, const char *flag, const char *text,
                         GError **error)
{
    MfScenario holder = {.view = *view};
    g_autoptr(GError) reason = NULL;
    if (text && !mf_param_parse(mf_param_find(key), text, &holder, &reason))
        return mf_cli_refuse(error, flag, text, "%s", reason->message);
    *view = holder.view;
    return TRUE;
}

/* A saved range belongs to the saved quantity. */
static gboolean read_quantity(MfViewSettings *view, const char *text, const char *db_range,
                              const MfScenario *scenario, GError **error)
{
    const gboolean has_factor = mf_traits(scenario)->to_factor != NULL;
    const gboolean usual = view->quantity == mf_usual_quantity(scenario, view->db_range);
    const int index = mf_param_choice_index(mf_param_find("view.quantity"), text);
    if (text &&
        (index < 0 || index > MF_QUANTITY_REAL || (index == MF_QUANTITY_FACTOR && !has_factor)))
        return mf_cli_refuse(error, "quantity", text, _("is not known; use one of: %s"),
                             has_factor ? "level, loss, factor, phase, real"
                                        : "level, loss, phase, real");
    if (index >= MF_QUANTITY_PHASE && !mf_levels_have_phase(scenario))
        return mf_cli_refuse(error, "quantity", text,
                             _("needs one tone at one depth; use level or loss"));
    if (text && index != (int)view->quantity)
        view->db_range = (MfInterval){0, 0};
    if (!read_key(view, "view.db_range", "db-range", db_range, error))
        return FALSE;
    if (db_range && mf_span_is_empty(view->db_range))
        return mf_cli_refuse(error, "db-range", db_range,
                             _("is not a range of decibels; write it as -110:-50"));
    if (text || usual)
        view->quantity = text ? (MfQuantity)index : mf_usual_quantity(scenario, view->db_range);
    return TRUE;
}

/* No loss is a gain, and in the sea no level is above the source's: measurements that all say
 * otherwise have the other sign. */
static void take_measured(MfDrawing *self, MfTable *table, const char *path,
                          const MfScenario *scenario)
{
    const MfQuantity quantity = self->view.quantity;
    const double sign = quantity == MF_QUANTITY_LOSS
                            ? -1
                            : quantity == MF_QUANTITY_LEVEL && mf_traits(scenario)->at_sea &&
                                  isnan(scenario->levels.weighted_db);
    self->turned = TRUE;
    for (int row = 0; row < table->rows; row++)
        self->turned = self->turned && sign * mf_table_at(table, row, 1) > 0;
    self->measured = mf_table_new(2);
    for (int row = 0; row < table->rows; row++)
        mf_table_append(self->measured,
                        (double[]){mf_table_at(table, row, 0),
                                   (self->turned ? -1 : 1) * mf_table_at(table, row, 1)});
    if (self->turned)
        mf_cli_warn_of(sign < 0 ? _("%s: every value is negative, but a loss is positive. They are "
                                    "taken for gains, and drawn with the opposite sign.")
                                : _("%s: every value is positive, but a level is negative. They "
                                    "are taken for losses, and drawn with the opposite sign."),
                       path);
}

/* Measurements that say what they are decide the quantity. */
static gboolean read_measured(MfDrawing *self, const MfViewFlags *flags, const MfScenario *scenario,
                              GError **error)
{
    static const char *const names[] = {
        [MF_MEASURE_LEVEL] = "level", [MF_MEASURE_LOSS] = "loss", [MF_MEASURE_FACTOR] = "factor"};
    if (!flags->measured)
        return TRUE;
    g_autoptr(MfImport) import = mf_import_path(flags->measured, MF_PURPOSE_MEASURED, NULL, error);
    if (!import)
        return FALSE;
    for (guint index = 0; index < import->warnings->len; index++)
        mf_cli_warn(import->warnings->pdata[index]);
    const char *name = names[import->measure];
    if (!name && !flags->quantity)
        return mf_cli_refuse(error, "measured", flags->measured,
                             _("does not say what its decibels are; add --quantity"));
    if (name && flags->quantity && g_ascii_strcasecmp(name, flags->quantity) != 0)
        return mf_cli_refuse(error, "measured", flags->measured,
                             _("holds another quantity; use --quantity %s"), name);
    if (name && !read_quantity(&self->view, name, flags->db_range, scenario, error))
        return FALSE;
    take_measured(self, import->table, flags->measured, scenario);
    return TRUE;
}

static gboolean read_zoom(MfViewSettings *view, const char *text, GError **error)
{
    const MfInterval *zoom = view->zoom_m;
    return !text ||
           (read_key(view, "view.zoom_m", "zoom", text, NULL) &&
            zoom[0].high - zoom[0].low > 1e-6 && zoom[1].high - zoom[1].low > 1e-6) ||
           mf_cli_refuse(error, "zoom", text,
                         _("is not a part of the plane; write it as 5000:10000,0:200"));
}

static gboolean read_marks(MfViewSettings *view, const char *text, GError **error)
{
    static const char *const names[] = {"ground", "contours", "source", "pml", "none", NULL};
    gboolean *const marks[] = {&view->ground, &view->contours, &view->source, &view->pml};
    if (!text)
        return TRUE;
    g_autofree char *lower = g_ascii_strdown(text, -1);
    g_auto(GStrv) words = g_strsplit(lower, ",", -1);
    for (char **word = words; *word; word++)
        if (!g_strv_contains(names, g_strstrip(*word)))
            return mf_cli_refuse(error, "draw", text, _("is not known; use one of: %s"),
                                 "none, ground, contours, source, pml");
    for (guint index = 0; index < G_N_ELEMENTS(marks); index++)
        *marks[index] = g_strv_contains((const char *const *)words, names[index]);
    return TRUE;
}

/* Another plane has other axes, so the saved zoom and the transects' places go with the saved one.
 */
static void take_section(MfViewSettings *view, const MfSection *section, const MfScenario *scenario)
{
    if (section->plane != view->plane) {
        view->zoom_m[0] = view->zoom_m[1] = (MfInterval){0, 0};
        view->below_at_m = view->beside_at_m = NAN;
    }
    const gboolean usual =
        section->plane == MF_PLANE_PLAN && section->at_m == scenario->receiver.depth_m;
    view->plane = section->plane;
    view->plane_at_m = usual ? (double)NAN : section->at_m;
}

static void take_selection(MfViewSettings *view, const MfViewFlags *flags,
                           const MfSelection *selection, const MfScenario *scenario)
{
    const MfCut *cut = &selection->cut;
    if (mf_traits(scenario)->has_plan && (flags->section || flags->cut))
        take_section(view, &cut->section, scenario);
    if (flags->mode)
        view->mode = cut->section.mode;
    if (flags->overlays)
        view->exact = 0;
    for (int index = 0; index < selection->overlay_count; index++)
        view->exact |= 1U << selection->overlays[index];
    if (!flags->cut) {
        view->transect_below =
            view->transect_below || (!view->transect_beside && (selection->has_cut || view->exact));
        return;
    }
    view->transect_beside = cut->kind == MF_CUT_ALONG_V;
    view->transect_below = !view->transect_beside;
    if (view->transect_beside) {
        view->beside_at_m = cut->at_m;
    } else if (g_ascii_strcasecmp(flags->cut, "receiver") == 0) {
        view->below_at_m = NAN;
    } else {
        view->below_at_m = cut->at_m;
        if (!mf_traits(scenario)->at_sea)
            view->below_above =
                cut->kind == MF_CUT_ABOVE_GROUND ? MF_VIEW_ABOVE_GROUND : MF_VIEW_ABOVE_DATUM;
    }
}

gboolean mf_drawing_init(MfDrawing *self, const MfViewFlags *flags, const MfSelection *selection,
                         const MfScenario *scenario, GError **error)
{
    MfViewSettings *view = &self->view;
    *view = scenario->view;
    self->page.dark = flags->dark;
    take_selection(view, flags, selection, scenario);
    return read_size(&self->page, flags->size, error) &&
           read_quantity(view, flags->quantity, flags->db_range, scenario, error) &&
           read_measured(self, flags, scenario, error) &&
           read_key(view, "view.colours", "colour-map", flags->colour_map, error) &&
           read_zoom(view, flags->zoom, error) && read_marks(view, flags->draw, error);
}

char *mf_drawing_scenario_text(const MfViewSettings *view, const MfDocument *document)
{
    g_autoptr(MfDocument) saved = mf_document_copy(document);
    mf_document_set_view(saved, view);
    return mf_document_portable_text(saved);
}

MfFigure *mf_drawing_figure(const MfDrawing *self, const MfDocument *document, MfRun *run,
                            MfRun *finer, GError **error)
{
    g_autofree char *text = mf_drawing_scenario_text(&self->view, document);
    MfViewSettings view = self->view;
    MfViewExtras extras = {.measured = self->measured,
                           .measured_label =
                               self->turned ? _("Measured, with the opposite sign") : NULL,
                           .scenario_text = text,
                           .warnings = mf_run_warnings(run)};
    if (finer) {
        extras = (MfViewExtras){mf_run_field(finer), _("Finer run"),
                                _("This run’s level minus a finer run’s"), .scenario_text = text};
        view.transect_below = view.transect_below || !view.transect_beside;
        view.db_range = (MfInterval){0, 0};
        view.exact = 0;
    }
    return mf_view_figure(&view, mf_run_field(run), &extras, mf_cli_watch(_("Drawing")), error);
}

gboolean mf_drawing_write(const MfDrawing *self, MfFigure *figure, MfPageFormat format,
                          const char *path, GError **error)
{
    MfPage page = self->page;
    page.format = format;
    return !path || mf_page_write(&page, figure, path, mf_cli_watch(_("Drawing")), error);
}

gboolean mf_drawing_write_all(const MfDrawing *self, MfFigure *figure, GError **error)
{
    return mf_drawing_write(self, figure, MF_PAGE_PNG, self->png, error) &&
           mf_drawing_write(self, figure, MF_PAGE_SVG, self->svg, error) &&
           mf_drawing_write(self, figure, MF_PAGE_PDF, self->pdf, error);
}

gboolean mf_drawing_fit(const MfDrawing *self, const MfScenario *scenario, MfInterval *range,
                        GError **error)
{
    g_autoptr(MfRun) run =
        mf_cli_plan(scenario, (MfRunOptions){.effort = MF_EFFORT_PREVIEW, .frugal = TRUE}, error);
    if (!run)
        return FALSE;
    MfField *field = mf_run_field(run);
    const MfViewPlan plan = mf_view_plan(&self->view, field);
    g_autoptr(MfRaster) raster = mf_raster_new(&(const MfRasterSpec){
        .field = field,
        .section = plan.section,
        .u = plan.frame.u.span,
        .v = plan.frame.v.span,
        .width = FIT_CELLS,
        .height = FIT_CELLS,
    });
    if (!mf_cli_march(run, _("Fitting the colours"), error))
        return FALSE;
    mf_raster_fill(raster, INFINITY);
    *range = mf_raster_fit(raster, plan.quantity);
    return TRUE;
}
