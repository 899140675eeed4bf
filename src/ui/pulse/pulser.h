/* Keeps a pulse in step with a draft, while the view is on its page. A costly one waits after its
 * forecast. Like a run, a pulse is polled and never calls back.
 *
 * Signals:
 *   "changed"   its state is another
 *   "wave"      before that, if the wave, the delays or the warnings are others */
#pragma once

#include "core/pulse/pulse.h"
#include "ui/jobs.h"
#include "ui/view/view.h"

#define MF_TYPE_PULSER (mf_pulser_get_type())
G_DECLARE_FINAL_TYPE(MfPulser, mf_pulser, MF, PULSER, GObject)

typedef struct {
    MfWave *wave;        /* the newest, or NULL. A worker must have a copy */
    gboolean current;    /* it is of the draft as it stands */
    MfTable *delays;     /* the modes', for that wave; or NULL */
    GPtrArray *warnings; /* of MfAdvice; NULL until the pulse is finished */
    char *problem;       /* why there is no pulse, or NULL */
    MfStudyProgress progress;
    const MfPulseForecast *held; /* NULL unless it waits to be told to go on */
} MfPulserState;

/* Disposing of it ends its work. */
MfPulser *mf_pulser_new(MfView *view, MfJobs *jobs);

/* Borrowed until the next change. */
const MfPulserState *mf_pulser_state(MfPulser *self);

/* For a pulse that is held. Edits that make it up to twice as costly then go on unasked. */
void mf_pulser_go_on(MfPulser *self);

/* The state in a line. The caller frees it. */
char *mf_pulser_describe(MfPulser *self);
