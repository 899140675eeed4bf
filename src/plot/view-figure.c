#include "plot/view-figure.h"

#include "core/exact/exact.h"
#include "core/run/samples.h"
#include "plot/section.h"
#include "plot/trace.h"
#include "plot/transect.h"

#include <glib/gi18n.h>

enum {
    FIELD_POINTS = 8001,
    EXACT_POINTS = 2000 /* some take seconds */
};

/* A transect whose chart is being made. */
typedef struct {
    const MfField *field;
    MfCut cut;
    MfSpan span;
    MfAxis positions;
    MfLattice lattice;
    MfTraceStyle style;
    MfChart *chart; /* the figure's; NULL if this transect is not shown */
    MfSamples *own, *minus;
} Transect;

static MfSpan zoomed(MfSpan wanted, MfSpan whole, MfSpan within)
{
    const gboolean overlaps = wanted.low < whole.high && wanted.high > whole.low;

    return overlaps && !mf_span_is_empty(wanted) ? wanted : within;
}

/* The figure with its heatmap, and empty charts for its @transects. */
static MfFigure *lay_out(const MfViewSettings *view, MfField *field, const MfViewExtras *extras,
                         Transect transects[MF_SIDE_COUNT])
{
    const MfScenario *scenario = mf_field_plan(field)->chosen;
    const MfViewPlan plan = mf_view_plan(view, field);
    const MfMap map = {
        .field = field,
        .minus = extras->minus,
        .section = plan.section,
        .u = zoomed(view->zoom_m[0], plan.whole.u.span, plan.frame.u.span),
        .v = zoomed(view->zoom_m[1], plan.whole.v.span, plan.frame.v.span),
        .with_pml = view->pml,
        .colouring = {plan.quantity, view->colours, view->db_range, 0},
        .overlays = plan.overlays,
        .cut = plan.shown[MF_SIDE_BELOW] ? &plan.cuts[MF_SIDE_BELOW] : NULL,
        .second_cut = plan.shown[MF_SIDE_BESIDE] ? &plan.cuts[MF_SIDE_BESIDE] : NULL,
        .warnings = extras->warnings,
    };
    g_autofree char *section = mf_section_describe(scenario, &plan.section);
    g_autofree char *caption = mf_source_describe(scenario, section);
    MfFigure *figure = mf_figure_new(scenario->title ? scenario->title : extras->note, 1);

    mf_figure_take_subtitle(figure, scenario->title ? g_strdup(extras->note) : NULL);
    mf_figure_set_scenario_text(figure, extras->scenario_text);
    mf_figure_add_map(figure, caption, &map);
    for (MfSide side = 0; side < MF_SIDE_COUNT; side++) {
        Transect *self = &transects[side];

        *self = (Transect){
            .field = field, .cut = plan.cuts[side], .span = side == MF_SIDE_BELOW ? map.u : map.v};
        if (!plan.shown[side])
            continue;
        self->positions = mf_transect_positions(field, &self->cut, self->span, FIELD_POINTS);
        self->lattice = mf_lattice_of_cut(&self->cut, &self->positions);
        self->style = mf_trace_style_for(field, &self->cut, &self->positions, plan.quantity);
        self->chart = mf_trace_style_chart(self->style, field, &self->cut);
        mf_figure_add_transect(figure, self->chart, side == MF_SIDE_BESIDE);
    }
    return figure;
}

void mf_view_book(const MfViewSettings *view, MfField *field, const MfPage *page)
{
    Transect transects[MF_SIDE_COUNT];
    g_autoptr(MfFigure) figure = lay_out(view, field, &(const MfViewExtras){0}, transects);

    mf_page_book(page, figure);
    for (MfSide side = 0; side < MF_SIDE_COUNT; side++) {
        if (transects[side].chart)
            mf_field_book(field, &transects[side].lattice);
    }
}

static void add_curve(const Transect *self, const MfScenario *scenario, const MfAxis *positions,
                      const float complex *values, MfSeries series)
{
    g_autoptr(MfTable) points =
        mf_trace_style_points(self->style, scenario, &self->cut, positions, values);

    series.points = points;
    mf_chart_add(self->chart, series);
}

