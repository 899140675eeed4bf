/* The view's state as actions, for menus and shortcuts. */
#include "ui/view/view.h"

#include <stddef.h>

/* One member of MfViewState. */
typedef struct {
    const char *name;
    const char *type; /* of the action's state; "s" stands for an enumeration */
    size_t offset;
    const char *choices; /* the key whose choices name an enumeration */
    unsigned bit;        /* if not 0, a boolean is this bit of the member */
} Member;

typedef struct {
    Member member;
    MfView *view;
} Binding;

#define AT(member) offsetof(MfViewState, member)

static const Member MEMBERS[] = {
    {"page", "s", AT(settings.page), "view.page", 0},
    {"quantity", "s", AT(settings.quantity), "view.quantity", 0},
    {"colour-map", "s", AT(settings.colours), "view.colours", 0},
    {"db-range", "(dd)", AT(settings.db_range), NULL, 0},
    {"animate", "b", AT(animate), NULL, 0},
    {"plane", "s", AT(settings.plane), "view.plane", 0},
    {"plane-at", "d", AT(settings.plane_at_m), NULL, 0},
    {"mode", "i", AT(settings.mode), NULL, 0},
    {"zoom", "(dddd)", AT(settings.zoom_m), NULL, 0},
    {"show-pml", "b", AT(settings.pml), NULL, 0},
    {"show-ground", "b", AT(settings.ground), NULL, 0},
    {"show-contours", "b", AT(settings.contours), NULL, 0},
    {"show-source", "b", AT(settings.source), NULL, 0},
    {"transect-below", "b", AT(settings.transect_below), NULL, 0},
    {"transect-beside", "b", AT(settings.transect_beside), NULL, 0},
    {"below-at", "d", AT(settings.below_at_m), NULL, 0},
    {"beside-at", "d", AT(settings.beside_at_m), NULL, 0},
    {"follow", "b", AT(settings.frame), NULL, 0},
    {"time", "d", AT(settings.time_s), NULL, 0},
    {"arrivals", "s", AT(settings.arrivals), "view.arrivals", 0},
    {"difference", "b", AT(difference), NULL, 0},
    {"show-convergence", "b", AT(convergence), NULL, 0},
};

static GVariant *read_member(const Member *member, const MfViewState *state)
{
    const void *place = (const char *)state + member->offset;
    const int *whole = place;
    const double *real = place;
    const MfSpan *spans = place;

    switch (member->type[0]) {
    case 's':
        return g_variant_new_string(mf_param_find(member->choices)->choices[*whole].name);
    case 'b':
        return g_variant_new_boolean(member->bit ? (*whole & member->bit) != 0 : *whole);
    case 'i':
        return g_variant_new_int32(*whole);
    case 'd':
        return g_variant_new_double(*real);
    default:
        if (g_str_equal(member->type, "(dd)"))
            return g_variant_new("(dd)", spans[0].low, spans[0].high);
        return g_variant_new("(dddd)", spans[0].low, spans[0].high, spans[1].low, spans[1].high);
    }
}

static void write_member(const Member *member, GVariant *value, MfViewState *state)
{
    void *place = (char *)state + member->offset;
    int *whole = place;
    MfSpan *spans = place;

    if (member->choices) {
        const char *name = g_variant_get_string(value, NULL);
        const int index = mf_param_choice_index(mf_param_find(member->choices), name);

        /* An "auto" that comes later stands for one of the others, and is no value. */
        if (index == 0 || (index > 0 && !g_str_equal(name, "auto")))
            *whole = index;
    } else if (member->bit) {
        *whole = (int)(g_variant_get_boolean(value) ? *whole | member->bit : *whole & ~member->bit);
    } else if (g_str_equal(member->type, "(dd)")) {
        g_variant_get(value, "(dd)", &spans[0].low, &spans[0].high);
    } else if (g_str_equal(member->type, "(dddd)")) {
        g_variant_get(value, "(dddd)", &spans[0].low, &spans[0].high, &spans[1].low,
                      &spans[1].high);
    } else {
        g_variant_get(value, member->type, place);
    }
}

static void on_change_state(GSimpleAction *action G_GNUC_UNUSED, GVariant *value, gpointer data)
{
    const Binding *binding = data;
    MfViewState state = *mf_view_state(binding->view);

    write_member(&binding->member, value, &state);
    mf_view_set(binding->view, &state);
}

static void on_view_changed(MfView *view, GSimpleAction *action)
{
    const Binding *binding = g_object_get_data(G_OBJECT(action), "binding");

    g_simple_action_set_state(action, read_member(&binding->member, mf_view_state(view)));
}

static void free_binding(gpointer data)
{
    Binding *binding = data;

    g_object_unref(binding->view);
    g_free(binding);
}

static void add_action(MfView *self, GActionMap *map, const Member *member)
{
    const GVariantType *parameter = member->type[0] == 'b' ? NULL : G_VARIANT_TYPE(member->type);
    g_autoptr(GSimpleAction) action = g_simple_action_new_stateful(
        member->name, parameter, read_member(member, mf_view_state(self)));
    Binding *binding = g_new(Binding, 1);

    *binding = (Binding){*member, g_object_ref(self)};
    g_object_set_data_full(G_OBJECT(action), "binding", binding, free_binding);
    g_signal_connect(action, "change-state", G_CALLBACK(on_change_state), binding);
    g_signal_connect_object(self, "changed", G_CALLBACK(on_view_changed), action, 0);
    g_action_map_add_action(map, G_ACTION(action));
}

char *mf_view_exact_action(MfExact exact)
{
    return g_strconcat("exact-", mf_exact_key(exact), NULL);
}

void mf_view_add_actions(MfView *self, GActionMap *map)
{
    for (size_t i = 0; i < G_N_ELEMENTS(MEMBERS); i++)
        add_action(self, map, &MEMBERS[i]);
    for (size_t i = 0; i < MF_EXACT_COUNT; i++) {
        g_autofree char *name = mf_view_exact_action(i);

        add_action(self, map,
                   &(Member){g_intern_string(name), "b", AT(settings.exact), NULL, 1U << i});
    }
}
