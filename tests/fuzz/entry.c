/* libFuzzer's entry points. The program's name, fuzz-NAME, picks the target. */
#include "targets.h"

#include <stdint.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const MfFuzzTarget *target;

/* NOLINTNEXTLINE(readability-non-const-parameter): libFuzzer fixes the signature. */
int LLVMFuzzerInitialize(int *argc, char ***argv)
{
    (void)argc;
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    for (target = mf_fuzz_targets; target->name; target++)
        if (g_str_has_suffix((*argv)[0], target->name))
            return 0;
    g_error("%s names no target", (*argv)[0]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mf_fuzz_run(target, data, size);
    return 0;
}