static gboolean add_exacts(const Transect *self, unsigned wanted, const MfWatch *watch,
                           GError **error)
{
    const MfScenario *scenario = mf_field_plan(self->field)->chosen;
    const unsigned exacts = mf_view_exacts(wanted, scenario, &self->cut);
    /* A wave that is drawn with its carrier needs all the field's points. */
    const gboolean waves = self->style.quantity >= MF_QUANTITY_PHASE && self->style.carrier == 0;
    const MfAxis positions =
        waves ? self->positions
              : mf_transect_positions(self->field, &self->cut, self->span, EXACT_POINTS);
    float complex *values = g_new(float complex, positions.count);
    gboolean sound = TRUE;
    int count = 0;

    for (MfExact exact = 0; sound && (int)exact < MF_EXACT_COUNT; exact++) {
        if (!(exacts & 1U << exact))
            continue;
        sound = mf_exact_compute(exact, scenario, &self->cut, &positions, values, watch, error);
        if (sound)
            add_curve(self, scenario, &positions, values,
                      (MfSeries){.label = mf_exact_name(exact),
                                 .key = mf_exact_key(exact),
                                 .colour = count == 0 ? MF_SERIES_INK : count + 2,
                                 .stroke = MF_STROKE_DASHED});
        count++;
    }
    g_free(values);
    return sound;
}

static gboolean add_curves(const Transect *self, const MfViewSettings *view,
                           const MfViewExtras *extras, const MfWatch *watch, GError **error)
{
    const MfScenario *scenario = mf_field_plan(self->field)->chosen;
    g_autofree char *label = mf_cut_describe(scenario, &self->cut);

    if (!mf_samples_fill_watched(self->own, watch, error) ||
        !mf_samples_fill_watched(self->minus, watch, error))
        return FALSE;
    /* A range that is given for the colours is one that frames can share. */
    if (!extras->minus && self->style.quantity != MF_QUANTITY_PHASE)
        mf_chart_take_in(self->chart, view->db_range);
    mf_trace_add(self->chart, self->style, self->field, &self->cut, &self->positions,
                 mf_samples_values(self->own), self->positions.count,
                 (MfSeries){.label = label, .key = "field"});
    mf_trace_add_warnings(self->chart, scenario, &self->cut, extras->warnings);
    if (self->minus)
        add_curve(self, mf_field_plan(extras->minus)->chosen, &self->positions,
                  mf_samples_values(self->minus),
                  (MfSeries){.label = extras->minus_label,
                             .key = "other",
                             .colour = 7,
                             .stroke = MF_STROKE_DASHED});
    return add_exacts(self, view->exact, watch, error);
}

MfFigure *mf_view_figure(const MfViewSettings *view, MfField *field, const MfViewExtras *extras,
                         const MfWatch *watch, GError **error)
{
    static const MfViewExtras none;
    Transect transects[MF_SIDE_COUNT];
    Transect *const end = transects + MF_SIDE_COUNT;
    gboolean sound = TRUE;

    extras = extras ? extras : &none;

    g_autoptr(MfFigure) figure = lay_out(view, field, extras, transects);
    MfChart *first =
        transects[transects[MF_SIDE_BELOW].chart ? MF_SIDE_BELOW : MF_SIDE_BESIDE].chart;

    /* Samples that are asked for before any is filled share a march. */
    for (Transect *self = transects; self < end; self++) {
        self->own = self->chart ? mf_samples_new(field, &self->lattice) : NULL;
        self->minus =
            self->chart && extras->minus ? mf_samples_new(extras->minus, &self->lattice) : NULL;
    }
    for (Transect *self = transects; self < end; self++) {
        sound = sound && (!self->chart || add_curves(self, view, extras, watch, error));
        g_clear_pointer(&self->own, mf_samples_free);
        g_clear_pointer(&self->minus, mf_samples_free);
    }
    if (first && extras->measured)
        mf_chart_add(first, (MfSeries){.points = extras->measured,
                                       .label = extras->measured_label ? extras->measured_label
                                                                       : _("Measured"),
                                       .colour = 1,
                                       .stroke = MF_STROKE_MARKERS});
    return sound ? g_steal_pointer(&figure) : NULL;
}
