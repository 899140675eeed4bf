/* The parameter table: the lists of keys and their groups, in the order of a file. */
#include "core/scenario/keys.h"

static const MfKeyList *const lists[] = {
    &mf_opening_keys, &mf_source_level_keys, &mf_receiver_keys, &mf_receiver_level_keys,
    &mf_pulse_keys,   &mf_radio_keys,        &mf_sea_keys,      &mf_numerical_keys,
    &mf_view_keys};

static const MfParamGroup groups[] = {
    {"scenario", N_("Scenario")},     {"source", N_("Source")}, {"receiver", N_("Receiver")},
    {"spectrum", N_("Spectrum")},     {"pulse", N_("Pulse")},   {"atmosphere", N_("Atmosphere")},
    {"ground", N_("Ground")},         {"water", N_("Water")},   {"seabed", N_("Seabed")},
    {"bathymetry", N_("Bathymetry")}, {"site", N_("Site")},     {"domain", N_("Domain")},
    {"solver", N_("Solver")},         {"pml", N_("PML")},       {"view", N_("View")},
};

const MfParam *mf_param_at(int index)
{
    for (guint i = 0; index >= 0 && i < G_N_ELEMENTS(lists); index -= lists[i++]->count)
        if (index < lists[i]->count)
            return &lists[i]->rows[index];
    return NULL;
}

int mf_param_index(const MfParam *param)
{
    int before = 0;
    const MfKeyList *const *list = lists;
    while ((guintptr)param - (guintptr)(*list)->rows >= (*list)->count * sizeof *param)
        before += (*list++)->count;
    return before + (int)(param - (*list)->rows);
}

const MfParamGroup *mf_param_group_at(int index)
{
    return index >= 0 && index < (int)G_N_ELEMENTS(groups) ? &groups[index] : NULL;
}
