#include "insight/views.h"

#include "core/scenario/document.h"

#include <glib/gi18n.h>
#include <math.h>

static const struct {
    MfTopicInfo info;
    MfViewMake *make;
} TOPICS[MF_TOPICS] = {
    {{"pade", N_("Error and poles"), MF_INSIGHT_PADE, TRUE, FALSE}, mf_view_pade},
    {{"poles", N_("Orders 5 and 9"), MF_INSIGHT_PADE, FALSE, FALSE}, mf_view_paper_poles},
    {{"pml", N_("Layer and reflection"), MF_INSIGHT_PML, TRUE, FALSE}, mf_view_pml},
    {{"modes", N_("Shapes and rays"), MF_INSIGHT_MODES, TRUE, FALSE}, mf_view_modes},
    {{"solver", N_("Iterations"), MF_INSIGHT_SOLVER, TRUE, FALSE}, mf_view_iterations},
    {{"krylov", N_("Krylov methods"), MF_INSIGHT_SOLVER, TRUE, TRUE}, mf_view_solvers},
    {{"preconditioners", N_("Preconditioners"), MF_INSIGHT_SOLVER, TRUE, TRUE}, mf_view_solvers},
    {{"compare", N_("With a much finer run"), MF_INSIGHT_COMPARE, FALSE, TRUE}, mf_view_compare},
    {{"spectral", N_("With the spectral method"), MF_INSIGHT_COMPARE, FALSE, TRUE},
     mf_view_compare},
    {{"finite-difference", N_("With finite differences"), MF_INSIGHT_COMPARE, FALSE, TRUE},
     mf_view_compare},
    {{"compact", N_("With compact differences"), MF_INSIGHT_COMPARE, FALSE, TRUE}, mf_view_compare},
    {{"split-step-fourier", N_("With split-step Fourier"), MF_INSIGHT_COMPARE, FALSE, TRUE},
     mf_view_compare},
    {{"no-pml", N_("With the PML turned off"), MF_INSIGHT_COMPARE, FALSE, TRUE}, mf_view_compare},
    {{"pinned", N_("With the pinned run"), MF_INSIGHT_COMPARE, FALSE, FALSE}, mf_view_compare},
};

const MfTopicInfo *mf_topic_info(MfTopic topic)
{
    return &TOPICS[topic].info;
}

gboolean mf_topic_from_key(const char *key, MfTopic *topic)
{
    for (int i = 0; i < MF_TOPICS; i++) {
        if (g_strcmp0(key, TOPICS[i].info.key) == 0) {
            *topic = (MfTopic)i;
            return TRUE;
        }
    }
    return FALSE;
}

MfInsight *mf_insight_make(const MfInsightRequest *request, const MfWatch *watch, GError **error)
{
    const MfSubject *subject = request->subject;
    g_autoptr(MfFigure) figure = mf_figure_new(subject->scenario->title, MF_INSIGHT_COLUMNS);
    g_autoptr(GString) summary = g_string_new(NULL);
    MfStudy study = {
        .topic = request->topic,
        .subject = subject,
        .pinned = request->pinned,
        .plan = mf_field_plan(subject->field),
        .equation = CLAMP(request->equation, 0, mf_field_model(subject->field)->equations - 1),
        .watch = watch,
        .figure = figure,
        .summary = summary,
    };

    if (!TOPICS[request->topic].make(&study, error))
        return NULL;
    if (study.plan->effort == MF_EFFORT_PREVIEW)
        mf_study_say(&study, _("This is a preview."));

    const int panels = mf_figure_panel_count(figure);
    MfInsight *self = g_new0(MfInsight, 1);

    g_autofree char *text = mf_scenario_to_text(subject->scenario);

    mf_figure_set_scenario_text(figure, text);
    self->page = (MfPage){.width = 2000, .height = panels > 2 ? 1400 : 900, .text_scale = 0.9};
    self->figure = panels > 0 ? g_steal_pointer(&figure) : NULL;
    self->summary = g_strdup(summary->str);
    self->offers_spectral = study.offers_spectral;
    return self;
}

void mf_insight_free(MfInsight *self)
{
    g_clear_pointer(&self->figure, mf_figure_free);
    g_free(self->summary);
    g_free(self);
}

void mf_study_say(MfStudy *self, const char *format, ...)
{
    va_list values;

    if (self->summary->len > 0)
        g_string_append_c(self->summary, ' ');
    va_start(values, format);
    g_string_append_vprintf(self->summary, format, values);
    va_end(values);
}

GCancellable *mf_study_cancellable(const MfStudy *self)
{
    return self->watch ? self->watch->cancellable : NULL;
}

MfSection mf_study_section(const MfStudy *self)
{
    MfSection section = mf_section_main(self->plan->chosen);

    if (self->plan->chosen->kind == MF_KIND_SEA_3D)
        section.mode = self->equation + 1;
    return section;
}

double mf_study_wavenumber(const MfStudy *self)
{
    const MfModel *model = mf_field_model(self->subject->field);
    MfEquation equation = {0};

    model->methods->equation(model, self->equation, &equation);
    if (equation.free_data)
        equation.free_data(equation.data);
    return equation.k_source;
}

double mf_grid_origin_m(const MfField *field, double x_m)
{
    const MfModel *model = mf_field_model(field);

    return model->methods->origin_m ? model->methods->origin_m(model, x_m) : 0;
}

double mf_angle_deg(double k_across, double k)
{
    return asin(fmin(1, k_across / k)) * 180 / G_PI;
}

const char *mf_method_name(MfMethod method)
{
    switch (method) {
    case MF_METHOD_FINITE_DIFFERENCE:
        return _("Finite differences");
    case MF_METHOD_COMPACT:
        return _("Compact differences");
    case MF_METHOD_SPLIT_STEP_FOURIER:
        return _("Split-step Fourier");
    default:
        return _("Spectral method");
    }
}

void mf_chart_take(MfChart *chart, MfSeries series)
{
    mf_chart_add(chart, series);
    mf_table_unref(series.points);
}
