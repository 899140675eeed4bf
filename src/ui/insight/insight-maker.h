/* Makes teaching views on a worker, one at a time, always ending on the last that was asked for. */
#pragma once

#include "ui/insight/exhibit.h"

typedef struct MfInsightMaker MfInsightMaker;

/* Both are called on the main thread. */
typedef struct {
    /* A view of the present topic, borrowed. One that failed has the reason as its summary. */
    void (*made)(void *data, MfExhibit *exhibit);
    /* A few times a second while a slow one is made, and with −1 at its end. */
    void (*progress)(void *data, double share);
} MfMakerListener;

MfInsightMaker *mf_insight_maker_new(const MfMakerListener *listener, void *data);
void mf_insight_maker_free(MfInsightMaker *self);

/* References the request's subjects. */
void mf_insight_maker_ask(MfInsightMaker *self, const MfInsightRequest *request);

/* Cancels all that was asked for. */
void mf_insight_maker_stop(MfInsightMaker *self);
gboolean mf_insight_maker_is_busy(const MfInsightMaker *self);
