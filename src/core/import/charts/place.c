#include "core/import/charts/place.h"

#include <math.h>
#include <string.h>

/* Degrees, any minutes and seconds, and any side of the equator or of Greenwich. */
#define NUMBER "((?:[0-9]+(?:\\.[0-9]*)?|\\.[0-9]+)(?:(?-i)e[-+]?[0-9]+(?![.0-9]*[NSns]))?)"
#define ANGLE                                                                                      \
    "\\s*([-+−]?)" NUMBER "\\s*(?:°\\s*(?:" NUMBER "\\s*['′’]\\s*(?:" NUMBER                       \
    "\\s*[\"″”])?)?)?\\s*([NSEW]?)\\s*"

enum {
    SIGN = 1,
    DEGREES,
    SECONDS = DEGREES + 2,
    SIDE,
    GROUPS = SIDE
};

/* NAN if it has both a sign and a side, or too many minutes or seconds. */
static double angle_deg(char *const *groups, char *side)
{
    double angle = 0;
    for (int part = SECONDS; part >= DEGREES; part--) {
        const double value = g_ascii_strtod(groups[part], NULL);
        angle = angle / 60 + (part > DEGREES && value >= 60 ? NAN : value);
    }
    *side = g_ascii_toupper(*groups[SIDE]);
    if (*side && *groups[SIGN])
        return NAN;
    return *side == 'S' || *side == 'W' || (*groups[SIGN] && *groups[SIGN] != '+') ? -angle : angle;
}

gboolean mf_place_read(const char *text, double *latitude_deg, double *longitude_deg)
{
    g_autoptr(GRegex) pair =
        g_regex_new("^" ANGLE "(?:[,;]|(?<=[\\sNSEW]))" ANGLE "()$", G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_utf8_validate(text, -1, NULL) || !g_regex_match(pair, text, 0, &match))
        return FALSE;
    g_auto(GStrv) groups = g_match_info_fetch_all(match);
    char sides[2];
    const double angles[] = {angle_deg(groups, &sides[0]), angle_deg(groups + GROUPS, &sides[1])};
    const int north = sides[0] == 'E' || sides[0] == 'W';
    *latitude_deg = angles[north];
    *longitude_deg = angles[!north];
    return strchr("NS", sides[north]) && strchr("EW", sides[!north]) && fabs(*latitude_deg) <= 90 &&
           fabs(*longitude_deg) <= 360;
}
