#include "ui/export/slider-film.h"

#include "core/levels/spectrum.h"
#include "core/scenario/amount.h"
#include "ui/editor/entries.h"
#include "ui/report.h"

#include <glib/gi18n.h>
#include <math.h>

static const double LOOK_S = 0.02;   /* between looks at the watch */
static const int LONGEST_TITLE = 50; /* a longer one could push the value off the page */

struct MfSliderFilm {
    MfSlide slide;
    int frames;
    MfDocument *document;
    MfShot shot;
    MfSpan curve_values[MF_SIDE_COUNT];
    gboolean settled; /* those, and the spans of the shot's view */

    cairo_surface_t *last; /* a count repeats its frames */
    double last_value;

    guint64 known_causes; /* bits 1 << MfCause */
    GString *warnings;
};

double mf_slide_value(const MfSlide *self, double share, int frames)
{
    if (share <= 0 || share >= 1 || self->from == self->to)
        return share >= 1 ? self->to : self->from;

    const gboolean ratios = (self->param->flags & MF_PARAM_LOG) && self->from > 0 && self->to > 0;
    const double value = ratios ? self->from * pow(self->to / self->from, share)
                                : self->from + (self->to - self->from) * share;
    const double step =
        fabs(ratios ? value * log(self->to / self->from) : self->to - self->from) / (frames - 1);

    /* Rounding by up to an eighth of a step makes no jerk that shows. */
    return self->param->type == MF_PARAM_COUNT ? round(value) : mf_number_round(value, step / 4);
}

MfSliderFilm *mf_slider_film_new(const MfWindowParts *parts, MfResult *result, MfSlide slide,
                                 int frames)
{
    MfSliderFilm *self = g_new(MfSliderFilm, 1);

    *self = (MfSliderFilm){slide, frames, mf_document_copy(mf_draft_document(parts->draft)),
                           mf_shot_take(parts, result), .warnings = g_string_new(NULL)};
    self->shot.view.db_range = mf_view_state(parts->view)->settings.db_range;
    self->shot.extras.warnings = NULL;
    /* The finer run is of one value alone. */
    if (result->finer && self->shot.extras.minus == result->finer) {
        mf_field_unref(self->shot.extras.minus);
        self->shot.extras = (MfViewExtras){0};
    }
    for (guint i = 0; result->warnings && i < result->warnings->len; i++)
        self->known_causes |= (guint64)1 << mf_advice_at(result->warnings, i)->cause;
    return self;
}

void mf_slider_film_free(gpointer self)
{
    MfSliderFilm *film = self;

    mf_document_free(film->document);
    mf_shot_clear(&film->shot);
    cairo_surface_destroy(film->last);
    g_string_free(film->warnings, TRUE);
    g_free(film);
}

char *mf_slider_film_warnings(const MfSliderFilm *self)
{
    return self->warnings->len ? g_strdup(self->warnings->str) : NULL;
}

static char *caption_of(const MfSliderFilm *self, double value)
{
    g_autofree char *amount = mf_amount_show(value, self->slide.param->unit);

    return g_strdup_printf("%s: %s", _(self->slide.param->label), amount);
}

/* Of what was said at @value. */
static char *paragraph_of(const MfSliderFilm *self, double value, const char *said)
{
    g_autofree char *caption = caption_of(self, value);
    g_autofree char *labelled = mf_report_labelled(said);

    return g_strjoin("\n", caption, labelled, NULL);
}

static void name_value(const MfSliderFilm *self, double value, GError **error)
{
    if (error && *error) {
        g_autofree char *said = (*error)->message;

        (*error)->message = paragraph_of(self, value, said);
    }
}

static MfScenario *scenario_at(MfSliderFilm *self, double value, GError **error)
{
    mf_document_set_number(self->document, self->slide.param, value);
    return mf_document_build(self->document, NULL, error);
}

static void note_warnings(MfSliderFilm *self, double value, const GPtrArray *warnings)
{
    for (guint i = 0; i < warnings->len; i++) {
        const MfAdvice *advice = mf_advice_at(warnings, i);
        const guint64 cause = (guint64)1 << advice->cause;
        g_autofree char *paragraph =
            self->known_causes & cause ? NULL : paragraph_of(self, value, advice->text);

        if (paragraph)
            g_string_append_printf(self->warnings, "%s%s", self->warnings->len ? "\n\n" : "",
                                   paragraph);
        self->known_causes |= cause;
    }
}

