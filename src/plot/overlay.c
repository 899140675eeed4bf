#include "plot/overlay.h"

#include "core/scenario/environment.h"
#include "core/scenario/kind.h"
#include "plot/contours.h"
#include "plot/hatch.h"
#include "plot/pen.h"
#include "plot/text.h"

#include <glib/gi18n.h>
#include <math.h>

static const MfColour SAND = {0.93, 0.84, 0.68, 1};
static const MfColour WHITE = {1, 1, 1, 1};

/* Keeps a coordinate within cairo's reach, but out of sight if it was. */
static double near_x(const MfFrame *frame, double u)
{
    return fmin(fmax(mf_frame_x(frame, u), frame->area.x - 50),
                frame->area.x + frame->area.width + 50);
}

static double near_y(const MfFrame *frame, double v)
{
    return fmin(fmax(mf_frame_y(frame, v), frame->area.y - 50),
                frame->area.y + frame->area.height + 50);
}

static void trace_rule(cairo_t *cr, const MfFrame *frame, gboolean at_u, double at)
{
    cairo_move_to(cr, at_u ? near_x(frame, at) : frame->area.x,
                  at_u ? frame->area.y : near_y(frame, at));
    cairo_rel_line_to(cr, at_u ? 0 : frame->area.width, at_u ? frame->area.height : 0);
}

/* The v of the ground or the seabed at @u_m in a vertical section. */
static double boundary_m(const MfScenario *scenario, const MfSection *section, double u_m)
{
    const gboolean across = section->plane == MF_PLANE_ACROSS;

    return mf_traits(scenario)->boundary_m(scenario, across ? section->at_m : u_m,
                                           across ? u_m : section->at_m);
}

static void trace_boundary(cairo_t *cr, const MfFrame *frame, const MfScenario *scenario,
                           const MfSection *section, double offset_m)
{
    const int steps = (int)ceil(frame->area.width);

    cairo_new_sub_path(cr);
    for (int i = 0; i <= steps; i++) {
        const double x = frame->area.x + frame->area.width * i / steps;

        cairo_line_to(
            cr, x, near_y(frame, boundary_m(scenario, section, mf_frame_u(frame, x)) + offset_m));
    }
}

static void fill_under_boundary(cairo_t *cr, const MfFrame *frame, const MfScenario *scenario,
                                const MfSection *section, MfColour colour)
{
    const double foot = frame->area.y + frame->area.height + 50;

    trace_boundary(cr, frame, scenario, section, 0);
    cairo_line_to(cr, frame->area.x + frame->area.width, foot);
    cairo_line_to(cr, frame->area.x, foot);
    mf_colour_use(cr, colour);
    cairo_fill(cr);
}

/* The height of something that stands on the ground at @x_m, or 0. */
typedef double Cover(const MfScenario *scenario, double x_m);

static double woods_m(const MfScenario *scenario, double x_m)
{
    return mf_environment_woods(scenario, x_m).height_m;
}

/* A strip for each pixel, from the ground up to @cover. */
static void fill_cover(cairo_t *cr, const MfFrame *frame, const MfScenario *scenario, Cover *cover,
                       MfColour colour)
{
    for (int i = 0; i < frame->area.width; i++) {
        const double x_m = mf_frame_u(frame, frame->area.x + i + 0.5);
        const double ground_m = mf_environment_ground_m(scenario, x_m);
        const double top = near_y(frame, ground_m + cover(scenario, x_m));

        if (cover(scenario, x_m) > 0)
            cairo_rectangle(cr, frame->area.x + i, top, 1, near_y(frame, ground_m) + 1 - top);
    }
    mf_colour_use(cr, colour);
    cairo_fill(cr);
}

/* Where the ground is part water and part land, a line along it says which. */
static void draw_shores(cairo_t *cr, const MfTheme *theme, const MfFrame *frame,
                        const MfScenario *scenario)
{
    const int steps = (int)ceil(frame->area.width);
    int wet = 0;

    for (int i = 0; i < steps; i++)
        wet += mf_environment_is_water(scenario, scenario->domain.range_m * (i + 0.5) / steps);
    for (int water = 0; water < 2 && wet > 0 && wet < steps; water++) {
        for (int i = 0; i < steps; i++) {
            const double x_m = mf_frame_u(frame, frame->area.x + i + 0.5);

            if (!mf_environment_is_water(scenario, x_m) == !water)
                cairo_rectangle(cr, frame->area.x + i,
                                near_y(frame, mf_environment_ground_m(scenario, x_m)) -
                                    3 * theme->scale,
                                1, 6 * theme->scale);
        }
        mf_colour_use(cr, water ? theme->water : theme->ground);
        cairo_fill(cr);
    }
}

