/* What the files of `marchfield-cli map` share. */
#pragma once

#include "cli/drawing.h"
#include "cli/sweep.h"
#include "core/map/coverage.h"
#include "core/map/map-export.h"

typedef struct {
    /* As typed. The sweep holds the scenario's name, its overrides, the picture's flags, --work and
     * --print-commands; its runs are the map's pieces. */
    MfSweep sweep;
    const char *csv, *geotiff, *kmz, *geojson, *stats;
    const char *threads, *radials, *piece, *link;
    gboolean plan;

    MfDocument *document;
    MfRegion *region;
    MfDrawing drawing;
    MfCoverageOptions options;
    MfMapReport report;
} MfMapJob;

/* Writes @figure as each picture that is asked for. */
gboolean mf_map_job_draw(const MfMapJob *self, MfFigure *figure, GError **error);

/* Writes the report if --stats asks for it. */
gboolean mf_map_job_report(const MfMapJob *self, GError **error);

/* All of --link. */
gboolean mf_map_job_link(MfMapJob *self, GError **error);
