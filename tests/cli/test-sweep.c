/* A sweep gives what its runs would, however they were done. */
#include "harness.h"

#include <signal.h>

#define SMALL "jump --set domain.range_m=400 --every 200 "
#define SWEEP                                                                                      \
    "sweep " SMALL "--vary source.height_m=20:40:10 --vary 'scenario.title==it'\\''s,$b' "         \
    "--csv all.csv"

static char *swept(MfScratch *scratch)
{
    return output_of(scratch, "$cli " SWEEP " && cat all.csv && rm all.csv");
}

static void test_table(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_autofree char *csv = swept(scratch);
    g_assert_true(g_str_has_prefix(
        csv, "source.height_m,scenario.title,x_m,field_db,loss_db,phase_rad,factor_db\n"
             "20,\"'=it's\",200,"));
    g_assert_cmpint(line_count(csv), ==, 1 + 3 * 2 * 2);
    g_autofree char *last = output_of(
        scratch, "$cli run " SMALL "--set source.height_m=40 --cut receiver --csv - | tail -n 1");
    g_autofree char *row = g_strconcat("\n40,$b,", last, NULL);
    g_assert_true(g_str_has_suffix(csv, row));
    g_assert_cmpstr(mf_scratch_list(scratch, ""), ==, "");
}

static void test_ranges(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_autofree char *values = output_of(
        scratch, "$cli sweep jump --vary source.elevation_deg=0.3:-0.1:-0.1,1:8:x2,-9 --stats s "
                 "--print-commands parallel | sed 's/.*elevation_deg=//; s/ .*//' | tr '\\n' ' '");
    g_assert_cmpstr(values, ==, "0.3 0.2 0.1 0 -0.1 1 2 4 8 -9 ");
}

static void test_frames(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    const char *sweep = "$cli sweep " SMALL "--vary source.beamwidth_deg=2,20 --frames f "
                        "--size 300x200 --stats s.json";
    g_autofree char *scales = output_of(
        scratch, "%s --print-commands parallel | grep -o 'db-range=[^ ]*' | uniq -c", sweep);
    g_assert_cmpint(line_count(scales), ==, 1);
    mf_assert_contains(scales, "2 db-range=");

    g_free(output_of(scratch, "%s", sweep));
    g_assert_cmpstr(mf_scratch_list(scratch, "f"), ==, "frame-0001.png frame-0002.png frames.csv");
    g_assert_cmpstr(mf_scratch_read(scratch, "f/frames.csv", NULL), ==,
                    "source.beamwidth_deg,frame\n2,frame-0001.png\n20,frame-0002.png\n");
    mf_assert_contains(mf_scratch_read(scratch, "s.json", NULL),
                       "}, {\n  \"values\": {\"source.beamwidth_deg\": 20},\n");
    g_autofree char *second = output_of(scratch, "$cli run f/frame-0002.png --stats -");
    mf_assert_contains(second, "source.beamwidth_deg = 20");
}

static void check_run_elsewhere(const char *runner)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_autofree char *expected = swept(scratch);
    g_free(output_of(scratch, "%s", runner));
    g_auto(Outcome) gathered = shell(scratch, "$cli " SWEEP);
    mf_assert_contains(gathered.err, "already done: 6 of 6");
    g_assert_cmpstr(mf_scratch_read(scratch, "all.csv", NULL), ==, expected);
}

static void test_gnu_parallel(void)
{
    g_autofree char *parallel = g_find_program_in_path("parallel");
    if (parallel)
        check_run_elsewhere(
            "$cli " SWEEP " --print-commands parallel | "
            "(export PARALLEL_HOME=\"$PWD\" && cd / && parallel --halt now,fail=1)");
    else
        g_test_skip("GNU parallel is not installed");
}

static void test_slurm_script(void)
{
    check_run_elsewhere("$cli " SWEEP " --print-commands slurm >job.sh && "
                        "grep -qx '#SBATCH --array=1-6' job.sh && for task in 1 2 3 4 5 6; "
                        "do SLURM_ARRAY_TASK_ID=$task sh job.sh || exit; done");
}

static void test_resume(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_free(output_of(scratch, "$cli examples jump >my.march"));
    /* The second run would take minutes. */
    const char *sweep = "sweep my.march --vary solver.step_m=5,0.0002 --jobs 1 --csv all.csv";
    mf_scratch_write(scratch, "all.csv", "old", -1);
    g_auto(Outcome) stopped = interrupt(scratch, sweep, "all.csv.parts", ".json");
    g_assert_cmpint(stopped.status, ==, 128 + SIGINT);
    g_assert_cmpstr(mf_scratch_read(scratch, "all.csv", NULL), ==, "old");

    g_autofree char *left = output_of(scratch, "$cli %s --print-commands parallel", sweep);
    g_assert_cmpint(line_count(left), ==, 1);
    mf_assert_contains(left, "solver.step_m=0.0002");

    g_autofree char *changed = output_of(
        scratch, "sed -i s/=.-10/=-9/ my.march && $cli %s --print-commands parallel", sweep);
    g_assert_cmpint(line_count(changed), ==, 2);

    g_auto(Outcome) resumed = shell(scratch, "$cli examples jump >my.march && $cli sweep my.march "
                                             "--vary solver.step_m=5,4 --csv all.csv");
    mf_assert_contains(resumed.err, "already done: 1 of 2");
    mf_assert_contains(mf_scratch_read(scratch, "all.csv", NULL), "\n4,1000,");
    g_assert_cmpstr(mf_scratch_list(scratch, ""), ==, "all.csv my.march");
}

static void test_failed_run(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_auto(Outcome) outcome =
        shell(scratch, "$cli sweep jump --vary solver.step_m=auto,1e-6 --csv all.csv");
    g_assert_cmpint(outcome.status, ==, 1);
    mf_assert_contains(outcome.err, "With solver.step_m = 1e-6: ");
    mf_assert_contains(outcome.err, "failed: 1 of 2");
    g_assert_cmpstr(mf_scratch_list(scratch, ""), ==, "all.csv.parts");
}

void add_sweep_tests(void)
{
    g_test_add_func("/sweep/table", test_table);
    g_test_add_func("/sweep/ranges", test_ranges);
    g_test_add_func("/sweep/frames", test_frames);
    g_test_add_func("/sweep/gnu-parallel", test_gnu_parallel);
    g_test_add_func("/sweep/slurm-script", test_slurm_script);
    g_test_add_func("/sweep/resume", test_resume);
    g_test_add_func("/sweep/failed-run", test_failed_run);
}
