#include "cli/cli.h"

#include "core/base/error.h"
#include "core/import/text/text.h"
#include "plot/png-file.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdio.h>

static const char *command_summary;

/* Text is UTF-8 even in the C locale, where GLib would print "?" for every sign. */
static void print_unchanged(const char *text)
{
    fputs(text, stdout);
}

void mf_cli_begin(const char *command, const char *summary)
{
    g_autofree char *name = g_strconcat("marchfield-cli ", command, NULL);
    g_set_prgname(name);
    g_set_print_handler(print_unchanged);
    command_summary = summary;
}

static gboolean parse(GOptionContext *options, int argc, char **argv, const char **operand,
                      GError **error)
{
    g_autoptr(GError) failure = NULL;
    if (g_option_context_parse(options, &argc, &argv, &failure) && argc > 1 &&
        g_str_equal(argv[1], "--")) {
        argc--;
        argv++;
    }
    const int wanted = operand ? 2 : 1;
    g_autofree char *spare =
        argc > wanted ? g_strdup_printf(_("“%s” is one argument too many"), argv[wanted]) : NULL;
    const char *reason = failure         ? failure->message
                         : argc < wanted ? _("A name is missing after the command")
                                         : spare;
    if (reason) /* Translators: what is wrong, and a command. */
        return mf_fail(error, MF_ERROR_INPUT, _("%s; see “%s --help”"), reason, g_get_prgname());
    if (operand)
        *operand = argv[1];
    return TRUE;
}

gpointer mf_cli_keep(gpointer value)
{
    static GSList *kept;
    kept = g_slist_prepend(kept, value);
    return value;
}

gboolean mf_cli_read(MfUsage usage, int argc, char **argv, const char **operand, GError **error)
{
    const GOptionEntry *const lists[] = {usage.flags, usage.more_flags, NULL};
    g_autoptr(GOptionContext) options = g_option_context_new(usage.operands);
    g_option_context_set_summary(options, command_summary);
    g_option_context_set_translation_domain(options, GETTEXT_PACKAGE);
    g_option_context_set_description(options, usage.description);
    for (const GOptionEntry *const *list = lists; *list; list++)
        g_option_context_add_main_entries(options, *list, GETTEXT_PACKAGE);
    const gboolean absent = usage.operands && *usage.operands == '[' && argc == 1;
    const gboolean sound = parse(options, argc, argv, absent ? NULL : operand, error);
    for (const GOptionEntry *const *list = lists; *list; list++)
        for (const GOptionEntry *entry = *list; entry->long_name; entry++)
            if (entry->arg != G_OPTION_ARG_NONE)
                mf_cli_keep(*(gpointer *)entry->arg_data);
    return sound;
}

GOptionEntry mf_cli_set_entry(GStrv *overrides)
{
    return (GOptionEntry){"set",
                          0,
                          0,
                          G_OPTION_ARG_FILENAME_ARRAY,
                          overrides,
                          N_("Change a key of the scenario; an empty value removes it"),
                          "GROUP.KEY=VALUE"};
}

gboolean mf_cli_refuse(GError **error, const char *flag, const char *value, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *reason = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *shown = g_utf8_make_valid(value ? value : "", -1);
    return mf_fail(error, MF_ERROR_INPUT, "--%s%s%s %s", flag, value ? " " : "", shown, reason);
}

gboolean mf_cli_count(const char *flag, const char *text, int least, int most, int *value,
                      GError **error)
{
    double number = 0;
    if (!text)
        return TRUE;
    /* Translators: this and the like follow a flag and its value, as in “--threads 0 is not…”. */
    if (!mf_text_number(text, &number) || number != floor(number) || number < least ||
        number > most)
        return mf_cli_refuse(error, flag, text,
                             _("is not allowed; use a whole number from %d to %d"), least, most);
    *value = (int)number;
    return TRUE;
}

gboolean mf_cli_check_outputs(const char *const *outputs, guint count, GError **error)
{
    for (guint index = 0; index < count; index++) {
        const char *output = outputs[index];
        for (guint other = 0; output && other < index; other++)
            if (outputs[other] && mf_output_same(output, outputs[other]))
                return mf_fail(
                    error, MF_ERROR_INPUT,
                    _("“%s” is already written by this run; give each output a name of its own"),
                    output);
        if (output && !mf_output_check(output, error))
            return FALSE;
    }
    return TRUE;
}

/* Only a regular file is looked into, since a pipe can be read only once. */
static gboolean is_png(const char *name)
{
    char start[4] = "";
    FILE *file = g_file_test(name, G_FILE_TEST_IS_REGULAR) ? fopen(name, "rb") : NULL;
    if (!file)
        return FALSE;
    const gboolean whole = fread(start, sizeof start, 1, file) == 1;
    fclose(file);
    return whole && memcmp(start, "\x89PNG", sizeof start) == 0;
}

MfDocument *mf_cli_document(const char *name, GStrv overrides, GError **error)
{
    g_autoptr(MfDocument) document =
        is_png(name) ? mf_png_document(name, error) : mf_document_load(name, error);
    for (; document && overrides && *overrides; overrides++)
        if (!mf_document_override(document, *overrides, error))
            return NULL;
    return g_steal_pointer(&document);
}

MfScenario *mf_cli_scenario(const char *name, GStrv overrides, GError **error)
{
    g_autoptr(MfDocument) document = mf_cli_document(name, overrides, error);
    MfScenario *scenario = document ? mf_document_build(document, NULL, error) : NULL;
    for (char **note = scenario ? scenario->notes : NULL; note && *note; note++)
        mf_cli_warn(*note);
    return scenario;
}
