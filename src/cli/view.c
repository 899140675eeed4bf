#include "cli/view.h"

#include "cli/cli.h"
#include "core/files/inputs.h"
#include "core/import/text/text.h"
#include "core/scenario/amount.h"
#include "core/scenario/kind.h"

#include <glib/gi18n.h>
#include <math.h>

#define TEXT G_OPTION_ARG_FILENAME

const GOptionEntry *mf_view_flags_entries(MfViewFlags *self)
{
    /* clang-format off */
    const GOptionEntry entries[] = {
        {"cut", 0, 0, TEXT, &self->cut,
         N_("Take the transect at x=, y=, z= or above-ground= so many metres, or “receiver”"), "LINE"},
        {"section", 0, 0, TEXT, &self->section,
         N_("In the 3D sea, take the plane at x=, y= or z= so many metres"), "PLANE"},
        {"mode", 0, 0, TEXT, &self->mode, N_("In the 3D sea, take one mode alone"), "N"},
        {"every", 0, 0, TEXT, &self->every,
         N_("Sample at multiples of this; A,B gives both axes of a plane"), "METRES"},
        {"overlay", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->overlays,
         N_("Add a known curve to the transect: exact, free-space, two-rays and so on"), "NAME"},
        {"measured", 0, 0, TEXT, &self->measured,
         N_("Draw a table of measurements over the transect"), "FILE"},
        {"size", 0, 0, TEXT, &self->size, N_("The picture’s size in pixels (1600x1000)"), "WxH"},
        {"quantity", 0, 0, TEXT, &self->quantity,
         N_("What to draw: level, loss, factor, phase or real (as view.quantity has it)"), "NAME"},
        {"colour-map", 0, 0, TEXT, &self->colour_map,
         N_("The colours: tide, ember, ice or grey"), "NAME"},
        {"db-range", 0, 0, TEXT, &self->db_range,
         N_("The ends of the colour bar (fitted to the field)"), "LOW:HIGH"},
        {"zoom", 0, 0, TEXT, &self->zoom,
         N_("Draw only this part of the plane, in metres"), "LEFT:RIGHT,LOW:HIGH"},
        {"draw", 0, 0, TEXT, &self->draw,
         N_("What to mark: none, or any of ground, contours, source and pml (default: all but pml)"), "LIST"},
        {"dark", 0, 0, G_OPTION_ARG_NONE, &self->dark, N_("Draw on a dark background"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    /* clang-format on */
    return mf_cli_keep(g_memdup2(entries, sizeof entries));
}

/* Where the flags that only a picture uses begin. */
static const GOptionEntry *first_drawn(const MfViewFlags *self, const GOptionEntry *entries)
{
    while (entries->arg_data != &self->measured)
        entries++;
    return entries;
}

const GOptionEntry *mf_view_flags_picture_entries(MfViewFlags *self)
{
    return first_drawn(self, mf_view_flags_entries(self)) + 1;
}

void mf_view_flags_repeat(MfViewFlags *self, gboolean drawn, GPtrArray *arguments)
{
    const GOptionEntry *entries = mf_view_flags_entries(self);
    const GOptionEntry *end = drawn ? NULL : first_drawn(self, entries);
    for (const GOptionEntry *entry = entries; entry->long_name && entry != end; entry++)
        if (entry->arg == TEXT && *(char **)entry->arg_data)
            g_ptr_array_add(
                arguments, g_strdup_printf("--%s=%s", entry->long_name, *(char **)entry->arg_data));
    for (char **overlay = self->overlays; overlay && *overlay; overlay++)
        g_ptr_array_add(arguments, g_strconcat("--overlay=", *overlay, NULL));
    if (drawn && self->dark)
        g_ptr_array_add(arguments, g_strdup("--dark"));
}

void mf_view_flags_warn_undrawn(MfViewFlags *self)
{
    const GOptionEntry *entries = mf_view_flags_entries(self);
    for (const GOptionEntry *entry = first_drawn(self, entries); entry->long_name; entry++) {
        if (entry->arg == TEXT ? *(char **)entry->arg_data == NULL : !self->dark)
            continue;
        mf_cli_warn_of(_("--%s has no effect, as no picture is drawn"), entry->long_name);
    }
}

gboolean mf_view_numbers(const char *text, const char *separators, const char *unit, int count,
                         double *values)
{
    g_auto(GStrv) parts = g_strsplit_set(text, separators, -1);
    for (int index = 0; index < count; index++)
        if (!parts[index] || !mf_amount_read(mf_chars_of(parts[index]), unit, &values[index]))
            return FALSE;
    return parts[count] == NULL;
}

/* Where a flag holds one coordinate fixed. */
typedef struct {
    char axis; /* 'x', 'y', 'z', or 'g' for a height above the ground */
    double at_m;
} Fixed;

static gboolean read_fixed(const char *text, Fixed *fixed)
{
    const char *equals = strchr(text, '=');
    if (!equals || !mf_amount_read(mf_chars_of(equals + 1), "m", &fixed->at_m))
        return FALSE;
    const MfChars name = mf_chars_trim((MfChars){text, (gsize)(equals - text)});
    fixed->axis = mf_chars_is(name, "above-ground") ? 'g' : g_ascii_tolower(name.start[0]);
    return mf_chars_is(name, "above-ground") || (name.length == 1 && strchr("xyz", fixed->axis));
}

static double lowest_ground_m(const MfScenario *scenario)
{
    const MfTable *terrain = scenario->ground.terrain;
    return terrain ? mf_table_extremes(terrain, scenario->domain.range_m).low : 0;
}

static gboolean check_inside(const char *flag, const char *text, Fixed fixed,
                             const MfScenario *scenario, GError **error)
{
    const MfDomainSettings *domain = &scenario->domain;
    MfInterval inside = {0, isnan(domain->depth_m) ? (double)INFINITY : domain->depth_m};
    if (fixed.axis == 'x')
        inside.high = domain->range_m;
    else if (fixed.axis == 'y')
        inside = (MfInterval){-domain->half_width_m, domain->half_width_m};
    else if (fixed.axis == 'g')
        inside.high = domain->height_m - lowest_ground_m(scenario);
    else if (!mf_traits(scenario)->at_sea)
        inside = (MfInterval){lowest_ground_m(scenario), domain->height_m};
    if (fixed.axis == 'x' && fixed.at_m == 0 && mf_traits(scenario)->at_sea)
        return mf_cli_refuse(error, flag, text, _("lies at the source; use a range above 0"));
    if (fixed.at_m >= inside.low && fixed.at_m <= inside.high)
        return TRUE;
    g_autofree char *end = mf_param_format_number(CLAMP(fixed.at_m, inside.low, inside.high));
    return mf_cli_refuse(error, flag, text,
                         fixed.at_m < inside.low ? _("lies outside the domain; use at least %s")
                                                 : _("lies outside the domain; use at most %s"),
                         end);
}

static gboolean read_section(MfSection *section, const MfViewFlags *flags,
                             const MfScenario *scenario, GError **error)
{
    if (!mf_traits(scenario)->has_plan && (flags->section || flags->mode))
        return mf_cli_refuse(error, flags->mode ? "mode" : "section",
                             flags->mode ? flags->mode : flags->section,
                             _("is only for a scenario of kind sea-3d; leave it out"));
    Fixed fixed = {0};
    if (flags->section) {
        if (!read_fixed(flags->section, &fixed) || fixed.axis == 'g')
            return mf_cli_refuse(error, "section", flags->section,
                                 _("is not a plane; write z=30, y=0 or x=5000, in metres"));
        if (!check_inside("section", flags->section, fixed, scenario, error))
            return FALSE;
        section->plane = fixed.axis == 'z'   ? MF_PLANE_PLAN
                         : fixed.axis == 'y' ? MF_PLANE_ALONG
                                             : MF_PLANE_ACROSS;
        section->at_m = fixed.at_m;
    }
    const int most = (int)mf_param_find("solver.modes")->valid.high;
    return mf_cli_count("mode", flags->mode, 1, most, &section->mode, error);
}

/* The axes of a plane: u, then v. */
static const char *axes_of(const MfSection *section)
{
    return section->plane == MF_PLANE_PLAN ? "xy" : section->plane == MF_PLANE_ALONG ? "xz" : "yz";
}

static gboolean read_cut(MfCut *cut, const MfViewFlags *flags, const MfScenario *scenario,
                         GError **error)
{
    if (flags->section && cut->section.plane != MF_PLANE_PLAN)
        cut->at_m = scenario->receiver.depth_m;
    if (!flags->cut || g_ascii_strcasecmp(flags->cut, "receiver") == 0)
        return TRUE;
    Fixed fixed = {0};
    if (!read_fixed(flags->cut, &fixed))
        return mf_cli_refuse(error, "cut", flags->cut,
                             _("is not a line; write y=0, z=30, x=5000 or above-ground=10, "
                               "in metres, or receiver"));
    const char *axes = axes_of(&cut->section);
    if (fixed.axis == 'z' && cut->section.plane == MF_PLANE_PLAN && !flags->section) {
        cut->section.at_m = fixed.at_m;
    } else if (fixed.axis == 'g' && !mf_traits(scenario)->at_sea) {
        *cut = (MfCut){cut->section, MF_CUT_ABOVE_GROUND, fixed.at_m};
    } else if (strchr(axes, fixed.axis)) {
        *cut = (MfCut){cut->section, fixed.axis == axes[0] ? MF_CUT_ALONG_V : MF_CUT_ALONG_U,
                       fixed.at_m};
    } else {
        return mf_cli_refuse(error, "cut", flags->cut,
                             _("is not a line in this plane; use %c= or %c="), axes[0], axes[1]);
    }
    return check_inside("cut", flags->cut, fixed, scenario, error);
}

static gboolean read_every(MfSelection *self, const char *text, GError **error)
{
    const int count = text && strchr(text, ',') ? 2 : 1;
    if (!text)
        return TRUE;
    if (count == 2 && self->has_cut)
        return mf_cli_refuse(error, "every", text,
                             _("has two spacings, and a transect has one axis; "
                               "give one number, with a decimal point"));
    if (!mf_view_numbers(text, ",", "m", count, self->every_m) || self->every_m[0] <= 0 ||
        self->every_m[count - 1] <= 0)
        return mf_cli_refuse(error, "every", text, _("is not a spacing; give metres above 0"));
    return TRUE;
}

static gboolean refuse_overlay(const MfSelection *self, const char *name,
                               const MfScenario *scenario, GError **error)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (MfExact exact = 0; (int)exact < MF_EXACT_COUNT; exact++)
        if (mf_exact_applies(exact, scenario, &self->cut))
            g_string_append_printf(list, "%s%s", list->len ? ", " : "", mf_exact_key(exact));
    if (list->len == 0)
        return mf_cli_refuse(
            error, "overlay", name,
            _("cannot be drawn, as no curve is known for this transect; leave it out"));
    return mf_cli_refuse(error, "overlay", name,
                         _("is not known for this transect; use one of: %s"), list->str);
}

/* "exact" is the last answer in the list that solves the scenario itself. */
static gboolean add_overlay(MfSelection *self, const char *name, const MfScenario *scenario,
                            GError **error)
{
    int found = -1;
    for (MfExact exact = 0; (int)exact < MF_EXACT_COUNT; exact++)
        if (mf_exact_applies(exact, scenario, &self->cut) &&
            (g_str_equal(name, "exact") ? mf_exact_solves(exact, scenario)
                                        : g_str_equal(name, mf_exact_key(exact))))
            found = (int)exact;
    if (found < 0)
        return refuse_overlay(self, name, scenario, error);
    for (int index = 0; index < self->overlay_count; index++)
        if ((int)self->overlays[index] == found)
            return TRUE;
    self->overlays[self->overlay_count++] = (MfExact)found;
    return TRUE;
}

gboolean mf_selection_init(MfSelection *self, const MfViewFlags *flags, const MfScenario *scenario,
                           GError **error)
{
    *self = (MfSelection){.cut = mf_cut_receiver(scenario),
                          .has_cut = flags->cut || flags->overlays || flags->measured};
    mf_input_note(flags->measured);
    if (!read_section(&self->cut.section, flags, scenario, error) ||
        !read_cut(&self->cut, flags, scenario, error) || !read_every(self, flags->every, error))
        return FALSE;
    for (char **list = flags->overlays; list && *list; list++) {
        g_auto(GStrv) names = g_strsplit(*list, ",", -1);
        for (char **name = names; *name; name++)
            if (!add_overlay(self, g_strstrip(*name), scenario, error))
                return FALSE;
    }
    return TRUE;
}

gboolean mf_selection_check(const MfSelection *self, const MfViewFlags *flags, const MfField *field,
                            GError **error)
{
    const int modes = mf_field_model(field)->equations;
    if (self->cut.section.mode > modes)
        return mf_cli_refuse(error, "mode", flags->mode,
                             _("was not marched; use at most %d, or raise solver.modes"), modes);
    MfSelection again;
    return mf_selection_init(&again, flags, mf_field_plan(field)->chosen, error);
}

float complex *mf_selection_overlay(const MfSelection *self, int index, const MfScenario *scenario,
                                    const MfAxis *positions, GError **error)
{
    const MfExact exact = self->overlays[index];
    g_autofree float complex *values = g_new(float complex, positions->count);
    if (!mf_exact_compute(exact, scenario, &self->cut, positions, values,
                          mf_cli_watch(mf_exact_name(exact)), error))
        return NULL;
    return g_steal_pointer(&values);
}