static void draw_terrain(cairo_t *cr, const MfTheme *theme, const MfFrame *frame,
                         const MfScenario *scenario, const MfSection *section)
{
    const MfTable *edges = scenario->ground.knife_edges;

    for (int i = 0; edges && i < edges->rows; i++) {
        const double x_m = mf_table_at(edges, i, 0);

        cairo_move_to(cr, near_x(frame, x_m),
                      near_y(frame, mf_environment_ground_m(scenario, x_m)));
        cairo_line_to(cr, near_x(frame, x_m), near_y(frame, mf_table_at(edges, i, 1)));
    }
    mf_pen_stroke_edged(cr, theme, theme->ground, 3);
    /* Waves enter a wood, so its field shows through. */
    fill_cover(cr, frame, scenario, woods_m, (MfColour){0.25, 0.55, 0.15, 0.6});
    fill_cover(cr, frame, scenario, mf_environment_roof_m, (MfColour){0.6, 0.6, 0.62, 1});
    fill_under_boundary(cr, frame, scenario, section, theme->ground);
    draw_shores(cr, theme, frame, scenario);
}

/* The layers of @seabed, from @start_m to its end, and the line down which the next takes over. */
static void draw_layers(cairo_t *cr, const MfTheme *theme, const MfFrame *frame,
                        const MfScenario *scenario, const MfSection *section,
                        const MfSeabed *seabed, double start_m)
{
    const double left = near_x(frame, start_m);
    const double right = near_x(frame, seabed->end_m);
    double below_m = 0;

    cairo_save(cr);
    cairo_rectangle(cr, left, frame->area.y, right - left, frame->area.height);
    cairo_clip(cr);
    for (int i = 0; i < seabed->layers; i++) {
        below_m += mf_seabed_layer(seabed, i).thickness_m;
        trace_boundary(cr, frame, scenario, section, below_m);
    }
    mf_pen_stroke_edged(cr, theme, mf_colour_faded(SAND, 0.8), 0.7);
    cairo_restore(cr);
    if (seabed->end_m < scenario->domain.range_m) {
        cairo_move_to(cr, right, near_y(frame, boundary_m(scenario, section, seabed->end_m)));
        cairo_line_to(cr, right, near_y(frame, INFINITY));
        mf_pen_stroke_edged(cr, theme, mf_colour_faded(SAND, 0.8), 0.7);
    }
}

/* Sound enters the seabed, so its field shows through the tint. */
static void draw_seabed(cairo_t *cr, const MfTheme *theme, const MfFrame *frame,
                        const MfScenario *scenario, const MfSection *section)
{
    MfSeabed seabed = mf_environment_seabed(scenario, 0);
    double start_m = -INFINITY;

    fill_under_boundary(cr, frame, scenario, section, mf_colour_faded(theme->ground, 0.4));
    trace_boundary(cr, frame, scenario, section, 0);
    mf_pen_stroke_edged(cr, theme, SAND, 1.8);
    do {
        draw_layers(cr, theme, frame, scenario, section, &seabed, start_m);
        start_m = seabed.end_m;
    } while (mf_environment_next_seabed(scenario, &seabed));
}

/* The layer from @inner_m to @outer_m, which are values of u if @at_u, else of v. */
static void draw_layer(cairo_t *cr, const MfTheme *theme, const MfFrame *frame, gboolean at_u,
                       double inner_m, double outer_m)
{
    double (*place)(const MfFrame *, double) = at_u ? mf_frame_x : mf_frame_y;
    MfRect rect = frame->area;
    double *start = at_u ? &rect.x : &rect.y;
    double *size = at_u ? &rect.width : &rect.height;
    const double end = fmin(*start + *size, fmax(place(frame, inner_m), place(frame, outer_m)));

    *start = fmax(*start, fmin(place(frame, inner_m), place(frame, outer_m)));
    *size = end - *start;
    if (!(*size > 0))
        return;
    mf_hatch_fill(cr, theme, rect, MF_HATCH_PML);
    trace_rule(cr, frame, at_u, inner_m);
    mf_pen_stroke_edged(cr, theme, mf_colour_faded(WHITE, 0.7), 0.8);
    if (*size < 0.7 * mf_theme_line(theme))
        return;
    mf_colour_use(cr, theme->text);
    mf_text_draw(
        cr, theme, mf_hatch_name(MF_HATCH_PML), rect.x + rect.width / 2, rect.y + rect.height / 2,
        (MfTextStyle){.align_x = 0.5, .align_y = 0.5, .size = 0.7, .upright = at_u, .plate = TRUE});
}

static void draw_pml(cairo_t *cr, const MfTheme *theme, const MfFrame *frame, const MfModel *model,
                     const MfSection *section)
{
    const MfGrid *grid = &model->plan.grid;
    const gboolean at_u = section->plane == MF_PLANE_ACROSS;

    if (!(grid->pml_width_m > 0) ||
        (mf_traits(model->plan.chosen)->has_plan && section->plane == MF_PLANE_ALONG))
        return;
    draw_layer(cr, theme, frame, at_u, grid->high_m, grid->high_m + grid->pml_width_m);
    if (grid->edge == MF_EDGE_PML && model->plan.demand.buried_m == 0)
        draw_layer(cr, theme, frame, at_u, grid->low_m, grid->low_m - grid->pml_width_m);
}

static gboolean is_in_reach(const MfFrame *frame, double x, double y)
{
    const MfRect reach = {frame->area.x - 1, frame->area.y - 1, frame->area.width + 2,
                          frame->area.height + 2};

    return mf_rect_contains(&reach, x, y);
}

