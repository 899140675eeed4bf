#include "cli/pieces.h"

#include "cli/cli.h"

gboolean mf_pieces_check(MfSweep *sweep, const char *const *outputs, guint count,
                         const char *folder, GError **error)
{
    for (guint index = 0; index < count && !sweep->work; index++) {
        if (outputs[index] && !mf_output_is_stream(outputs[index])) {
            sweep->work = mf_cli_keep(g_strconcat(outputs[index], ".parts", NULL));
            sweep->own_work = TRUE;
        }
    }
    if (!sweep->work && sweep->print)
        sweep->work = folder;
    return mf_sweep_check_print(sweep, error) && mf_cli_check_outputs(outputs, count, error);
}

gboolean mf_pieces_open(MfSweep *sweep, const MfScenario *scenario, const GPtrArray *command,
                        int pieces, GError **error)
{
    sweep->work = mf_cli_keep(g_canonicalize_filename(sweep->work, NULL));
    sweep->runs = mf_cli_keep(g_new0(MfSweepRun, (gsize)pieces));
    for (int piece = 1; piece <= pieces; piece++) {
        MfSweepRun *run = &sweep->runs[sweep->run_count];
        run->stem = mf_sweep_stem(sweep, scenario, command);
        g_autoptr(GStrvBuilder) words = g_strv_builder_new();
        g_autofree char *number = g_strdup_printf("%d", piece);
        g_autofree char *stats = mf_sweep_part(run, "json");
        g_strv_builder_addv(words, (const char **)command->pdata);
        g_strv_builder_add_many(words, "--work", sweep->work, "--piece", number, "--stats", stats,
                                "--threads=1", NULL);
        run->arguments = g_strv_builder_end(words);
        sweep->run_count++;
    }
    return mf_sweep_open(sweep, error);
}
