#include "ui/view/trace.h"

#include "plot/section.h"
#include "plot/transect.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    PREVIEW_POSITIONS = 1001,
    MOST_POSITIONS = 4001,
    KEPT = 3 /* results: the heatmap may lag behind the newest */
};

struct MfTracer {
    MfJobs *jobs;
    GHookFunc traced;
    gpointer data;
    guint job;
    MfTrace *wanted;
    gboolean marches;       /* for that one */
    double sampled_m;       /* its field's reach when the last worker started */
    MfTrace *arrived[KEPT]; /* the newest first, each of another result */
};

/* A trace being extended. */
typedef struct {
    MfTracer *tracer;
    MfTrace *trace;
} Tracing;

static double range_at(const MfTrace *self, int index)
{
    if (self->cut.section.plane == MF_PLANE_ACROSS)
        return self->cut.section.at_m;
    return self->cut.kind == MF_CUT_ALONG_V ? self->cut.at_m : mf_axis_at(&self->positions, index);
}

MfAxis mf_trace_positions(const MfScene *scene, MfSide side)
{
    return mf_transect_positions(scene->result->field, &scene->plan.cuts[side],
                                 mf_scene_transect_span(scene, side),
                                 scene->result->preview ? PREVIEW_POSITIONS : MOST_POSITIONS);
}

static void want_trace(MfTracer *self, const MfScene *scene, MfSide side)
{
    MfTrace *trace = self->wanted = g_rc_box_new0(MfTrace);

    trace->result = mf_result_ref(scene->result);
    trace->minus = scene->minus ? mf_field_ref(scene->minus) : NULL;
    trace->cut = scene->plan.cuts[side];
    trace->span = mf_scene_transect_span(scene, side);
    trace->positions = mf_trace_positions(scene, side);

    const MfLattice lattice = mf_lattice_of_cut(&trace->cut, &trace->positions);

    trace->samples = mf_samples_new(trace->result->field, &lattice);
    trace->minus_samples = trace->minus ? mf_samples_new(trace->minus, &lattice) : NULL;
    self->marches = mf_scene_marches_for(scene, &lattice);
    self->sampled_m = 0;
}

static void clear_trace(gpointer data)
{
    MfTrace *self = data;

    mf_result_unref(self->result);
    g_clear_pointer(&self->minus, mf_field_unref);
    mf_samples_free(self->samples);
    g_clear_pointer(&self->minus_samples, mf_samples_free);
}

static void release_trace(MfTrace *self)
{
    g_rc_box_release_full(self, clear_trace);
}

/* A copy, with NAN for those that a worker may still be writing. */
static float complex *final_values(const MfTrace *self, const MfSamples *samples)
{
    float complex *values = g_new(float complex, self->positions.count);

    for (int i = 0; i < self->positions.count; i++)
        values[i] = i < self->final ? mf_samples_values(samples)[i] : NAN;
    return values;
}

MfChart *mf_trace_chart(const MfTrace *self, const MfPins *pins, MfTraceStyle style)
{
    const MfScenario *scenario = mf_result_chosen(self->result);
    const MfCut *cut = &self->cut;
    MfChart *chart = mf_trace_style_chart(style, self->result->field, cut);
    g_autofree char *label = mf_cut_describe(scenario, cut);
    float complex *values = final_values(self, self->samples);
    int shown = self->final;

    while (shown > 0 && range_at(self, shown - 1) > self->result->horizon_m)
        values[--shown] = NAN;
    mf_pins_plot(pins, chart, self->result->edition->scenario, cut, style);
    mf_trace_add(chart, style, self->result->field, cut, &self->positions, values, shown,
                 (MfSeries){.label = label, .key = "field"});
    g_free(values);
    mf_trace_add_warnings(chart, scenario, cut, mf_result_warnings(self->result));
    if (self->minus) {
        float complex *others = final_values(self, self->minus_samples);
        g_autoptr(MfTable) other = mf_trace_style_points(style, mf_field_plan(self->minus)->chosen,
                                                         cut, &self->positions, others);

        g_free(others);
        mf_chart_add(chart, (MfSeries){.points = other,
                                       .label = mf_scene_minus_label(self->result, self->minus),
                                       .key = "other",
                                       .colour = 7,
                                       .stroke = MF_STROKE_DASHED});
    }

    return chart;
}

