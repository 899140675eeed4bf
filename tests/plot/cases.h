/* The parts of the painter's test program, and what they share. */
#pragma once

#include "../support/runs.h"
#include "insight/subject.h"

#include <cairo.h>

void add_axis_tests(void);
void add_chart_tests(void);
void add_raster_tests(void);
void add_hatch_tests(void);
void add_pulse_tests(void);
void add_page_tests(void);
void add_insight_tests(void);

/* As run_of(). */
MfSubject *subject_of(const char *file, const char *const *overrides);

/* The automatic wedge out to 8 km, run once. Borrowed. */
const MfSubject *short_wedge(void);

/* A context on a new white image, which it owns. */
cairo_t *new_canvas(int width, int height);

/* 0xAARRGGBB. */
guint32 pixel_at(cairo_surface_t *image, double x, double y);

/* The largest difference of a channel. */
int pixel_distance(guint32 a, guint32 b);
guint32 pixel_of_colour(double red, double green, double blue);
