#include "core/run/store.h"

#include <string.h>

void mf_store_init(MfStore *self, int capacity, int stride)
{
    self->columns = g_new(MfColumn, capacity);
    self->capacity = capacity;
    self->stride = stride;
    atomic_init(&self->count, 0);
}

void mf_store_clear(MfStore *self)
{
    for (int i = 0; i < self->count; i++)
        g_free(self->columns[i].values);
    g_clear_pointer(&self->columns, g_free);
}

void mf_store_append(MfStore *self, const MfColumn *column, const float complex *values)
{
    const int index = self->count;
    if (index == self->capacity)
        return;
    MfColumn *kept = &self->columns[index];
    *kept = *column;
    kept->values = g_new(float complex, column->count);
    if (self->stride == 1)
        memcpy(kept->values, &values[column->first_point], (size_t)column->count * sizeof *values);
    else
        for (int i = 0; i < column->count; i++)
            kept->values[i] = values[column->first_point + i * self->stride];
    self->count = index + 1;
}

int mf_store_locate(const MfStore *self, int count, double x_m)
{
    int low = -1;
    int high = count;
    while (high - low > 1) {
        const int middle = low + (high - low) / 2;
        if (self->columns[middle].x_m <= x_m)
            low = middle;
        else
            high = middle;
    }
    return low;
}
