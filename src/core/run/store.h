/* Columns of one equation's solution, in the order of their range. One thread appends while any
 * others read: a column never changes or moves once it is counted. */
#pragma once

#include "core/march/band.h"

#include <stdatomic.h>

typedef struct {
    double x_m;
    MfBand band;
    float step_m;    /* the march's step up to here, which is the gap unless steps were left out */
    int segment;     /* columns of different segments lie across a break */
    int first_point; /* of the grid; the rest follow at the store's stride */
    int count;
    float complex *values;
} MfColumn;

typedef struct {
    MfColumn *columns;
    int capacity;
    int stride;
    atomic_int count;

    GPtrArray *blocks; /* hold the columns' values */
    float complex *room;
    int room_left;
} MfStore;

void mf_store_init(MfStore *self, int capacity, int stride);
void mf_store_clear(MfStore *self);

/* Copies @column, taking its values from the whole grid's @values. A full store keeps nothing more.
 */
void mf_store_append(MfStore *self, const MfColumn *column, const float complex *values);

/* The last of the first @count columns at or before @x_m, or −1. */
int mf_store_locate(const MfStore *self, int count, double x_m);
