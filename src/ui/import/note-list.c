#include "ui/import/note-list.h"

#include <glib/gi18n.h>

void mf_note_list_clear(GtkBox *list)
{
    for (GtkWidget *row; (row = gtk_widget_get_first_child(GTK_WIDGET(list)));)
        gtk_box_remove(list, row);
}

void mf_note_list_add(GtkBox *list, MfNoteKind kind, const char *text)
{
    static const struct {
        const char *icon;
        const char *style;
        const char *label;
    } kinds[] = {
        [MF_NOTE_PLAIN] = {"object-select-symbolic", "dim-label", N_("Note")},
        [MF_NOTE_CHANGE] = {"document-edit-symbolic", "accent", N_("Change")},
        [MF_NOTE_WARNING] = {"dialog-warning-symbolic", "warning", N_("Warning")},
        [MF_NOTE_ERROR] = {"dialog-error-symbolic", "error", N_("Error")},
    };
    GtkWidget *icon = g_object_new(GTK_TYPE_IMAGE, "icon-name", kinds[kind].icon, "valign",
                                   GTK_ALIGN_START, "margin-top", 1, NULL);
    gtk_widget_add_css_class(icon, kinds[kind].style);
    gtk_accessible_update_property(GTK_ACCESSIBLE(icon), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _(kinds[kind].label), -1);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                                    PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "hexpand", TRUE, NULL);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
    gtk_box_append(GTK_BOX(row), icon);
    gtk_box_append(GTK_BOX(row), label);
    gtk_box_append(list, row);
}

void mf_note_list_extend(GtkBox *list, MfNoteKind kind, const GPtrArray *sentences)
{
    for (guint index = 0; index < sentences->len; index++)
        mf_note_list_add(list, kind, sentences->pdata[index]);
}
