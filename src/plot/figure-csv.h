/* The points of a figure's charts as one tidy table. */
#pragma once

#include "plot/figure.h"

/* A column "curve" names each row's series. It is followed by one column for each key of a scale,
 * which is empty in the rows of curves that do not use it. Gaps have no row. */
GBytes *mf_figure_csv(const MfFigure *figure);