static void draw_source(cairo_t *cr, const MfTheme *theme, const MfFrame *frame,
                        const MfScenario *scenario, const MfSection *section)
{
    const double v_m =
        section->plane == MF_PLANE_PLAN ? 0 : mf_traits(scenario)->source_z_m(scenario);
    const double x = mf_frame_x(frame, 0);
    const double y = mf_frame_y(frame, v_m);
    /* A section that misses the source shows where it lies behind, as a ring. */
    const gboolean behind = section->plane != MF_PLANE_PLAN && section->at_m != 0;

    if (!is_in_reach(frame, x, y))
        return;
    cairo_new_path(cr);
    cairo_arc(cr, x, y, 3.6 * theme->scale, 0, 2 * G_PI);
    if (!behind) {
        cairo_set_source_rgb(cr, 0.88, 0.11, 0.14);
        cairo_fill_preserve(cr);
    }
    mf_pen_stroke_edged(cr, theme, WHITE, 1.2);
}

void mf_overlay_draw(cairo_t *cr, const MfTheme *theme, const MfFrame *frame, const MfField *field,
                     const MfSection *section, MfOverlays overlays)
{
    const MfScenario *scenario = mf_field_plan(field)->chosen;
    const gboolean ground = (overlays & MF_OVERLAY_GROUND) != 0;

    cairo_save(cr);
    mf_frame_clip(frame, cr);
    if (section->plane == MF_PLANE_PLAN)
        mf_contours_draw(cr, theme, frame, scenario, ground, (overlays & MF_OVERLAY_CONTOURS) != 0);
    else if (ground && !mf_traits(scenario)->at_sea)
        draw_terrain(cr, theme, frame, scenario, section);
    else if (ground)
        draw_seabed(cr, theme, frame, scenario, section);
    if (overlays & MF_OVERLAY_PML)
        draw_pml(cr, theme, frame, mf_field_model(field), section);
    cairo_restore(cr);

    /* The source stands on the frame's edge, so its mark is not clipped. */
    cairo_save(cr);
    if (overlays & MF_OVERLAY_SOURCE)
        draw_source(cr, theme, frame, scenario, section);
    cairo_restore(cr);
}

void mf_overlay_draw_receiver(cairo_t *cr, const MfTheme *theme, const MfFrame *frame, double u_m,
                              double v_m)
{
    const double x = mf_frame_x(frame, u_m);
    const double y = mf_frame_y(frame, v_m);
    const double size = 4.5 * theme->scale;

    if (!is_in_reach(frame, x, y))
        return;
    cairo_save(cr);
    cairo_move_to(cr, x, y + size);
    cairo_line_to(cr, x - size, y - 0.7 * size);
    cairo_line_to(cr, x + size, y - 0.7 * size);
    cairo_close_path(cr);
    cairo_set_source_rgb(cr, 0.1, 0.1, 0.12);
    cairo_fill_preserve(cr);
    mf_pen_stroke_edged(cr, theme, WHITE, 1.2);
    cairo_restore(cr);
}

void mf_overlay_draw_cut(cairo_t *cr, const MfTheme *theme, const MfFrame *frame,
                         const MfScenario *scenario, const MfCut *cut, gboolean active)
{
    cairo_save(cr);
    mf_frame_clip(frame, cr);
    if (cut->kind == MF_CUT_ABOVE_GROUND)
        trace_boundary(cr, frame, scenario, &cut->section, cut->at_m);
    else
        trace_rule(cr, frame, cut->kind == MF_CUT_ALONG_V, cut->at_m);
    /* White dashes in a black line: one of the two stands out from any colour. */
    cairo_set_source_rgba(cr, 0, 0, 0, 0.85);
    cairo_set_line_width(cr, (active ? 3.4 : 1.8) * theme->scale);
    cairo_stroke_preserve(cr);
    if (!active)
        mf_pen_set_dash(cr, theme, 6, 5);
    mf_colour_use(cr, WHITE);
    cairo_set_line_width(cr, (active ? 1.8 : 1.1) * theme->scale);
    cairo_stroke(cr);
    cairo_restore(cr);
}

void mf_overlay_draw_path(cairo_t *cr, const MfTheme *theme, const MfFrame *frame,
                          const MfTable *path, MfColour colour)
{
    cairo_save(cr);
    mf_frame_clip(frame, cr);
    mf_pen_trace(cr, frame, path, FALSE);
    mf_pen_stroke_edged(cr, theme, colour, 0.8);
    cairo_restore(cr);
}

void mf_overlay_draw_note(cairo_t *cr, const MfTheme *theme, const MfFrame *frame, const char *note)
{
    const double line = mf_theme_line(theme);

    cairo_save(cr);
    mf_frame_clip(frame, cr);
    mf_colour_use(cr, theme->text);
    mf_text_draw(cr, theme, note, frame->area.x + frame->area.width - 0.6 * line,
                 frame->area.y + 0.4 * line,
                 (MfTextStyle){.align_x = 1,
                               .size = 0.88,
                               .room = fmax(1, frame->area.width - 1.2 * line),
                               .plate = TRUE});
    cairo_restore(cr);
}
