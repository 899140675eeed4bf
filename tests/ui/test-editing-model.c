/* The parts of editing that have no widgets: the draft and points in a table. */
#include "../support/scratch.h"
#include "cases.h"
#include "ui/editor/paste.h"
#include "ui/editor/points.h"
#include "ui/files/draft.h"

static double slope_of(MfDraft *draft)
{
    return mf_draft_scenario(draft)->bathymetry.slope_deg;
}

static void test_history(void)
{
    g_autoptr(MfDraft) draft = mf_draft_new();
    const double first_deg = slope_of(draft);

    mf_draft_set(draft, "bathymetry.slope_deg", "1");
    mf_draft_begin_drag(draft);
    for (int tenths = 11; tenths <= 20; tenths++)
        mf_draft_set_number(draft, "bathymetry.slope_deg", tenths / 10.0);
    mf_draft_end_drag(draft);
    mf_draft_set(draft, "bathymetry.slope_deg", "steep");
    g_assert_null(mf_draft_scenario(draft));
    g_assert_cmpfloat(mf_draft_last_valid(draft)->bathymetry.slope_deg, ==, 2);

    mf_draft_undo(draft);
    g_assert_cmpfloat(slope_of(draft), ==, 2);
    mf_draft_undo(draft);
    g_assert_cmpfloat(slope_of(draft), ==, 1);
    g_assert_true(mf_draft_modified(draft));
    mf_draft_undo(draft);
    g_assert_cmpfloat(slope_of(draft), ==, first_deg);
    g_assert_false(mf_draft_modified(draft));

    mf_draft_redo(draft);
    mf_draft_set(draft, "bathymetry.slope_deg", "3");
    mf_draft_redo(draft);
    g_assert_cmpfloat(slope_of(draft), ==, 3);
}

static void test_undo_after_saving_elsewhere(void)
{
    g_autoptr(MfScratch) scratch = mf_scratch_new();
    g_autoptr(MfDraft) draft = mf_draft_new();
    g_autoptr(GFile) first = g_file_new_for_path(mf_scratch_write(scratch, "a/s.march", "", -1));
    g_autoptr(GFile) second = g_file_new_for_path(mf_scratch_write(scratch, "b/s.march", "", -1));

    mf_scratch_write(scratch, "a/cast.csv", "depth_m,speed_m_s\n0,1510\n50,1490\n", -1);
    g_assert_true(mf_draft_save(draft, first, NULL));
    mf_draft_set(draft, "water.profile_file", "cast.csv");
    mf_draft_set(draft, "bathymetry.slope_deg", "1");
    g_assert_true(mf_draft_save(draft, second, NULL));
    g_assert_false(mf_draft_modified(draft));

    mf_draft_undo(draft);
    g_assert_cmpstr(mf_draft_problem(draft), ==, NULL);
    g_assert_cmpfloat(mf_table_at(mf_draft_scenario(draft)->water.profile, 0, 1), ==, 1510);
    mf_draft_redo(draft);
    g_assert_false(mf_draft_modified(draft));
}

/* Takes over @table. */
static void assert_table(MfTable *table, const char *expected)
{
    g_autofree char *text = mf_param_format_table(table);

    g_assert_cmpstr(text, ==, expected);
    mf_table_unref(table);
}

static void test_profile_points(void)
{
    const MfParam *param = mf_param_find("water.profiles");
    g_autoptr(MfTable) table =
        mf_param_parse_table(param, "0 0 1500; 0 50 1490; 900 0 1510; 900 80 1480", NULL);
    const MfPoints points = {param, table};
    int index = 2;

    assert_table(mf_points_move(&points, 2, (MfPoint){200, 1}),
                 "0 0 1500; 0 50 1490; 900 80 100; 900 80 1480");
    assert_table(mf_points_add_after(&points, 10, &index),
                 "0 0 1500; 0 50 1490; 900 0 1510; 900 40 1495; 900 80 1480");
    g_assert_cmpint(index, ==, 3);
    index = 1;
    assert_table(mf_points_set_cell(&points, &index, 0, 2000),
                 "900 0 1510; 900 80 1480; 2000 0 1500; 2000 50 1490");
    g_assert_cmpint(index, ==, 3);
    index = 0;
    assert_table(mf_points_add_profile(&points, 1, &index),
                 "0 0 1500; 0 50 1490; 450 0 1500; 450 50 1490; 900 0 1510; 900 80 1480");
}

