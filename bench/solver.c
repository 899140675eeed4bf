/* The solver's speed, through fresh processes of the command line, so that nothing is cached.
 *
 * usage: bench-solver MARCHFIELD-CLI CASES-FOLDER
 */
#include "process.h"

#include <stdio.h>
#include <stdlib.h>

#define FLAGS(...) ((const char *const[]){__VA_ARGS__, NULL})

enum {
    REPEATS = 11,
    FEW_REPEATS = 3
};

typedef struct {
    const char *cli;
    const char *cases;
    double unit_s;
} Bench;

/* The whole field, on one thread unless @flags say otherwise. */
static Timing time_case(const Bench *bench, const char *name, const char *const *flags, int repeats)
{
    g_autofree char *path = g_strdup_printf("%s/%s.march", bench->cases, name);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, bench->cli, "run", path, "--stats", "-", "--threads", "1",
                            NULL);
    for (; flags && *flags; flags++)
        g_strv_builder_add(builder, *flags);
    g_auto(GStrv) argv = g_strv_builder_end(builder);
    return time_process((const char *const *)argv, NULL, repeats);
}

static void print_automatic(const Bench *bench)
{
    static const char *const names[] = {
        "wedge", "surface-duct", "flat", "layered",    "standard",      "evaporation-duct",
        "jump",  "knife-edge",   "hill", "slice-flat", "slice-upslope", "slice-munk"};
    printf(
        "\n| Automatic run | seconds | F | whole process, s | peak MB |\n|---|---|---|---|---|\n");
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        const Timing timing = time_case(bench, names[i], NULL, REPEATS);
        printf("| %s | %.4f | %.0f | %.3f | %.0f |\n", names[i], timing.seconds,
               timing.seconds / bench->unit_s, timing.wall_s, timing.peak_mb);
    }
}

static double print_paper_row(const Bench *bench, const char *label, const char *const *flags,
                              int repeats)
{
    const Timing timing = time_case(bench, "paper-wedge", flags, repeats);
    printf("| %s | %.3f | %.1f | %.2f | %.0f |\n", label, timing.seconds,
           timing.seconds / timing.solves / bench->unit_s, timing.applications / timing.solves,
           timing.peak_mb);
    return timing.seconds;
}

static void print_paper(const Bench *bench)
{
    printf("\n| paper-wedge | seconds | F a solve | applications a solve | peak MB "
           "|\n|---|---|---|---|---|\n");
    const double one_s = print_paper_row(bench, "as written", NULL, REPEATS);
    const double two_s = print_paper_row(bench, "two threads", FLAGS("--threads", "2"), REPEATS);
    const double fourier_s = print_paper_row(bench, "preconditioner = fourier",
                                             FLAGS("--set", "solver.preconditioner=fourier"), 1);
    print_paper_row(bench, "krylov = gmres", FLAGS("--set", "solver.krylov=gmres"), FEW_REPEATS);
    print_paper_row(bench, "method = compact", FLAGS("--set", "solver.method=compact"),
                    FEW_REPEATS);
    print_paper_row(bench, "points = 4096", FLAGS("--set", "solver.points=4096"), 1);
    printf("\nTwo threads are %.2f times as fast as one. The banded preconditioner is %.1f times "
           "as fast as the Fourier one.\n",
           one_s / two_s, fourier_s / one_s);
}

static void print_growth(const Bench *bench, const char *label, const char *name,
                         const char *const *small, const char *const *large)
{
    const Timing before = time_case(bench, name, small, FEW_REPEATS);
    const Timing after = time_case(bench, name, large, FEW_REPEATS);
    printf("| %s | %.1f | %.0f to %.0f |\n", label, after.seconds / before.seconds, before.peak_mb,
           after.peak_mb);
}

static void print_scaling(const Bench *bench)
{
    printf("\n| Ten times the | time grows by | peak MB |\n|---|---|---|\n");
    print_growth(bench, "range, paper-wedge", "paper-wedge", NULL,
                 FLAGS("--set", "domain.range_m=250000"));
    print_growth(bench, "range, paper-radio from 10 km", "paper-radio",
                 FLAGS("--set", "solver.method=compact", "--set", "domain.range_m=10000"),
                 FLAGS("--set", "solver.method=compact", "--set", "domain.range_m=100000"));
    print_growth(bench, "range, wedge", "wedge", NULL, FLAGS("--set", "domain.range_m=250000"));
    print_growth(bench, "points, paper-wedge", "paper-wedge", NULL,
                 FLAGS("--set", "solver.points=5120"));
}

int main(int argc, char **argv)
{
    if (argc != 3) {
        fprintf(stderr, "usage: %s MARCHFIELD-CLI CASES-FOLDER\n", argv[0]);
        return 2;
    }
    const Bench bench = {argv[1], argv[2], fft_unit_s()};
    printf("F = %.3f µs\n", bench.unit_s * 1e6);
    print_automatic(&bench);
    print_paper(&bench);
    print_scaling(&bench);
    return EXIT_SUCCESS;
}
