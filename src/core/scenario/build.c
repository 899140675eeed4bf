/* From a document to a scenario, or to the list of what is wrong with it. */
#include "core/base/error.h"
#include "core/import/text.h"
#include "core/scenario/private.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_PROBLEMS = 20
};

static void problem_free(gpointer data)
{
    MfProblem *problem = data;
    g_free(problem->reason);
    g_free(problem->message);
    g_free(problem);
}

/* "file:line: key = value reason", or what there is of it. */
static char *compose(const MfDocument *document, const MfDocumentLine *line, const MfParam *param,
                     const char *reason)
{
    GString *text = g_string_new(document->name ? document->name : _("scenario"));
    if (line && line->number > 0)
        g_string_append_printf(text, ":%d", line->number);
    g_string_append(text, line && line->number == 0 ? ": --set " : ": ");
    if (line && line->type == MF_LINE_KEY) {
        g_autofree char *name = mf_chars_excerpt(mf_chars_of(line->name));
        g_autofree char *value = mf_chars_excerpt(mf_chars_of(line->value));
        const gboolean whole = param && param->type == MF_PARAM_FILE;
        g_string_append_printf(text, "%s = %s", name, whole ? line->value : *value ? value : "“”");
    } else if (line) {
        g_autofree char *excerpt = mf_chars_excerpt(mf_chars_of(line->text));
        g_string_append_printf(text, "“%s”", excerpt);
    } else {
        g_string_append(text, param->name);
    }
    g_string_append_printf(text, " %s", reason);
    return g_string_free(text, FALSE);
}

static const MfDocumentLine *line_of(const MfBuild *self, const MfParam *param)
{
    return self->document->by_param[mf_param_index(param)];
}

static void report(MfBuild *self, const MfDocumentLine *line, const MfParam *param, int code,
                   const char *reason)
{
    if (self->problems->len == MOST_PROBLEMS)
        return;
    MfProblem *problem = g_new0(MfProblem, 1);
    g_autofree char *initial = g_utf8_strup(reason, g_utf8_next_char(reason) - reason);
    problem->param = param;
    problem->line = line ? MAX(line->number, 0) : 0;
    problem->code = code;
    problem->reason = g_strconcat(initial, g_utf8_next_char(reason), NULL);
    problem->message = compose(self->document, line, param, reason);
    g_ptr_array_add(self->problems, problem);
}

G_GNUC_PRINTF(3, 4)
static void fail_line(MfBuild *self, const MfDocumentLine *line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *reason = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    report(self, line, line->param, MF_ERROR_INPUT, reason);
}

void mf_build_fail(MfBuild *self, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *reason = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    const MfParam *param = mf_param_find(name);
    report(self, line_of(self, param), param, MF_ERROR_INPUT, reason);
}

void mf_build_note(MfBuild *self, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *reason = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    const MfParam *param = mf_param_find(name);
    g_autofree char *note = compose(self->document, line_of(self, param), param, reason);
    g_strv_builder_add(self->notes, note);
}

static void check_key(MfBuild *self, const MfDocumentLine *line)
{
    const MfParam *param = line->param;
    if (!param) {
        const MfParam *nearest =
            mf_param_nearest(line->name, 1U << mf_document_kind(self->document));
        if (nearest)
            fail_line(self, line, _("is not a known key; did you mean %s under [%s]?"),
                      nearest->key, nearest->group);
        else
            fail_line(self, line, _("is not a known key; “marchfield-cli keys” lists them"));
    } else if (line_of(self, param) != line) {
        fail_line(self, line, _("repeats the key of line %d; remove one of them"),
                  line_of(self, param)->number);
    } else if (param->rivals && mf_document_rival(self->document, param->rivals) != param) {
        fail_line(self, line, _("cannot be given together with %s; remove one of them"),
                  mf_document_rival(self->document, param->rivals)->name);
    }
}

static void check_lines(MfBuild *self)
{
    gboolean group_known = TRUE;
    const GPtrArray *lines = self->document->lines;
    for (guint index = 0; index < lines->len && self->problems->len < MOST_PROBLEMS; index++) {
        const MfDocumentLine *line = lines->pdata[index];
        if (line->type == MF_LINE_GROUP) {
            group_known = mf_param_group_index(line->name) >= 0;
            const char *nearest = group_known ? NULL : mf_param_nearest_group(line->name);
            if (nearest)
                fail_line(self, line, _("is not a known group; did you mean [%s]?"), nearest);
            else if (!group_known)
                fail_line(self, line, _("is not a known group; “marchfield-cli keys” lists them"));
        } else if (line->type == MF_LINE_KEY && group_known) {
            check_key(self, line);
        } else if (line->type == MF_LINE_UNREADABLE) {
            fail_line(self, line,
                      _("is neither “[group]” nor “key = value”; "
                        "keep a table on one line, and start a comment with “#”"));
        }
    }
}

