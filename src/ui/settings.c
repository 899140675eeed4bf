#include "ui/settings.h"

#include "core/base/locale.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>

#include "config.h"

/* The schema that was built or installed with this program comes before any other of its name. */
static GSettingsSchema *find_schema(void)
{
    GSettingsSchemaSource *system = g_settings_schema_source_get_default();
    g_autofree char *folder = mf_find_data("data", "marchfield", MF_SCHEMADIR);
    g_autoptr(GSettingsSchemaSource) own =
        g_settings_schema_source_new_from_directory(folder, system, FALSE, NULL);

    return own || system ? g_settings_schema_source_lookup(own ? own : system, MF_APP_ID, TRUE)
                         : NULL;
}

GSettings *mf_settings(void)
{
    static GSettings *settings;

    if (settings)
        return settings;

    g_autoptr(GSettingsSchema) schema = find_schema();
    g_autofree char *path =
        g_build_filename(g_get_user_config_dir(), "marchfield", "settings.ini", NULL);

    if (!schema)
        g_error("The settings schema " MF_APP_ID " is missing from %s: install Marchfield again",
                MF_SCHEMADIR);

    g_autoptr(GSettingsBackend) backend =
        g_keyfile_settings_backend_new(path, g_settings_schema_get_path(schema), "window");

    settings = g_settings_new_full(schema, backend, NULL);
    return settings;
}
