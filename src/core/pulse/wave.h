/* A pulse in time, summed from the frequencies that are done. Times count from when the pulse's
 * centre left. Values are relative to the source, whose peak at 1 m is 1; for radio they are those
 * of the electric field. It keeps what it has worked out, so only one thread may use it at a time.
 */
#pragma once

#include "core/pulse/signal.h"
#include "core/run/field.h"

typedef struct MfWave MfWave;

void mf_wave_free(MfWave *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MfWave, mf_wave_free)

/* Another for another thread. The two share their spectra. */
MfWave *mf_wave_copy(const MfWave *self);

/* If not, the pulse is longer than it will be, and an arrival may be at the wrong time. */
gboolean mf_wave_is_final(const MfWave *self);

/* A chirp or a file that lasts far longer than its echoes is marched as a click of the same band.
 * The arrival is still that of the whole, but the lines and the frames are the click's. */
gboolean mf_wave_is_click(const MfWave *self);

/* The scenario, with pulse.at_m and the other automatic keys of the pulse filled in. Borrowed. */
const MfScenario *mf_wave_scenario(const MfWave *self);

/* At the receiver: pulse.at_m along the receiver's line. */
typedef struct {
    MfSignal *sent, *received;
    /* What would arrive if the source sent all its frequencies in phase, so that a chirp is
     * compressed. Its envelope squared is the delay profile. */
    MfSignal *profile;
    int frequencies;
    double window_s;
    MfInterval shown_s; /* holds what arrives, with a little quiet on each side */
    double direct_s;    /* by the straight line, at the fastest speed in the water or the air */
    double peak_s;
    double peak_db, exposure_db;
    double weighted_db;                    /* the exposure after spectrum.weighting, or NAN */
    const char *peak_unit, *exposure_unit; /* static, and translated */
    /* Of the delay profile. The spread is its rms, with the pulse's own length taken out. */
    double mean_delay_s, delay_spread_s;
    double own_spread_s; /* that length: a smaller spread may be mere interference */
} MfArrival;

/* Such as "1.2 ns"; or "< 50 ns" for one that the pulse is too long to show. */
char *mf_arrival_show_spread(const MfArrival *self);

/* Borrowed. */
const MfArrival *mf_wave_arrival(MfWave *self);

/* These two need MfPulseOptions.lines. The first is against z at the receiver's range. The second
 * is against x along the receiver's line, its time is less x / mf_wave_speed_m_s(), and each range
 * is relative to its own greatest. */
MfGram *mf_wave_against_depth(MfWave *self);
MfGram *mf_wave_against_range(MfWave *self);

/* The fastest speed in the water or the air. */
double mf_wave_speed_m_s(const MfWave *self);

/* The rest needs MfPulseOptions.frames. */

/* The field at the strongest frequency, for its axes and overlays. Borrowed. */
MfField *mf_wave_field(const MfWave *self);
const MfSection *mf_wave_section(const MfWave *self);
MfAxis mf_wave_rows(const MfWave *self);

/* From just before the pulse leaves until it has passed the end of the range. */
MfInterval mf_wave_times_s(MfWave *self);

/* The x that a frame shows at @time_s if it travels with the pulse. Its width does not change, and
 * it stays within the range. */
MfInterval mf_wave_travelling_m(MfWave *self, double time_s);

/* Whether frames with columns @step_m apart can show the wave fronts. */
gboolean mf_wave_has_fronts(const MfWave *self, double step_m);

/* Writes the wave at @time_s, at [i · rows + j] for each x_i of @x and each of mf_wave_rows(). With
 * @fronts that is the analytic signal, whose real part is the wave. Without, it is real: the root
 * of the envelope's mean square across the column. NAN is not computed, and must be hatched. */
void mf_wave_frame(MfWave *self, double time_s, const MfAxis *x, gboolean fronts,
                   float complex *values);
