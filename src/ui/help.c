#include "ui/help.h"

#include "ui/markdown.h"

#include <string.h>

struct _MfHelp {
    AdwWindow parent;
    GtkDropDown *chooser;
    GtkScrolledWindow *scroller;
};

G_DEFINE_FINAL_TYPE(MfHelp, mf_help, ADW_TYPE_WINDOW)

static const char *const PAGES[] = {
    "using/guide.md",    "using/views.md",        "using/lessons.md",  "using/importing.md",
    "using/levels.md",   "using/maps.md",         "using/pulses.md",   "using/exports.md",
    "using/scenario.md", "using/command-line.md", "how/method.md",     "how/radio.md",
    "how/sea-2d.md",     "how/sea-3d.md",         "how/exact.md",      "how/maps.md",
    "how/pulses.md",     "how/validation.md",     "how/references.md",
};

static char *text_of(guint page)
{
    g_autofree char *path = g_strconcat("/org/marchfield/Marchfield/manual/", PAGES[page], NULL);
    g_autoptr(GBytes) bytes = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);

    return g_strdup(g_bytes_get_data(bytes, NULL));
}

/* A link to the web is left to GTK. */
static gboolean follow_link(MfHelp *self, const char *uri)
{
    g_autofree char *path = g_strndup(uri, strcspn(uri, "#"));
    g_autofree char *name = g_path_get_basename(path);

    for (guint page = 0; page < G_N_ELEMENTS(PAGES); page++) {
        if (g_str_equal(strchr(PAGES[page], '/') + 1, name))
            gtk_drop_down_set_selected(self->chooser, page);
    }
    return g_uri_peek_scheme(uri) == NULL;
}

static void show_page(MfHelp *self)
{
    const guint page = gtk_drop_down_get_selected(self->chooser);
    g_autofree char *text = page < G_N_ELEMENTS(PAGES) ? text_of(page) : NULL;

    if (!text)
        return;
    gtk_scrolled_window_set_child(self->scroller,
                                  mf_markdown_new(text, G_CALLBACK(follow_link), self));
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

void mf_help_present(GtkWindow *parent)
{
    gtk_window_present(g_object_new(MF_TYPE_HELP, "transient-for", parent, NULL));
}

static void mf_help_class_init(MfHelpClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);

    gtk_widget_class_set_template_from_resource(widget, "/org/marchfield/Marchfield/ui/help.ui");
    gtk_widget_class_bind_template_child(widget, MfHelp, chooser);
    gtk_widget_class_bind_template_child(widget, MfHelp, scroller);
    gtk_widget_class_bind_template_callback(widget, show_page);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void mf_help_init(MfHelp *self)
{
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);

    gtk_widget_init_template(GTK_WIDGET(self));
    for (guint page = 0; page < G_N_ELEMENTS(PAGES); page++) {
        g_autofree char *text = text_of(page);
        const char *title = strstr(text, "# ") + 2;

        gtk_string_list_take(titles, g_strndup(title, strcspn(title, "\n")));
    }
    gtk_drop_down_set_model(self->chooser, G_LIST_MODEL(titles));
}