static gboolean work(gpointer data, const MfWatch *watch, GError **error)
{
    const MfTrace *trace = ((Tracing *)data)->trace;

    return mf_samples_fill_watched(trace->samples, watch, error) &&
           (!trace->minus || mf_samples_fill_watched(trace->minus_samples, watch, error));
}

static void on_traced(gpointer data, const GError *error G_GNUC_UNUSED)
{
    const Tracing *tracing = data;
    MfTracer *self = tracing->tracer;
    MfTrace *trace = tracing->trace;
    const int columns = MIN(mf_samples_ready(trace->samples),
                            mf_samples_ready(trace->minus ? trace->minus_samples : trace->samples));
    int old = 0;

    trace->final = trace->cut.kind == MF_CUT_ALONG_V ? columns * trace->positions.count : columns;
    while (old < KEPT - 1 && self->arrived[old] &&
           self->arrived[old]->result != tracing->trace->result)
        old++;
    g_clear_pointer(&self->arrived[old], release_trace);
    for (; old > 0; old--)
        self->arrived[old] = self->arrived[old - 1];
    self->arrived[0] = g_rc_box_acquire(tracing->trace);
    self->job = 0;
    self->traced(self->data);
}

static void free_tracing(gpointer data)
{
    release_trace(((Tracing *)data)->trace);
    g_free(data);
}

void mf_tracer_want(MfTracer *self, const MfScene *scene, MfSide side)
{
    const MfTrace *last = self->wanted;

    if (last && last->result == scene->result && last->minus == scene->minus &&
        mf_cut_equal(&last->cut, &scene->plan.cuts[side]) &&
        mf_span_equal(last->span, mf_scene_transect_span(scene, side)))
        return;
    if (self->marches)
        mf_jobs_abandon(self->jobs, &self->job);
    if (self->job)
        return;
    g_clear_pointer(&self->wanted, release_trace);
    want_trace(self, scene, side);
}

void mf_tracer_go(MfTracer *self)
{
    static const MfJobMethods methods = {work, on_traced, free_tracing, FALSE};

    if (self->job || !self->wanted ||
        mf_field_reached_m(self->wanted->result->field) <= self->sampled_m)
        return;

    Tracing *tracing = g_new(Tracing, 1);

    *tracing = (Tracing){self, g_rc_box_acquire(self->wanted)};
    self->sampled_m = mf_field_reached_m(self->wanted->result->field);
    self->job = mf_jobs_start(
        self->jobs, self->marches ? _("Marching again for the transect") : NULL, &methods, tracing);
}

const MfTrace *mf_tracer_trace(const MfTracer *self, const MfScene *scene)
{
    for (int i = 0; i < KEPT && self->arrived[i]; i++) {
        const MfTrace *trace = self->arrived[i];
        const MfResult *result = trace->result;

        if (!result->failed && result->rough == scene->result->rough &&
            result->started_us <= scene->result->started_us &&
            result->edition->lineage == scene->result->edition->lineage &&
            mf_result_chosen(result)->kind == mf_result_chosen(scene->result)->kind &&
            trace->cut.section.plane == scene->plan.section.plane)
            return trace;
    }
    return NULL;
}

void mf_tracer_prune(MfTracer *self, const MfScene *scene, MfSide side)
{
    const MfTrace *needed = mf_tracer_trace(self, scene);

    if (!scene->plan.shown[side]) {
        mf_jobs_abandon(self->jobs, &self->job);
        g_clear_pointer(&self->wanted, release_trace);
    }
    for (int i = KEPT - 1; i >= 0; i--) {
        if (scene->plan.shown[side] && (!needed || self->arrived[i] == needed))
            break;
        g_clear_pointer(&self->arrived[i], release_trace);
    }
}

MfTracer *mf_tracer_new(MfJobs *jobs, GHookFunc traced, gpointer data)
{
    MfTracer *self = g_new(MfTracer, 1);

    *self = (MfTracer){.jobs = g_object_ref(jobs), .traced = traced, .data = data};
    return self;
}

void mf_tracer_free(MfTracer *self)
{
    mf_jobs_abandon(self->jobs, &self->job);
    for (int i = 0; i < KEPT; i++)
        g_clear_pointer(&self->arrived[i], release_trace);
    g_clear_pointer(&self->wanted, release_trace);
    g_object_unref(self->jobs);
    g_free(self);
}
