/* The program as a whole: its command line, its windows, and the actions that they share. */
#pragma once

#include <adwaita.h>

#define MF_TYPE_APPLICATION (mf_application_get_type())
G_DECLARE_FINAL_TYPE(MfApplication, mf_application, MF, APPLICATION, AdwApplication)

GApplication *mf_application_new(void);
