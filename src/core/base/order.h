/* The order of numbers, for qsort(), bsearch() and g_array_sort(). */
#pragma once

static inline int mf_compare_doubles(const void *first, const void *second)
{
    const double a = *(const double *)first;
    const double b = *(const double *)second;
    return (a > b) - (a < b);
}
