/* The groups of cases in the window's test. */
#pragma once

#include "harness.h"

void mf_add_run_tests(void);
void mf_add_view_tests(void);
void mf_add_export_tests(void);
void mf_add_import_tests(void);
void mf_add_insight_tests(void);
void mf_add_shell_tests(void);
void mf_add_editing_model_tests(void);
void mf_add_editor_tests(void);
void mf_add_files_tests(void);
void mf_add_lessons_tests(void);
void mf_add_german_tests(void);
void mf_add_hand_tests(void);
void mf_add_saved_view_tests(void);
void mf_add_dialog_tests(void);
void mf_add_heavy_tests(void);
void mf_add_map_tests(void);
void mf_add_pulse_tests(void);
void mf_add_stress_tests(void);