static void test_layer_points(void)
{
    const MfParam *param = mf_param_find("seabed.layers");
    g_autoptr(MfTable) table = mf_param_parse_table(param, "10 1600 2 1; 20 1700 3 1", NULL);
    const MfPoints points = {param, table};
    int index = 0;

    g_assert_cmpfloat(mf_points_at(&points, 3).position, ==, 30);
    assert_table(mf_points_move(&points, 3, (MfPoint){45, 1750}), "10 1600 2 1; 35 1750 3 1");
    assert_table(mf_points_add(&points, (MfPoint){14, 1650}, &index),
                 "10 1600 2 1; 4 1650 3 1; 16 1700 3 1");
    index = 0;
    assert_table(mf_points_set_cell(&points, &index, 4, 1640), "10 1600 2 1 1640 2 1; 20 1700 3 1");
}

static MfTable *edit_at_random(const MfPoints *points, GRand *random)
{
    const int count = mf_points_count(points);
    const MfPoint at = {g_rand_double_range(random, 0, 3000), g_rand_double_range(random, 1, 3000)};
    int index = g_rand_int_range(random, 0, count);
    const int row = index / mf_points_per_row(points);

    switch (g_rand_int_range(random, points->param->shape == MF_TABLE_ROWS ? 2 : 0,
                             count > 2 ? 4 : 3)) {
    case 0:
        return mf_points_move(points, index, at);
    case 1:
        return mf_points_add(points, at, &index);
    case 2:
        return mf_points_add_after(points, 10, &index);
    default:
        return mf_points_remove(points, (MfRows){row, row + 1});
    }
}

/* Whatever is done to any table, it stays sound, and survives a trip through a spreadsheet. */
static void test_points_stay_sound(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);

    for (int i = 0; mf_param_at(i); i++) {
        const MfParam *param = mf_param_at(i);

        if (param->type != MF_PARAM_TABLE || (param->flags & MF_PARAM_ONE_ROW))
            continue;

        g_autoptr(MfTable) table = mf_param_parse_table(param, param->start, NULL);
        g_autoptr(GError) error = NULL;
        g_autofree char *text = NULL;

        for (int edit = 0; edit < 60; edit++) {
            g_autoptr(MfTable) edited = edit_at_random(&(MfPoints){param, table}, random);

            g_free(text);
            text = mf_param_format_table(edited);
            mf_table_unref(table);
            table = mf_param_parse_table(param, text, &error);
            g_assert_no_error(error);
            assert_table(mf_table_ref(table), text);
        }
        if (mf_paste_purpose(param) == MF_PURPOSE_AUTO) {
            g_autofree char *cells = mf_paste_write(param, table);
            g_autofree char *account = NULL;

            assert_table(mf_paste_read(param, cells, &account, NULL), text);
        }
    }
}

static void test_paste(void)
{
    static const char *const cases[][3] = {
        {"water.profile", "Speed (m/s)\tDepth (km)\r\n1510\t0\r\n1490\t0,5\r\n",
         "0 1510; 500 1490"},
        {"ground.terrain", "range_m\theight_m\n0\t0\n900\t35\n", "0 0; 900 35"},
        {"ground.knife_edges", "Range;Height\n500;20,5\n\n900;31\n", "500 20.5; 900 31"},
        {"ground.knife_edges", "500,20\n900,31\n", "500 20; 900 31"},
        {"ground.knife_edges", "500\t20\nnone\t31\n", NULL},
        {"ground.knife_edges", "Range (km)\tHeight\n5\t20\n", NULL},
        {"seabed.layers", "10\t1600\n", NULL},
    };

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_autofree char *account = NULL;
        MfTable *table = mf_paste_read(mf_param_find(cases[i][0]), cases[i][1], &account, &error);

        g_assert_cmpint(error == NULL, ==, cases[i][2] != NULL);
        if (table)
            assert_table(table, cases[i][2]);
    }
}

void mf_add_editing_model_tests(void)
{
    g_test_add_func("/draft/history", test_history);
    g_test_add_func("/draft/undo-after-saving-elsewhere", test_undo_after_saving_elsewhere);
    g_test_add_func("/points/profiles", test_profile_points);
    g_test_add_func("/points/layers", test_layer_points);
    g_test_add_func("/points/stay-sound", test_points_stay_sound);
    g_test_add_func("/points/paste", test_paste);
}
