#pragma once

#include "core/import/charts/site.h"
#include "core/import/charts/source.h"
#include "core/map/region.h"

enum {
    MF_REGION_KNOTS = 65
};

struct MfRegion {
    MfScenario *scenario;
    double accuracy_db;
    double side_m; /* the square that is known reaches this far from the source */

    MfRelief *chart;    /* all of it, or NULL */
    MfRelief *window;   /* the part round the source, thinned if that is vast */
    MfRelief *grid;     /* what runs are laid on: one of those, or made for them; or NULL */
    MfPlacement origin; /* in the chart's coordinates; its bearing is that of the map's east */
    MfPlacement earth;  /* the same in degrees, where that is known */
    /* The chart's coordinates over the square, which spares each sample the trigonometry. */
    double knots[MF_REGION_KNOTS][MF_REGION_KNOTS][2];
};

/* The grid for the runs of @self, whose other members are set. @box holds the square that is known.
 * NULL if they need none. */
MfRelief *mf_region_make_grid(const MfRegion *self, MfMapBox box);
