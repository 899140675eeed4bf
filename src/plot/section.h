/* The axes of a plane through a field. */
#pragma once

#include "core/run/field.h"
#include "plot/frame.h"

/* A frame with no area that shows all of @section: depth runs downward and height upward. */
MfFrame mf_section_frame(const MfField *field, const MfSection *section, gboolean with_pml);

/* The v of @cut, which runs along u, at @u_m. */
double mf_cut_v_m(const MfScenario *scenario, const MfCut *cut, double u_m);

/* Whether a sample of |field|² = @power at (@u_m, @v_m) in the domain is to be hatched: it is not
 * computed, and does not lie in the ground, a building or land, where there is nothing to compute.
 */
gboolean mf_section_is_uncomputed(const MfField *field, const MfSection *section, double u_m,
                                  double v_m, double power);

/* Such as "Plan at a depth of 30 m", or NULL where there is only one plane. The caller frees it. */
char *mf_section_describe(const MfScenario *scenario, const MfSection *section);

/* Such as "At a height of 30 m". The caller frees it. */
char *mf_cut_describe(const MfScenario *scenario, const MfCut *cut);

/* The frequency and the source, such as "25 Hz, source at a depth of 100 m", after @subject if that
 * is not NULL. The caller frees it. */
char *mf_source_describe(const MfScenario *scenario, const char *subject);

/* The same with the pulse, whose duration has been chosen, in place of the frequency. */
char *mf_pulse_source_describe(const MfScenario *scenario, const char *subject);
