#include "ui/editor/entries.h"

#include "core/scenario/amount.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <math.h>

typedef struct {
    MfEntryCommit *commit;
    gpointer data;
    char *settled; /* the text before the present typing */
} Typing;

static void typing_free(gpointer data)
{
    g_free(((Typing *)data)->settled);
    g_free(data);
}

static Typing *typing_of(GtkEditable *entry)
{
    return g_object_get_data(G_OBJECT(entry), "mf-typing");
}

static gboolean typed_in(GtkEditable *entry)
{
    return !g_str_equal(gtk_editable_get_text(entry), typing_of(entry)->settled);
}

static void finish_typing(GtkEditable *entry)
{
    Typing *typing = typing_of(entry);

    if (gtk_widget_in_destruction(GTK_WIDGET(entry)) || !typed_in(entry))
        return;

    g_autofree char *text = g_strdup(gtk_editable_get_text(entry));

    g_free(typing->settled);
    typing->settled = g_strdup(text);
    typing->commit(typing->data, entry, g_strstrip(g_strdelimit(text, "\r\n", ' ')));
}

static gboolean on_key(GtkEditable *entry, guint key)
{
    if (key != GDK_KEY_Escape || !typed_in(entry))
        return GDK_EVENT_PROPAGATE;
    gtk_editable_set_text(entry, typing_of(entry)->settled);
    return GDK_EVENT_STOP;
}

GtkEditable *mf_entry_new(MfEntryCommit *commit, gpointer data)
{
    GtkWidget *entry = gtk_entry_new();
    Typing *typing = g_new(Typing, 1);

    *typing = (Typing){commit, data, g_strdup("")};
    g_object_set_data_full(G_OBJECT(entry), "mf-typing", typing, typing_free);
    gtk_widget_set_valign(entry, GTK_ALIGN_CENTER);
    gtk_editable_set_enable_undo(GTK_EDITABLE(entry), FALSE);
    g_signal_connect(entry, "activate", G_CALLBACK(finish_typing), NULL);
    mf_widget_listen(entry, gtk_event_controller_focus_new(), "leave", G_CALLBACK(finish_typing));
    mf_widget_listen(entry, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));
    return GTK_EDITABLE(entry);
}

GtkEditable *mf_number_entry_new(MfEntryCommit *commit, gpointer data)
{
    GtkEditable *entry = mf_entry_new(commit, data);

    g_object_set(entry, "xalign", 1.0, "width-chars", 7, "max-width-chars", 10, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(entry), "numeric");
    return entry;
}

void mf_entry_show(GtkEditable *entry, const char *text)
{
    Typing *typing = typing_of(entry);

    if (g_str_equal(text, typing->settled))
        return;
    g_free(typing->settled);
    typing->settled = g_strdup(text);
    if (typed_in(entry))
        gtk_editable_set_text(entry, text);
}

void mf_entry_commit_focused(GtkWindow *window)
{
    GtkWidget *focus = gtk_window_get_focus(window);

    if (GTK_IS_TEXT(focus))
        g_signal_emit_by_name(focus, "activate");
}

/* @text as a file would have it: with a decimal point, and with no marks between its thousands.
 * Sets *@in_doubt if its one mark would be a decimal one in another locale. */
static char *as_in_a_file(const char *text, gboolean *in_doubt)
{
    const gboolean by_comma = *localeconv()->decimal_point == ',';
    const char group = by_comma ? '.' : ',';
    g_autofree char *pattern = g_strdup_printf(
        "^([-+−]?[1-9][0-9]{0,2}(?:[%c'’ \u00a0\u202f][0-9]{3})+)((?![0-9eE%c]).*)$", group, group);
    g_autoptr(GRegex) grouped = g_regex_new(pattern, 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    GString *plain = g_string_new(text);

    if (g_regex_match(grouped, text, 0, &match)) {
        g_autofree char *whole = g_match_info_fetch(match, 1);
        g_autofree char *rest = g_match_info_fetch(match, 2);

        *in_doubt = strchr(whole, group) && strchr(whole, group) == strrchr(whole, group) &&
                    *rest != *localeconv()->decimal_point;
        g_string_assign(plain, g_ascii_isdigit(*whole) || *whole == '+' ? "" : "-");
        for (const char *at = whole; *at; at++)
            if (g_ascii_isdigit(*at))
                g_string_append_c(plain, *at);
        g_string_append(plain, rest);
    }
    return g_strdelimit(g_string_free(plain, FALSE), ",", '.');
}

gboolean mf_entry_read_number(GtkEditable *entry, const char *text, const char *unit, double *value,
                              GError **error)
{
    gboolean in_doubt = FALSE;
    g_autofree char *plain = as_in_a_file(text, &in_doubt);
    g_autofree char *typed = mf_chars_excerpt(mf_chars_of(text));

    if (!mf_amount_parse(plain, unit, value, error)) {
        g_prefix_error(error, "“%s” ", typed);
        return FALSE;
    }
    if (in_doubt) {
        g_autofree char *decimal =
            g_strdelimit(g_strdup(typed), ".,", *localeconv()->decimal_point);
        g_autofree char *remark =
            g_strdup_printf(_("“%s” was read as %s. For decimals, type %s"), typed, plain, decimal);

        gtk_widget_activate_action(GTK_WIDGET(entry), "win.say", "s", remark);
    }
    return TRUE;
}

char *mf_number_text(double value, int digits)
{
    /* Whole digits are never dropped for an exponent. */
    const int whole = fabs(value) >= 1 && fabs(value) < 1e12 ? 1 + (int)log10(fabs(value)) : 0;

    return isnan(value) ? g_strdup("") : g_strdup_printf("%.*g", MAX(digits, whole), value + 0.0);
}

double mf_number_round(double value, double grain)
{
    const double power = floor(log10(grain));
    const double factor = pow(10, fabs(power));

    /* Dividing by an exact power of ten gives the number that the short decimal reads as. */
    return (power < 0 ? round(value * factor) / factor : round(value / factor) * factor) + 0.0;
}
