/* Writes what a window shows to a file or the clipboard, on a worker. Only the full run of the
 * draft as it stands is ever exported: a request waits for it, and is dropped, with a message, if
 * it does not come. */
#pragma once

#include "ui/export/slider-film.h"
#include "ui/files/prompts.h"
#include "ui/insight/exhibit.h"

typedef enum {
    MF_EXPORT_FIGURE,
    MF_EXPORT_FIELD,
    MF_EXPORT_BELOW, /* the two transects */
    MF_EXPORT_BESIDE,
    MF_EXPORT_CURVES, /* every curve of the transects, as plotted */
    MF_EXPORT_FILM,
} MfExportContent;

typedef struct {
    MfExportContent content;
    MfPage page;     /* for a figure or a film */
    gboolean numpy;  /* for a field or a transect: NPY, not CSV */
    double every_m;  /* likewise; 0 for as finely as the fringes need */
    double length_s; /* of a film */
    MfSlide slide;   /* likewise, unless it has another subject */
} MfExport;

/* What a film shows, other than a slider's sweep. */
typedef struct {
    const char *label;  /* translated */
    MfFrameFunc *frame; /* runs on a worker */
    gpointer data;
    GDestroyNotify free; /* runs on the main thread; may be NULL */
} MfFilmSubject;

/* With a NULL @path, a PNG figure goes to the clipboard. */
void mf_export_start(const MfWindowParts *parts, const MfExport *export, const char *path);

/* Writes a teaching view, which waits for no run. */
void mf_export_exhibit(const MfWindowParts *parts, MfExhibit *exhibit, MfPageFormat format,
                       const char *path);

/* Takes over the data of @subject, and waits for no run. */
void mf_export_film(const MfWindowParts *parts, const MfExport *export,
                    const MfFilmSubject *subject, const char *path);

/* Asks where to export, suggesting the scenario's title with @ending beside the last export.
 * @endings are those that may be typed instead, and @chosen is given @dialog. */
void mf_export_ask_file(const MfWindowParts *parts, GtkWindow *dialog, const char *ending,
                        const char *const *endings, MfFileChosen *chosen);

/* Tells the user how the export to @path ended. The next one is then offered beside it. */
void mf_export_report(const MfWindowParts *parts, const char *path, const GError *error);

/* The size and shade that pictures were last exported in. */
MfPage mf_export_last_page(void);
