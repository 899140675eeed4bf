/* The view.* keys of a lesson, each of which stands for a stateful action of the window. */
#pragma once

#include "core/lesson/lesson.h"

/* @key is without its "view." The error gives the reason alone. */
MfViewSetting *mf_view_setting_parse(const char *key, const char *value, GError **error);

/* Reference counted, since later steps share them. */
MfViewSetting *mf_view_setting_ref(MfViewSetting *self);
void mf_view_setting_unref(gpointer self);
