#include "core/run/store.h"

#include "core/run/memory.h"

#include <string.h>

enum {
    BLOCK_VALUES = 1 << 20
};

void mf_store_init(MfStore *self, int capacity, int stride)
{
    self->columns = g_new(MfColumn, capacity);
    self->capacity = capacity;
    self->stride = stride;
    self->blocks = g_ptr_array_new_with_free_func(g_free);
    atomic_init(&self->count, 0);
}

void mf_store_clear(MfStore *self)
{
    g_clear_pointer(&self->blocks, g_ptr_array_unref);
    g_clear_pointer(&self->columns, g_free);
}

/* The blocks grow with the store, up to a size that holds huge pages. */
static float complex *take_room(MfStore *self, int count)
{
    if (self->room_left < count) {
        self->room_left = count * CLAMP(BLOCK_VALUES / count, 1, 1 + self->count / 8);
        self->room = g_new(float complex, self->room_left);
        g_ptr_array_add(self->blocks, self->room);
        mf_memory_prefer_huge_pages(self->room, (size_t)self->room_left * sizeof *self->room);
    }
    self->room += count;
    self->room_left -= count;
    return self->room - count;
}

void mf_store_append(MfStore *self, const MfColumn *column, const float complex *values)
{
    const int index = self->count;
    if (index == self->capacity)
        return;
    MfColumn *kept = &self->columns[index];
    *kept = *column;
    kept->values = take_room(self, column->count);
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
