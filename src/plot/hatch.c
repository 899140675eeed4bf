#include "plot/hatch.h"

#include "plot/text.h"

#include <glib/gi18n.h>
#include <math.h>

static const struct {
    const char *name;
    MfColour colour;
    double spacing, slope;
} HATCHES[] = {
    /* Translators: these three name hatching in a legend, which has room for two words of about 10
       letters. */
    [MF_HATCH_UNCOMPUTED] = {N_("Not computed"), {0.55, 0.55, 0.57, 1}, 6, 1},
    [MF_HATCH_WARNED] = {N_("Less reliable"), {1, 0.5, 0.05, 0.55}, 10, -1},
    [MF_HATCH_FAINT] = {N_("Too faint"), {0.6, 0.6, 0.62, 1}, 0.5, 1},
    [MF_HATCH_PML] = {N_("PML"), {0.7, 0.7, 0.7, 0.45}, 10, -1},
};

const char *mf_hatch_name(MfHatch hatch)
{
    return _(HATCHES[hatch].name);
}

void mf_hatch_fill(cairo_t *cr, const MfTheme *theme, MfRect rect, MfHatch hatch)
{
    const double spacing = HATCHES[hatch].spacing * theme->scale;
    const double slope = HATCHES[hatch].slope;
    const double first = rect.x - rect.height;

    cairo_save(cr);
    cairo_new_path(cr);
    cairo_rectangle(cr, rect.x, rect.y, rect.width, rect.height);
    cairo_clip(cr);
    for (int i = 0; first + i * spacing < rect.x + rect.width + rect.height; i++) {
        cairo_move_to(cr, first + i * spacing, rect.y);
        cairo_rel_line_to(cr, slope * rect.height, rect.height);
    }
    mf_colour_use(cr, HATCHES[hatch].colour);
    cairo_set_line_width(cr, 0.8 * theme->scale);
    cairo_stroke(cr);
    cairo_restore(cr);
}

void mf_hatch_draw_sample(cairo_t *cr, const MfTheme *theme, MfRect rect, MfHatch hatch)
{
    mf_hatch_fill(cr, theme, rect, hatch);
    cairo_rectangle(cr, rect.x, rect.y, rect.width, rect.height);
    mf_colour_use(cr, HATCHES[hatch].colour);
    cairo_set_line_width(cr, 0.8 * theme->scale);
    cairo_stroke(cr);
}

void mf_hatch_draw_key(cairo_t *cr, const MfTheme *theme, const MfRect *bar, MfHatch hatch)
{
    const double line = mf_theme_line(theme);
    const double y = bar->y + bar->height + (hatch == MF_HATCH_WARNED ? 2.35 : 1.05) * line;
    const double x = bar->x + bar->width + 0.3 * line;
    /* There is room for one word of full size on each of two lines. */
    g_auto(GStrv) words = g_strsplit(mf_hatch_name(hatch), " ", 2);
    const int count = (int)g_strv_length(words);

    cairo_save(cr);
    mf_hatch_draw_sample(cr, theme, (MfRect){bar->x, y - 0.5 * line, bar->width, line}, hatch);
    mf_colour_use(cr, theme->text);
    for (int i = 0; i < count; i++) {
        MfTextStyle style = {.align_y = 0.5, .size = 0.9, .room = 3.6 * line};

        style.size = mf_text_size_to_fit(cr, theme, words[i], style);
        mf_text_draw(cr, theme, words[i], x, y + (i - (count - 1) / 2.0) * 0.64 * line, style);
    }
    cairo_restore(cr);
}

static gboolean holds(MfInterval interval, double value)
{
    return value >= interval.low && value <= interval.high;
}

gboolean mf_warning_place(const MfAdvice *warning, const MfScenario *scenario,
                          const MfSection *section, MfSpan *u, MfSpan *v)
{
    const MfInterval range = warning->range;
    const MfInterval across = warning->across;
    const gboolean vertical = mf_traits(scenario)->has_plan && section->plane != MF_PLANE_PLAN;

    *u = section->plane == MF_PLANE_ACROSS ? across : range;
    *v = vertical ? (MfSpan){-INFINITY, INFINITY} : across;
    if (holds(range, 0) && holds(range, scenario->domain.range_m) && isinf(across.low) &&
        isinf(across.high))
        return FALSE;
    return !vertical || holds(section->plane == MF_PLANE_ACROSS ? range : across, section->at_m);
}

void mf_hatch_draw_warnings(cairo_t *cr, const MfTheme *theme, const MfFrame *frame,
                            const MfRect *bar, const MfScenario *scenario, const MfSection *section,
                            const GPtrArray *warnings)
{
    gboolean any = FALSE;

    cairo_new_path(cr);
    for (guint i = 0; warnings && i < warnings->len; i++) {
        MfSpan u;
        MfSpan v;

        if (!mf_warning_place(mf_advice_at(warnings, i), scenario, section, &u, &v))
            continue;
        u = (MfSpan){fmax(u.low, frame->u.span.low), fmin(u.high, frame->u.span.high)};
        v = (MfSpan){fmax(v.low, frame->v.span.low), fmin(v.high, frame->v.span.high)};
        if (mf_span_is_empty(u) || mf_span_is_empty(v))
            continue;

        const double x = mf_frame_x(frame, u.low);
        const double y[] = {mf_frame_y(frame, v.low), mf_frame_y(frame, v.high)};

        cairo_rectangle(cr, x, fmin(y[0], y[1]), mf_frame_x(frame, u.high) - x, fabs(y[1] - y[0]));
        any = TRUE;
    }
    if (!any)
        return;
    cairo_save(cr);
    cairo_clip(cr);
    mf_hatch_fill(cr, theme, frame->area, MF_HATCH_WARNED);
    cairo_restore(cr);
    mf_hatch_draw_key(cr, theme, bar, MF_HATCH_WARNED);
}
