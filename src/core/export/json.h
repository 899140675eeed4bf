/* JSON as the reports write it: a member to a line, and numbers the same in every locale. */
#pragma once

#include "core/scenario/scenario.h"

/* Opens a report with the program's version, and the title and the kind of @scenario. */
GString *mf_json_begin(const MfScenario *scenario);

/* Closes it, and returns its text. */
char *mf_json_end(GString *json);

/* Each adds a member to the object that is open. After the first, the caller appends its value. */
GString *mf_json_name(GString *json, const char *name);
void mf_json_text(GString *json, const char *name, const char *text);
void mf_json_number(GString *json, const char *name, double value); /* null unless finite */
void mf_json_texts(GString *json, const char *name, const char *const *texts); /* may be NULL */

/* Appends @text as a string, or null for NULL. */
void mf_json_append_text(GString *json, const char *text);
