#include "core/import/tables/scans.h"

#include "core/import/tables/order.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
    MANY_SCANS = 20
};

/* The first row after @first at which a column that numbers the stations or the casts changes, or
 * else the count of rows. One that changes at once only counts the rows. */
static int end_of_cast(const MfSheet *sheet, int column, int first)
{
    static const char *const names[] = {"stnnbr", "stn",     "station", "castno",
                                        "cast",   "profile", NULL};
    const char *given = sheet->columns[column].name;
    g_autofree char *name = g_ascii_strdown(given ? given : "", -1);
    name[strcspn(name, " _#(")] = '\0';
    const int count = sheet->cells->rows;
    int row = g_strv_contains(names, name) ? first : count;
    while (row < count && !(fabs(mf_table_at(sheet->cells, row, column) -
                                 mf_table_at(sheet->cells, first, column)) > 0))
        row++;
    return row > first + 1 ? row : count;
}

static void keep_first_cast(const MfReading *reading, MfTable *rows)
{
    const MfSheet *sheet = reading->sheet;
    const int *lines = (const int *)(void *)sheet->lines->data;
    int first = 0;
    while (lines[first] < mf_table_at(rows, 0, MF_ROW_LINE))
        first++;
    int end = sheet->cells->rows;
    for (int column = 0; column < sheet->cells->columns; column++)
        end = (int)fmin(end, end_of_cast(sheet, column, first));
    if (end == sheet->cells->rows)
        return;
    while (rows->rows > 1 && mf_table_at(rows, rows->rows - 1, MF_ROW_LINE) >= lines[end])
        rows->rows--;
    mf_notes_add(reading->result->warnings,
                 _("The file holds several profiles; the first was used."));
}

static gboolean is_wild(const MfTable *rows, int row)
{
    const double speed_m_s = mf_table_at(rows, row, MF_ROW_VALUE);
    return speed_m_s < MF_WILD_LOW_M_S || speed_m_s > MF_WILD_HIGH_M_S ||
           mf_table_at(rows, row, MF_ROW_POSITION) < -MF_SWELL_M;
}

/* Without the scans in air, and without a few wild ones among many, which are a sensor's slips. */
static MfTable *keep_wet(const MfReading *reading, const MfTable *rows)
{
    int dry = 0;
    int wild = 0;
    for (int row = 0; row < rows->rows; row++) {
        const double speed_m_s = mf_table_at(rows, row, MF_ROW_VALUE);
        dry += speed_m_s == 0;
        wild += speed_m_s != 0 && is_wild(rows, row);
    }
    const gboolean are_slips = wild > 0 && rows->rows - dry >= MAX(MANY_SCANS, 5 * wild);
    MfTable *kept = mf_table_new(MF_ROW_SIZE);
    for (int row = 0; row < rows->rows; row++) {
        const double speed_m_s = mf_table_at(rows, row, MF_ROW_VALUE);
        if (speed_m_s != 0 && !(are_slips && is_wild(rows, row)))
            mf_table_append(kept, rows->values + (gsize)row * MF_ROW_SIZE);
    }
    if (dry > 0)
        mf_notes_add(reading->result->notes,
                     _("Scans left out for being in air, or having no reading: %d."), dry);
    if (are_slips)
        mf_notes_add(reading->result->warnings,
                     _("Scans left out for a speed or a depth that no water has: %d."), wild);
    return kept;
}

/* Where the way down to row @deepest begins. An instrument is often lowered some metres to soak
 * and brought back near the surface first, which sets *@soaked. */
static int find_top(const MfTable *rows, int deepest, double shallowest_m, gboolean *soaked)
{
    int top = deepest;
    for (int row = deepest - 1; row >= 0 && !*soaked; row--) {
        const double top_m = mf_table_at(rows, top, 0);
        if (mf_table_at(rows, row, 0) <= top_m)
            top = row;
        *soaked =
            top_m < shallowest_m + 2 * MF_SWELL_M && mf_table_at(rows, row, 0) > top_m + MF_SWELL_M;
    }
    return top;
}

/* If the rows go both down and up, narrows [@first, @end) to the way down. */
static void find_downcast(const MfReading *reading, const MfTable *rows, int *first, int *end)
{
    int deepest = 0;
    double travel_m = 0;
    for (int row = 1; row < rows->rows; row++) {
        travel_m += fabs(mf_table_at(rows, row, 0) - mf_table_at(rows, row - 1, 0));
        if (mf_table_at(rows, row, 0) > mf_table_at(rows, deepest, 0))
            deepest = row;
    }
    const MfExtent extent = mf_rows_extent(rows, MF_ROW_POSITION);
    const double span_m = extent.highest - extent.lowest;
    gboolean soaked = FALSE;
    const int top = find_top(rows, deepest, extent.lowest, &soaked);
    const gboolean goes_down = extent.highest - mf_table_at(rows, top, 0) >= 0.8 * span_m;
    const gboolean comes_up = extent.highest - mf_table_at(rows, rows->rows - 1, 0) >= 0.2 * span_m;
    /* A table may simply be out of order. */
    const gboolean is_table = !reading->sheet->from_instrument;
    const gboolean shuffled = travel_m > 2.5 * span_m && travel_m > rows->rows * span_m / 20;
    if (!goes_down ||
        !(is_table ? comes_up && !shuffled && rows->rows - deepest >= 3 : comes_up || soaked))
        return;
    *first = top;
    *end = deepest + 1;
    mf_notes_add(is_table ? reading->result->warnings : reading->result->notes,
                 _("The cast goes down and up; only the way down, lines %d to %d, was used."),
                 (int)mf_table_at(rows, top, MF_ROW_LINE),
                 (int)mf_table_at(rows, deepest, MF_ROW_LINE));
}

/* The rows of the way down that lie in the water. */
static MfTable *trim(const MfReading *reading, const MfTable *rows)
{
    int first = 0;
    int end = rows->rows;
    if (!mf_rows_are_ordered(rows))
        find_downcast(reading, rows, &first, &end);
    MfTable *kept = mf_table_new(MF_ROW_SIZE);
    for (int row = first; row < end; row++)
        if (mf_table_at(rows, row, MF_ROW_POSITION) >= 0)
            mf_table_append(kept, rows->values + (gsize)row * MF_ROW_SIZE);
    if (kept->rows < end - first)
        mf_notes_add(reading->result->notes, _("Rows left out for lying above the surface: %d."),
                     end - first - kept->rows);
    return kept;
}

MfTable *mf_scans_choose(const MfReading *reading, MfTable *all, GError **error)
{
    keep_first_cast(reading, all);
    g_autoptr(MfTable) wet = keep_wet(reading, all);
    return mf_reading_check(reading, wet, MF_ROW_POSITION, -MF_SWELL_M, 12000, _("Depth"), "m",
                            error)
               ? trim(reading, wet)
               : NULL;
}
