/* Places as people write them. */
#include "core/base/error.h"
#include "core/import/charts/place.h"
#include "core/map/region.h"
#include "core/scenario/amount.h"

#include <glib/gi18n.h>
#include <math.h>

char *mf_region_describe(const MfRegion *self, MfSpot spot)
{
    double east = 0;
    double north = 0;
    mf_region_locate(self, spot, &east, &north);
    if (!mf_region_is_on_earth(self))
        return g_strdup_printf(_("%.0f m east, %.0f m north"), east, north);
    east = remainder(east, 360);
    return g_strdup_printf("%.5f° %s, %.5f° %s", fabs(north),
                           north < 0 ? C_("south", "S") : C_("north", "N"), fabs(east),
                           east < 0 ? C_("west", "W") : C_("east", "E"));
}

char *mf_region_format(const MfRegion *self, MfSpot spot)
{
    const gboolean degrees = mf_region_is_on_earth(self);
    double at[2];
    char digits[2][G_ASCII_DTOSTR_BUF_SIZE];
    mf_region_locate(self, spot, &at[degrees], &at[!degrees]);
    if (degrees)
        at[1] = remainder(at[1], 360);
    for (int i = 0; i < 2; i++)
        g_ascii_formatd(digits[i], sizeof digits[i], degrees ? "%.5f" : "%.0f", at[i]);
    return g_strconcat(digits[0], ", ", digits[1], NULL);
}

gboolean mf_region_parse(const MfRegion *self, const char *text, MfSpot *spot, GError **error)
{
    const gboolean degrees = mf_region_is_on_earth(self);
    g_auto(GStrv) parts = g_strsplit(text, ",", -1);
    double at[2] = {0, 0};
    const gboolean sound = degrees ? mf_place_read(text, &at[0], &at[1])
                                   : g_strv_length(parts) == 2 &&
                                         mf_amount_read(mf_chars_of(parts[0]), "m", &at[0]) &&
                                         mf_amount_read(mf_chars_of(parts[1]), "m", &at[1]);
    if (!sound)
        return mf_fail(error, MF_ERROR_INPUT, "%s",
                       degrees ? _("is not a latitude and a longitude; write it as 44.6,-71.4")
                               : _("is not an easting and a northing; write it as 3000,4000"));
    *spot = mf_region_find(self, at[degrees], at[!degrees]);
    return TRUE;
}
