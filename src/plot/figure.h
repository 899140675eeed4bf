/* A page of heatmaps and charts under a title. It owns or references all that it shows, so it can
 * be built on one thread and handed to another; only one may use it at a time. */
#pragma once

#include "core/files/output.h"
#include "plot/chart.h"
#include "plot/colouring.h"
#include "plot/overlay.h"

/* In one heatmap; a larger one is stretched. */
#define MF_FIGURE_MOST_CELLS 12e6

typedef struct MfFigure MfFigure;

/* A heatmap. All but the field and the section may be left zero. */
typedef struct {
    MfField *field;
    MfField *minus; /* as in MfRasterSpec */
    MfSection section;
    MfSpan u, v; /* empty for the whole section */
    gboolean with_pml;
    MfColouring colouring;
    MfOverlays overlays;
    const MfCut *cut, *second_cut; /* their lines are drawn */
    GPtrArray *paths;              /* of MfTable, for mf_overlay_draw_path() */
    GPtrArray *warnings;           /* of MfAdvice, whose places are hatched */
} MfMap;

/* @title may be NULL. Panels fill rows of @columns, and the last takes the rest of its row. */
MfFigure *mf_figure_new(const char *title, int columns);
void mf_figure_free(MfFigure *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfFigure, mf_figure_free)

/* Each adds a panel under @caption, which may be NULL. The map is copied and the chart taken over.
 * Heatmaps of one quantity whose range is left empty share one fitted range. */
void mf_figure_add_map(MfFigure *self, const char *caption, const MfMap *map);
void mf_figure_add_chart(MfFigure *self, const char *caption, MfChart *chart);

/* A panel that draws itself, axes and all, within @bounds. The figure frees its data. */
typedef struct {
    void (*draw)(gpointer data, cairo_t *cr, const MfTheme *theme, MfRect bounds);
    gpointer data;
    GDestroyNotify free;
} MfPainter;

void mf_figure_add_painter(MfFigure *self, MfPainter painter);

/* Takes over @chart and joins it to the last panel, a heatmap: below it and sharing its u axis, or
 * if @beside, at its right and sharing its v axis. */
void mf_figure_add_transect(MfFigure *self, MfChart *chart, gboolean beside);

/* The chart that is joined to the last panel below it or @beside it, or NULL. Borrowed. */
MfChart *mf_figure_transect(MfFigure *self, gboolean beside);

/* The scenario file's text, which a PNG then carries. Copied. */
void mf_figure_set_scenario_text(MfFigure *self, const char *text);
const char *mf_figure_scenario_text(const MfFigure *self);

/* Copied; NULL for none. */
void mf_figure_set_title(MfFigure *self, const char *title);
const char *mf_figure_title(const MfFigure *self);

/* A line under the title, and hidden with it. Takes @subtitle. */
void mf_figure_take_subtitle(MfFigure *self, char *subtitle);

/* Lays the same panels out in another number of columns. */
void mf_figure_set_columns(MfFigure *self, int columns);
int mf_figure_panel_count(const MfFigure *self);

/* The charts, transects included, in their order. */
int mf_figure_chart_count(const MfFigure *self);
const MfChart *mf_figure_chart(const MfFigure *self, int index);

/* Books with their fields, whose runs are held, what the next function will sample. */
void mf_figure_book(const MfFigure *self, const MfTheme *theme, double width, double height);

/* Samples the heatmaps for a page of this size, at @density cells to the unit. It can take a
 * second: a window calls it on a worker. @watch may be NULL. Fails only when cancelled. */
gboolean mf_figure_prepare(MfFigure *self, const MfTheme *theme, double width, double height,
                           double density, const MfWatch *watch, GError **error);

/* The range of the last panel's colours, fitted or not, once it is prepared. */
MfSpan mf_figure_colour_range(const MfFigure *self);

/* Draws at the origin with no background. Heatmaps prepared for another size are stretched. */
void mf_figure_draw(MfFigure *self, cairo_t *cr, const MfTheme *theme, double width, double height);
