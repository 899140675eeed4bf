/* What a command draws: the scenario's view, as the flags change it. */
#pragma once

#include "cli/view.h"
#include "core/run/run.h"
#include "core/scenario/document.h"
#include "plot/page.h"

typedef struct {
    const char *png, *svg, *pdf; /* as typed */
    MfViewSettings view;
    MfPage page;
    MfTable *measured; /* or NULL */
    gboolean turned;   /* the sign of the measurements */
} MfDrawing;

/* The three GOptionEntries that ask for a picture. */
/* clang-format off */
#define MF_DRAWING_ENTRIES(self) \
    {"png", 0, 0, G_OPTION_ARG_FILENAME, &(self)->png, N_("Draw a PNG that carries the scenario"), "OUT"}, \
    {"svg", 0, 0, G_OPTION_ARG_FILENAME, &(self)->svg, N_("Draw an SVG"), "OUT"}, \
    {"pdf", 0, 0, G_OPTION_ARG_FILENAME, &(self)->pdf, N_("Draw a PDF"), "OUT"}
/* clang-format on */

static inline gboolean mf_drawing_is_wanted(const MfDrawing *self)
{
    return self->png || self->svg || self->pdf;
}

/* Start with all zero but the paths. @selection is what @flags ask of @scenario. */
gboolean mf_drawing_init(MfDrawing *self, const MfViewFlags *flags, const MfSelection *selection,
                         const MfScenario *scenario, GError **error);
void mf_drawing_clear(MfDrawing *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MfDrawing, mf_drawing_clear)

/* What a PNG carries: @document with @view. */
char *mf_drawing_scenario_text(const MfViewSettings *view, const MfDocument *document);

/* The figure of @run, or of how far it lies from @finer if that is not NULL. As a PNG it carries
 * @document with this view. */
MfFigure *mf_drawing_figure(const MfDrawing *self, const MfDocument *document, MfRun *run,
                            MfRun *finer, GError **error);

/* Does nothing for a NULL @path. */
gboolean mf_drawing_write(const MfDrawing *self, MfFigure *figure, MfPageFormat format,
                          const char *path, GError **error);

/* As each picture that is asked for. */
gboolean mf_drawing_write_all(const MfDrawing *self, MfFigure *figure, GError **error);

/* The range that the colour bar would be fitted to, from a preview of @scenario. */
gboolean mf_drawing_fit(const MfDrawing *self, const MfScenario *scenario, MfInterval *range,
                        GError **error);
