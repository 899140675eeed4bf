/* Profiles that change with range. */
#include "core/scenario/private.h"

#include <math.h>

/* The last row whose first value is less than @position, or -1. */
static int locate_before(const MfTable *table, double position)
{
    int row = mf_table_locate(table, position);
    while (row >= 0 && mf_table_at(table, row, 0) == position)
        row--;
    return row;
}

/* The profile that ends at row @last. */
static MfTable *extract(const MfTable *profiles, int last)
{
    const double range_m = mf_table_at(profiles, last, 0);
    MfTable *profile = mf_table_new(2);
    for (int row = locate_before(profiles, range_m) + 1; row <= last; row++)
        mf_table_append(profile,
                        (double[]){mf_table_at(profiles, row, 1), mf_table_at(profiles, row, 2)});
    return profile;
}

/* The value at @position, reached from below or, at a jump, from @above. */
static double value_at(const MfTable *profile, double position, gboolean above, gboolean sloping)
{
    const int last = profile->rows - 1;
    const int found = above ? mf_table_locate(profile, position) : locate_before(profile, position);
    const int row = CLAMP(found, 0, MAX(last - 1, 0));
    const double width =
        last > 0 ? mf_table_at(profile, row + 1, 0) - mf_table_at(profile, row, 0) : 0;
    if (width == 0 || (found != row && !sloping))
        return mf_table_at(profile, MAX(found, 0), 1);
    const double value = mf_table_at(profile, row, 1);
    return value + (position - mf_table_at(profile, row, 0)) / width *
                       (mf_table_at(profile, row + 1, 1) - value);
}

static double mix(double near, double far, double share)
{
    return near + share * (far - near);
}

static MfTable *move_points(const MfTable *near, const MfTable *far, double share)
{
    MfTable *result = mf_table_new(2);
    double previous = -INFINITY;
    for (int row = 0; row < near->rows; row++) {
        /* Rounding must not put two points out of order. */
        previous = fmax(previous, mix(mf_table_at(near, row, 0), mf_table_at(far, row, 0), share));
        mf_table_append(result, (double[]){previous, mix(mf_table_at(near, row, 1),
                                                         mf_table_at(far, row, 1), share)});
    }
    return result;
}

static double position_after(const MfTable *profile, double position)
{
    const int row = mf_table_locate(profile, position) + 1;
    return row < profile->rows ? mf_table_at(profile, row, 0) : (double)INFINITY;
}

static gboolean jumps_at(const MfTable *profile, double position)
{
    const int row = mf_table_locate(profile, position);
    return row > 0 && mf_table_at(profile, row - 1, 0) == position;
}

static MfTable *fade(const MfTable *near, const MfTable *far, double share, gboolean sloping)
{
    MfTable *result = mf_table_new(2);
    double at = fmin(mf_table_at(near, 0, 0), mf_table_at(far, 0, 0));
    while (isfinite(at)) {
        for (int above = !jumps_at(near, at) && !jumps_at(far, at); above < 2; above++)
            mf_table_append(result, (double[]){at, mix(value_at(near, at, above, sloping),
                                                       value_at(far, at, above, sloping), share)});
        at = fmin(position_after(near, at), position_after(far, at));
    }
    return result;
}

MfTable *mf_profiles_at(const MfTable *profiles, double x_m, gboolean sloping)
{
    const int last = mf_table_locate(profiles, fmax(x_m, mf_table_at(profiles, 0, 0)));
    const double near_m = mf_table_at(profiles, last, 0);
    g_autoptr(MfTable) near = extract(profiles, last);
    if (x_m <= near_m || last == profiles->rows - 1)
        return g_steal_pointer(&near);
    const double far_m = mf_table_at(profiles, last + 1, 0);
    g_autoptr(MfTable) far = extract(profiles, mf_table_locate(profiles, far_m));
    const double share = (x_m - near_m) / (far_m - near_m);
    return near->rows == far->rows ? move_points(near, far, share)
                                   : fade(near, far, share, sloping);
}

gboolean mf_profiles_vary(const MfTable *profiles)
{
    return profiles && mf_table_at(profiles, 0, 0) < mf_table_at(profiles, profiles->rows - 1, 0);
}

MfInterval mf_table_extremes(const MfTable *table, double range_m)
{
    const double first = mf_table_interpolate(table, 1, 0);
    const double last = mf_table_interpolate(table, 1, range_m);
    MfInterval extremes = {fmin(first, last), fmax(first, last)};
    const int end = mf_table_locate(table, range_m);
    for (int row = mf_table_locate(table, 0) + 1; row <= end; row++) {
        extremes.low = fmin(extremes.low, mf_table_at(table, row, 1));
        extremes.high = fmax(extremes.high, mf_table_at(table, row, 1));
    }
    return extremes;
}
