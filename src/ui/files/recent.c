#include "ui/files/recent.h"

#include <glib/gi18n.h>

enum {
    MOST_ITEMS = 10
};

static const char APPLICATION[] = "Marchfield";

void mf_recent_add(GFile *file)
{
    g_autofree char *uri = g_file_get_uri(file);
    g_autofree char *type = g_content_type_guess(g_file_peek_path(file), NULL, 0, NULL);
    g_autofree char *application = g_strdup(APPLICATION);
    g_autofree char *command = g_strdup("marchfield %u");
    const GtkRecentData data = {.mime_type = type, .app_name = application, .app_exec = command};

    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

void mf_recent_remove(GFile *file)
{
    g_autofree char *uri = g_file_get_uri(file);

    gtk_recent_manager_remove_item(gtk_recent_manager_get_default(), uri, NULL);
}

static int newest_first(gconstpointer a, gconstpointer b)
{
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                               gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

static void append_file(GMenu *menu, const char *uri, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *folder_path = g_path_get_dirname(path);
    g_autofree char *folder = g_filename_display_basename(folder_path);
    g_autoptr(GString) label = g_string_new(NULL);

    g_string_printf(label, "%s — %s", name, folder);
    g_string_replace(label, "_", "__", 0); /* one alone would mark a mnemonic */

    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);

    g_menu_item_set_action_and_target(item, "win.open-recent", "s", uri);
    g_menu_append_item(menu, item);
}

static void fill(GMenu *menu)
{
    GList *items =
        g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), newest_first);
    int count = 0;

    g_menu_remove_all(menu);
    for (GList *link = items; link && count < MOST_ITEMS; link = link->next) {
        const char *uri = gtk_recent_info_get_uri(link->data);
        g_autofree char *path = g_filename_from_uri(uri, NULL, NULL);

        if (path && gtk_recent_info_has_application(link->data, APPLICATION)) {
            append_file(menu, uri, path);
            count++;
        }
    }
    /* An item whose action does not exist is shown dimmed. */
    if (count == 0)
        g_menu_append(menu, _("No Recent Files"), "win.no-recent-files");
    g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
}

GMenuModel *mf_recent_menu_new(void)
{
    GMenu *menu = g_menu_new();

    fill(menu);
    g_signal_connect_object(gtk_recent_manager_get_default(), "changed", G_CALLBACK(fill), menu,
                            G_CONNECT_SWAPPED);
    return G_MENU_MODEL(menu);
}
