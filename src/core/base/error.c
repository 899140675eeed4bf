#include "core/base/error.h"

GQuark mf_error_quark(void)
{
    return g_quark_from_static_string("marchfield-error");
}
