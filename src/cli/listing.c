/* marchfield-cli examples, and marchfield-cli keys. */
#include "cli/cli.h"
#include "core/base/error.h"
#include "core/scenario/examples.h"

#include <glib/gi18n.h>

static const char *kind_name(MfKind kind)
{
    return mf_param_find("scenario.kind")->choices[kind].name;
}

/* Parses a command line with at most one operand, which is left in *@operand or is NULL. */
static gboolean parse(int argc, char **argv, const char *usage, const char **operand,
                      GError **error)
{
    g_autoptr(GOptionContext) options = mf_cli_options(usage);
    *operand = NULL;
    return mf_cli_parse(options, argc, argv, argc > 1 ? operand : NULL, error);
}

gboolean mf_command_examples(int argc, char **argv, GError **error)
{
    const char *name = NULL;
    if (!parse(argc, argv, "[NAME]", &name, error))
        return FALSE;
    if (name && !mf_example_find(name)) {
        g_set_error(error, MF_ERROR, MF_ERROR_INPUT,
                    _("“%s” is not an example; “marchfield-cli examples” lists them"), name);
        return FALSE;
    }
    if (name)
        g_print("%s", mf_example_text(mf_example_find(name)));
    for (int index = 0; !name && mf_example_at(index); index++) {
        const MfExample *example = mf_example_at(index);
        g_print("%-17s %-7s %s\n", example->name, kind_name(example->kind), _(example->title));
    }
    return TRUE;
}

static void describe(const MfParam *param)
{
    g_autofree char *values = mf_param_describe(param);
    g_print("%s: %s\n%s\n", param->name, _(param->label), _(param->help));
    g_print(_("Values: %s\n"), values);
    if (param->fallback || (param->flags & MF_PARAM_AUTO))
        g_print(_("Default: %s\n"), param->fallback ? param->fallback : "auto");
    else if (param->start)
        g_print(_("For example: %s\n"), param->start);
}

gboolean mf_command_keys(int argc, char **argv, GError **error)
{
    const char *name = NULL;
    if (!parse(argc, argv, "[GROUP.KEY]", &name, error))
        return FALSE;
    if (name) {
        const MfParam *param = mf_param_lookup(name, error);
        if (param)
            describe(param);
        return param != NULL;
    }
    for (int index = 0; mf_param_at(index); index++)
        g_print("%-32s %s\n", mf_param_at(index)->name, _(mf_param_at(index)->label));
    return TRUE;
}
