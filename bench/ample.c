/* The wedge by Marchfield and by AMPLE, whole process against whole process, each on one thread and
 * each writing its complex field: 1250 × 401 points, and 500 × 831. Skipped unless AMPLE names that
 * program.
 *
 * usage: AMPLE=PATH bench-ample MARCHFIELD-CLI CASES-FOLDER
 */
#include "process.h"

#include <ftw.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    REPEATS = 11,
    SKIPPED = 77
};

/* Tuned by hand for speed: order 2, 3 modes at 28 stations and 1 point a metre, a thin PML. Its
 * default seabed is the wedge's. */
static const char settings[] =
    "{\"x0\": 50, \"x1\": 25000, \"nx\": 500, \"y0\": -3320, \"y1\": 3320, \"ny\": 831,\n"
    " \"z0\": 30, \"z1\": 30, \"nz\": 1, \"z_s\": 100, \"ppm\": 1, \"mny\": 28, \"max_mode\": 3,\n"
    " \"init\": \"ray_simple\", \"a0\": -1.57, \"a1\": 1.57,\n"
    " \"coefficients\": {\"type\": \"ssp\", \"parameters\": {\"n\": 2}},\n"
    " \"boundary_conditions\": {\"type\": \"pml\", \"parameters\": {\"width\": 40,\n"
    "   \"function\": {\"type\": \"cubic\", \"parameters\": {\"scale\": 5}}}},\n"
    " \"input_data\": [{\"type\": \"frequencies\", \"dimensions\": [1], \"values\": [25]},\n"
    "   {\"type\": \"hydrology\", \"dimensions\": [2, 2],\n"
    "    \"values\": [[1500, 1500], [1500, 1500]]},\n"
    "   {\"type\": \"bathymetry\", \"values\": [[0, 400], [0, 400]], \"dimensions\":\n"
    "    [2, {\"n\": 2, \"bounds\": {\"a\": -4000, \"b\": 4000, \"d\": 8000}}]}]}\n";

static int remove_entry(const char *path, const struct stat *status G_GNUC_UNUSED,
                        int type G_GNUC_UNUSED, struct FTW *place G_GNUC_UNUSED)
{
    return g_remove(path);
}

int main(int argc, char **argv)
{
    if (argc != 3 || !g_getenv("AMPLE")) {
        printf("usage: AMPLE=PATH %s MARCHFIELD-CLI CASES-FOLDER\n", argv[0]);
        return SKIPPED;
    }
    g_autoptr(GError) error = NULL;
    g_autofree char *folder = g_dir_make_tmp("marchfield-XXXXXX", &error);
    g_autofree char *config = folder ? g_build_filename(folder, "wedge.json", NULL) : NULL;
    if (!folder || !g_file_set_contents(config, settings, -1, &error))
        g_error("%s", error->message);

    g_autofree char *ample = g_canonicalize_filename(g_getenv("AMPLE"), NULL);
    g_autofree char *cli = g_canonicalize_filename(argv[1], NULL);
    g_autofree char *cases = g_canonicalize_filename(argv[2], NULL);
    g_autofree char *wedge = g_build_filename(cases, "wedge.march", NULL);
    const double unit_s = fft_unit_s();
    const Timing theirs =
        time_process((const char *const[]){ample, "solution", "-c", config, "-o", "field",
                                           "--binary", "--row_step", "1", NULL},
                     folder, REPEATS);
    const Timing ours =
        time_process((const char *const[]){cli, "run", wedge, "--threads", "1", "--npy",
                                           "field.npy", "--every", "20", NULL},
                     folder, REPEATS);
    printf("| Whole process | seconds | F |\n|---|---|---|\n");
    printf("| AMPLE | %.3f | %.0f |\n", theirs.wall_s, theirs.wall_s / unit_s);
    printf("| Marchfield | %.3f | %.0f |\n", ours.wall_s, ours.wall_s / unit_s);
    return nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS) ? EXIT_FAILURE : EXIT_SUCCESS;
}
