#include "core/import/site.h"
#include "core/import/text.h"
#include "core/scenario/private.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean holds_string(const MfParam *param)
{
    return param->type == MF_PARAM_TEXT || param->type == MF_PARAM_FILE;
}

MfScenario *mf_scenario_new(void)
{
    MfScenario *self = g_atomic_rc_box_new0(MfScenario);
    MF_FOR_EACH_PARAM (param)
        if (param->type == MF_PARAM_NUMBER)
            *(double *)mf_param_member(param, self) = NAN;
    return self;
}

MfScenario *mf_scenario_copy(const MfScenario *self)
{
    MfScenario *copy = g_atomic_rc_box_new(MfScenario);
    *copy = *self;
    MF_FOR_EACH_PARAM (param) {
        void *member = mf_param_member(param, copy);
        if (holds_string(param))
            *(char **)member = g_strdup(*(char **)member);
        else if (mf_param_table(param, copy))
            mf_table_ref(*(MfTable **)member);
    }
    if (copy->bathymetry.site)
        mf_site_ref(copy->bathymetry.site);
    copy->notes = g_strdupv(copy->notes);
    return copy;
}

MfScenario *mf_scenario_ref(MfScenario *self)
{
    return g_atomic_rc_box_acquire(self);
}

static void clear(gpointer data)
{
    MfScenario *self = data;
    MF_FOR_EACH_PARAM (param) {
        if (holds_string(param))
            g_free(*(char **)mf_param_member(param, self));
        else if (mf_param_table(param, self))
            mf_table_unref(*(MfTable **)mf_param_member(param, self));
    }
    g_clear_pointer(&self->bathymetry.site, mf_site_unref);
    g_strfreev(self->notes);
}

void mf_scenario_unref(MfScenario *self)
{
    g_atomic_rc_box_release_full(self, clear);
}

static MfScenario *build_with(MfDocument *document, const char *const *overrides, GError **error)
{
    for (; overrides && *overrides; overrides++)
        if (!mf_document_override(document, *overrides, error))
            return NULL;
    return mf_document_build(document, NULL, error);
}

MfScenario *mf_scenario_parse(const char *text, const char *const *overrides, GError **error)
{
    g_autofree char *decoded = mf_text_decode(text, strlen(text), _("scenario"), error);
    g_autoptr(MfDocument) document = decoded ? mf_document_new(decoded) : NULL;
    return document ? build_with(document, overrides, error) : NULL;
}

MfScenario *mf_scenario_load(const char *name, const char *const *overrides, GError **error)
{
    g_autoptr(MfDocument) document = mf_document_load(name, error);
    return document ? build_with(document, overrides, error) : NULL;
}

char *mf_scenario_to_text(const MfScenario *scenario)
{
    g_autoptr(MfDocument) document =
        mf_document_new("[scenario]\nformat = " G_STRINGIFY(MF_SCENARIO_FORMAT));
    /* A file comes after the table that it fills, and so takes its place. */
    MF_FOR_EACH_PARAM (param) {
        g_autofree char *value = mf_param_format(param, scenario);
        if (value && g_strcmp0(value, mf_document_value(document, param)) != 0)
            mf_document_set(document, param, value);
    }
    MF_FOR_EACH_PARAM (param)
        if (!mf_document_relevant(document, param))
            mf_document_set(document, param, NULL);
    return mf_document_text(document);
}