/* A key that is given, but has no effect. */
static void pass_over(MfBuild *self, const MfParam *param)
{
    const MfKind kind = self->scenario->kind;
    const char *kind_name = mf_param_find("scenario.kind")->choices[kind].name;
    const gboolean foreign = !mf_param_applies(param, kind);
    if (foreign && (kind == MF_KIND_RADIO || param->kinds == 1U << MF_KIND_RADIO)) {
        mf_build_fail(self, param->name, _("does not belong in a scenario of kind %s; remove it"),
                      kind_name);
    } else if (foreign) {
        mf_build_note(self, param->name, _("has no effect in a scenario of kind %s"), kind_name);
    } else if (param->when) {
        const MfParam *master = mf_param_find(param->when);
        if (master && master->choices && mf_document_relevant(self->document, master))
            mf_build_note(self, param->name, _("has no effect while %s is %s"), master->name,
                          mf_document_value(self->document, master));
        else
            mf_build_note(self, param->name, _("has no effect without %s"),
                          master                  ? master->name
                          : kind == MF_KIND_RADIO ? "ground.terrain_file"
                                                  : "bathymetry.file");
    }
}

/* A mistyped key would be told twice if its absence were told too. */
static void read_key(MfBuild *self, const MfParam *param, gboolean tell_missing)
{
    const char *value = mf_document_get(self->document, param);
    const gboolean needed = value || (param->flags & MF_PARAM_REQUIRED);
    const gboolean relevant = needed && mf_document_relevant(self->document, param);
    g_autoptr(GError) error = NULL;
    if (param->fallback)
        mf_param_parse(param, param->fallback, self->scenario, NULL);
    if (value && !relevant)
        pass_over(self, param);
    else if (value && !mf_param_parse(param, value, self->scenario, &error))
        report(self, line_of(self, param), param, error->code, error->message);
    else if (!value && relevant && tell_missing)
        mf_build_fail(self, param->name, _("is missing; add “%s = …” under [%s]"), param->key,
                      param->group);
}

static void read_keys(MfBuild *self)
{
    const gboolean tell_missing = self->problems->len == 0;
    const MfParam *kind = mf_param_find("scenario.kind");
    MF_FOR_EACH_PARAM (param) {
        read_key(self, param, tell_missing);
        if (param == kind && mf_param_choice_index(kind, mf_document_get(self->document, kind)) < 0)
            return;
    }
}

static void fill_in_receiver(MfScenario *scenario)
{
    MfReceiverSettings *receiver = &scenario->receiver;
    if (isnan(receiver->depth_m))
        receiver->depth_m = scenario->source.depth_m;
    if (isnan(receiver->height_m)) {
        const MfTable *terrain = scenario->ground.terrain;
        receiver->height_m = scenario->source.height_m;
        if (receiver->above == MF_ABOVE_DATUM && terrain)
            receiver->height_m += mf_table_interpolate(terrain, 1, 0);
    }
}

static void build(MfBuild *self)
{
    g_autoptr(GError) error = NULL;
    if (!mf_document_check_format(self->document, &error)) {
        MfProblem *problem = g_new0(MfProblem, 1);
        *problem = (MfProblem){.code = error->code,
                               .reason = g_strdup(error->message),
                               .message = g_strdup(error->message)};
        g_ptr_array_add(self->problems, problem);
        return;
    }
    if (self->document->left_out)
        g_strv_builder_addv(self->notes, (const char **)self->document->left_out);
    check_lines(self);
    read_keys(self);
    if (self->problems->len == 0)
        mf_build_load_files(self);
    if (self->problems->len == 0) {
        fill_in_receiver(self->scenario);
        mf_build_check(self);
    }
}

MfScenario *mf_document_build(const MfDocument *self, GPtrArray **problems, GError **error)
{
    g_autoptr(MfScenario) scenario = mf_scenario_new();
    g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func(problem_free);
    g_autoptr(GStrvBuilder) notes = g_strv_builder_new();
    build(&(MfBuild){self, scenario, found, notes});
    if (problems)
        *problems = g_ptr_array_ref(found);
    if (found->len == 0) {
        scenario->notes = g_strv_builder_end(notes);
        return g_steal_pointer(&scenario);
    }
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint index = 0; index < found->len; index++)
        g_string_append_printf(text, "%s%s", index ? "\n" : "",
                               ((const MfProblem *)found->pdata[index])->message);
    g_set_error_literal(error, MF_ERROR, ((const MfProblem *)found->pdata[0])->code, text->str);
    return NULL;
}
