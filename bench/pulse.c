/* Pulses as whole processes: the waveform alone, and with a picture.
 *
 * usage: bench-pulse MARCHFIELD-CLI CASES-FOLDER
 */
#include "process.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    REPEATS = 3
};

/* Times are scaled to a machine whose F is this. */
#define USUAL_UNIT_S 0.5e-6

static const struct {
    const char *name, *key;
} cases[] = {
    {"pulse-flat", "scenario.kind=sea-2d"},      {"pulse-flat", "scenario.kind=sea-3d"},
    {"pulse-flat", "source.frequency_hz=500"},   {"wedge", "source.frequency_hz=25"},
    {"surface-duct", "source.frequency_hz=3e9"}, {"uplands", "source.frequency_hz=9e8"},
};

int main(int argc, char **argv)
{
    if (argc != 3) {
        fprintf(stderr, "usage: %s MARCHFIELD-CLI CASES-FOLDER\n", argv[0]);
        return 2;
    }
    const double unit_s = fft_unit_s();
    printf("F = %.3f µs\n\n| Case | Waveform, processor s | With a picture | Its peak MB "
           "|\n|---|---|---|---|\n",
           unit_s * 1e6);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strdup_printf("%s/%s.march", argv[2], cases[i].name);
        const char *width =
            g_str_has_suffix(cases[i].key, "3d") ? "domain.half_width_m=1000" : cases[i].key;
        const char *command[] = {argv[1], "pulse", path,    "--set",     cases[i].key,
                                 "--set", width,   "--csv", "/dev/null", NULL};
        const Timing alone = time_process(command, NULL, REPEATS);
        command[G_N_ELEMENTS(command) - 3] = "--png";
        const Timing drawn = time_process(command, NULL, 1);
        printf("| %s, %s | %.2f | %.2f | %.0f |\n", cases[i].name, cases[i].key,
               alone.processor_s * USUAL_UNIT_S / unit_s, drawn.processor_s * USUAL_UNIT_S / unit_s,
               drawn.peak_mb);
    }
    return EXIT_SUCCESS;
}
