#include "core/export/json.h"

#include "core/import/text/text.h"
#include "core/scenario/params.h"

#include <math.h>

#include "config.h"

void mf_json_append_text(GString *json, const char *text)
{
    if (!text) {
        g_string_append(json, "null");
        return;
    }
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_string_append_c(json, '"');
    for (const char *at = valid; *at; at++) {
        if (*at == '"' || *at == '\\')
            g_string_append_printf(json, "\\%c", *at);
        else if (g_ascii_iscntrl(*at))
            g_string_append_printf(json, "\\u%04x", *at);
        else
            g_string_append_c(json, *at);
    }
    g_string_append_c(json, '"');
}

GString *mf_json_name(GString *json, const char *name)
{
    g_string_append_printf(json, "%s\n  \"%s\": ", json->str[json->len - 1] == '{' ? "" : ",",
                           name);
    return json;
}

void mf_json_text(GString *json, const char *name, const char *text)
{
    mf_json_name(json, name);
    mf_json_append_text(json, text);
}

void mf_json_number(GString *json, const char *name, double value)
{
    mf_json_name(json, name);
    if (isfinite(value))
        mf_text_append_number(json, value);
    else
        g_string_append(json, "null");
}

void mf_json_texts(GString *json, const char *name, const char *const *texts)
{
    mf_json_name(json, name);
    g_string_append_c(json, '[');
    for (const char *const *text = texts; text && *text; text++)
        mf_json_append_text(g_string_append(json, text > texts ? ", " : ""), *text);
    g_string_append_c(json, ']');
}

GString *mf_json_begin(const MfScenario *scenario)
{
    GString *json = g_string_new("{");
    mf_json_text(json, "version", MF_VERSION);
    mf_json_text(json, "title", scenario->title);
    mf_json_text(json, "kind", mf_kind_name(scenario->kind));
    return json;
}

char *mf_json_end(GString *json)
{
    return g_string_free(g_string_append(json, "\n}\n"), FALSE);
}
