#include "core/base/locale.h"
#include "ui/application.h"

int main(int argc, char **argv)
{
    mf_locale_init();

    g_autoptr(GApplication) application = mf_application_new();

    return g_application_run(application, argc, argv);
}
