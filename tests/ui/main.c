#include "cases.h"

int main(int argc, char **argv)
{
    mf_rig_init(&argc, &argv);
    mf_add_run_tests();
    mf_add_view_tests();
    mf_add_export_tests();
    mf_add_import_tests();
    mf_add_insight_tests();
    mf_add_shell_tests();
    mf_add_editing_model_tests();
    mf_add_editor_tests();
    mf_add_files_tests();
    mf_add_lessons_tests();
    mf_add_german_tests();
    mf_add_hand_tests();
    mf_add_saved_view_tests();
    mf_add_dialog_tests();
    mf_add_heavy_tests();
    mf_add_map_tests();
    mf_add_pulse_tests();
    mf_add_stress_tests();
    return mf_rig_run();
}
