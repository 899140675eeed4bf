/* A function for each of our parsers that feeds it any bytes, and asserts what must hold of the
 * result. libFuzzer drives them, and an ordinary test replays the files in corpus/NAME. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;
    void (*feed)(const char *text);
    void (*feed_bytes)(const void *data, gsize size); /* in its place, for a binary format */
} MfFuzzTarget;

/* Ended by a NULL name. */
extern const MfFuzzTarget mf_fuzz_targets[];

/* Feeds @data to @target; for a format of text, decoded as any file is. */
void mf_fuzz_run(const MfFuzzTarget *target, const void *data, gsize size);