/* What the page will sample is booked, so that no field is marched twice. */
static MfRun *march(const MfScenario *scenario, const MfViewSettings *view, const MfPage *page,
                    const MfWatch *watch, GError **error)
{
    g_autoptr(MfRun) run = mf_levels_start(scenario, &(MfRunOptions){.frugal = TRUE, .held = TRUE});

    while (!mf_run_wait_for_plan(run, LOOK_S)) {
        if (!mf_watch_report(watch, 0, error))
            return NULL;
    }
    if (mf_run_field(run))
        mf_view_book(view, mf_run_field(run), page);
    mf_run_set_horizon(run, INFINITY);
    while (!mf_run_wait(run, LOOK_S)) {
        if (!mf_watch_report(watch, mf_run_progress(run), error))
            return NULL;
    }
    return mf_run_finish(run, error) ? g_steal_pointer(&run) : NULL;
}

/* The spans that a frame has taken. */
typedef struct {
    MfSpan colours, axes[MF_SIDE_COUNT], curve_values[MF_SIDE_COUNT];
} Scales;

static cairo_surface_t *paint(MfSliderFilm *self, double value, const MfPage *page, Scales *scales,
                              const MfWatch *watch, GError **error)
{
    g_autoptr(MfScenario) scenario = scenario_at(self, value, error);
    g_autoptr(MfRun) run = scenario ? march(scenario, &self->shot.view, page, watch, error) : NULL;

    if (!run)
        return NULL;

    MfShot shot = self->shot;
    MfField *field = mf_run_field(run);
    const MfViewPlan plan = mf_view_plan(&shot.view, field);

    shot.extras.warnings = mf_run_warnings(run);
    shot.extras.minus =
        mf_pins_field_for(&(MfPins){.field = shot.extras.minus}, field, &plan.section);
    if (self->settled)
        note_warnings(self, value, shot.extras.warnings);

    g_autoptr(MfFigure) figure = mf_shot_figure(&shot, field, scenario, watch, error);

    if (!figure)
        return NULL;

    g_autofree char *caption = caption_of(self, value);
    const gboolean titled = scenario->title && g_utf8_strlen(scenario->title, -1) <= LONGEST_TITLE;
    g_autofree char *title =
        titled ? g_strjoin(" · ", scenario->title, caption, NULL) : g_strdup(caption);

    mf_figure_set_title(figure, title);
    mf_figure_take_subtitle(figure, g_strdup(shot.extras.note));
    *scales = (Scales){.axes = {plan.frame.u.span, plan.frame.v.span}};
    for (MfSide side = 0; side < MF_SIDE_COUNT; side++) {
        MfChart *chart = mf_figure_transect(figure, side == MF_SIDE_BESIDE);

        if (!chart)
            continue;
        mf_chart_hold_values(chart, self->curve_values[side]);

        const MfFrame frame = mf_chart_frame(chart, (MfRect){0});

        scales->curve_values[side] = side == MF_SIDE_BESIDE ? frame.u.span : frame.v.span;
    }

    cairo_surface_t *image = mf_page_image(page, figure, watch, error);

    scales->colours = mf_figure_colour_range(figure);
    return image;
}

static void widen(MfSpan *span, MfSpan more)
{
    if (mf_span_is_empty(*span))
        *span = more;
    else if (!mf_span_is_empty(more))
        *span = (MfSpan){fmin(span->low, more.low), fmax(span->high, more.high)};
}

/* Whatever the view leaves automatic spans what both ends and the middle would take. */
static gboolean settle_scales(MfSliderFilm *self, const MfPage *page, const MfWatch *watch,
                              GError **error)
{
    Scales all = {0};

    for (int i = 0; i <= 2; i++) {
        const double value = mf_slide_value(&self->slide, i / 2.0, self->frames);
        Scales own = {0};
        cairo_surface_t *image = paint(self, value, page, &own, watch, error);

        name_value(self, value, error);
        if (!image)
            return FALSE;
        cairo_surface_destroy(image);
        widen(&all.colours, own.colours);
        for (MfSide side = 0; side < MF_SIDE_COUNT; side++) {
            widen(&all.axes[side], own.axes[side]);
            widen(&all.curve_values[side], own.curve_values[side]);
        }
    }
    self->shot.view.db_range = all.colours;
    for (MfSide side = 0; side < MF_SIDE_COUNT; side++) {
        self->shot.view.zoom_m[side] = all.axes[side];
        self->curve_values[side] = all.curve_values[side];
    }
    self->settled = TRUE;
    return TRUE;
}

cairo_surface_t *mf_slider_film_frame(gpointer self, double share, const MfPage *page,
                                      const MfWatch *watch, GError **error)
{
    MfSliderFilm *film = self;
    const double value = mf_slide_value(&film->slide, share, film->frames);

    if (!film->settled && !settle_scales(film, page, watch, error))
        return NULL;
    if (!film->last || value != film->last_value) {
        cairo_surface_destroy(film->last);
        film->last = paint(film, value, page, &(Scales){0}, watch, error);
        film->last_value = value;
        name_value(film, value, error);
    }
    return cairo_surface_reference(film->last);
}
