#include "ui/editor/table-edit.h"

#include "core/scenario/environment.h"
#include "ui/editor/paste.h"

#include <glib/gi18n.h>
#include <math.h>

struct _MfTableEdit {
    GObject parent;
    MfDraft *draft;
    MfTable *table;
    MfPoints points;
    int selected;
    char *message;
    gboolean refused;
};

static GType item_type(GListModel *model G_GNUC_UNUSED)
{
    return G_TYPE_OBJECT;
}

static guint item_count(GListModel *model)
{
    return (guint)((MfTableEdit *)model)->table->rows;
}

static gpointer item_at(GListModel *model, guint position)
{
    return position < item_count(model) ? g_object_new(G_TYPE_OBJECT, NULL) : NULL;
}

static void list_model_init(GListModelInterface *interface)
{
    interface->get_item_type = item_type;
    interface->get_n_items = item_count;
    interface->get_item = item_at;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(MfTableEdit, mf_table_edit, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init))

static void say(MfTableEdit *self, const char *message, gboolean refused)
{
    g_free(self->message);
    self->message = g_strdup(message);
    self->refused = refused;
    g_signal_emit_by_name(self, "changed");
}

/* Terrain that is not given is level ground, with a point at each end to take hold of. */
static MfTable *read_table(MfTableEdit *self)
{
    const MfParam *param = self->points.param;
    const char *text = mf_document_get(mf_draft_document(self->draft), param);
    const MfScenario *scenario = mf_draft_last_valid(self->draft);
    MfTable *table = text ? mf_param_parse_table(param, text, NULL) : NULL;

    if (!table)
        table = mf_table_new(mf_param_column_count(param));
    if (!text && scenario && param->rivals == MF_RIVALS_TERRAIN) {
        mf_table_append(table, (const double[]){0, 0});
        mf_table_append(table, (const double[]){scenario->domain.range_m, 0});
    }
    return table;
}

static void reload(MfTableEdit *self)
{
    const int before = self->table ? self->table->rows : 0;

    g_clear_pointer(&self->table, mf_table_unref);
    self->points.table = self->table = read_table(self);
    self->selected = MAX(0, MIN(self->selected, mf_points_count(&self->points) - 1));

    /* Rows come and go at the end, so that the others keep their widgets and the focus. */
    const int after = self->table->rows;
    const int kept = MIN(before, after);

    if (before != after)
        g_list_model_items_changed(G_LIST_MODEL(self), (guint)kept, (guint)(before - kept),
                                   (guint)(after - kept));
    say(self, NULL, FALSE);
}

MfTableEdit *mf_table_edit_new(MfDraft *draft, const MfParam *param)
{
    MfTableEdit *self = g_object_new(MF_TYPE_TABLE_EDIT, NULL);

    self->draft = g_object_ref(draft);
    self->points.param = param;
    g_signal_connect_object(draft, "changed", G_CALLBACK(reload), self, G_CONNECT_SWAPPED);
    reload(self);
    return self;
}

MfDraft *mf_table_edit_draft(MfTableEdit *self)
{
    return self->draft;
}

const MfPoints *mf_table_edit_points(MfTableEdit *self)
{
    return &self->points;
}

int mf_table_edit_selected(MfTableEdit *self)
{
    return self->selected;
}

int mf_table_edit_selected_row(MfTableEdit *self)
{
    return self->selected / mf_points_per_row(&self->points);
}

void mf_table_edit_select(MfTableEdit *self, int index)
{
    self->selected = MAX(0, MIN(index, mf_points_count(&self->points) - 1));
    g_signal_emit_by_name(self, "changed");
}

void mf_table_edit_refuse(MfTableEdit *self, const char *reason)
{
    say(self, reason, TRUE);
}

gboolean mf_table_edit_apply(MfTableEdit *self, MfTable *table, int index)
{
    g_autoptr(MfTable) taken = table;
    const MfParam *param = self->points.param;
    const gboolean optional = !(param->flags & MF_PARAM_REQUIRED) &&
                              (!param->rivals || param->rivals == MF_RIVALS_TERRAIN);
    g_autofree char *text = taken->rows > 0 ? mf_param_format_table(taken) : NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(MfTable) checked = text ? mf_param_parse_table(param, text, &error) : NULL;

    if (!text && !optional) {
        mf_table_edit_refuse(self, _("This table needs at least one row."));
        return FALSE;
    }
    if (text && !checked) {
        g_autofree char *reason = g_strdup_printf("“%s” %s", _(param->label), error->message);

        mf_table_edit_refuse(self, reason);
        return FALSE;
    }
    self->selected = index;
    mf_draft_set(self->draft, param->name, text);
    reload(self);
    return TRUE;
}

void mf_table_edit_paste(MfTableEdit *self, const char *text)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *account = NULL;
    MfTable *table = mf_paste_read(self->points.param, text, &account, &error);

    if (!table) {
        mf_table_edit_refuse(self, error->message);
    } else if (mf_table_edit_apply(self, table, 0)) {
        g_signal_emit_by_name(self, "reset");
        say(self, account, FALSE);
    }
}

void mf_table_edit_add(MfTableEdit *self)
{
    int index = self->selected;
    MfTable *table = mf_points_add_after(&self->points, mf_table_edit_extent_m(self) / 4, &index);

    mf_table_edit_apply(self, table, index);
}

void mf_table_edit_remove(MfTableEdit *self)
{
    const int row = mf_table_edit_selected_row(self);

    if (row < self->table->rows)
        mf_table_edit_apply(self, mf_points_remove(&self->points, (MfRows){row, row + 1}),
                            self->selected);
}

const char *mf_table_edit_message(MfTableEdit *self, gboolean *is_error)
{
    const char *problem = mf_draft_problem(self->draft);

    *is_error = self->refused || problem;
    return self->refused || !problem ? self->message : problem;
}

double mf_table_edit_extent_m(MfTableEdit *self)
{
    const MfScenario *scenario = mf_draft_last_valid(self->draft);
    const MfTableShape shape = self->points.param->shape;
    double deepest_m = 1;

    if (g_strcmp0(self->points.param->columns[0].unit, "m") != 0)
        return 0;
    if (!scenario)
        return 100;
    if (shape == MF_TABLE_PATH || shape == MF_TABLE_EDGES || shape == MF_TABLE_ROWS)
        return scenario->domain.range_m;
    if (!mf_traits(scenario)->at_sea)
        return scenario->domain.height_m;
    for (int i = 0; i <= 20; i++)
        deepest_m =
            fmax(deepest_m, mf_environment_depth_m(scenario, scenario->domain.range_m * i / 20, 0));
    return shape == MF_TABLE_LAYERS ? deepest_m / 4 : deepest_m;
}

static void finalize(GObject *object)
{
    MfTableEdit *self = MF_TABLE_EDIT(object);

    g_object_unref(self->draft);
    mf_table_unref(self->table);
    g_free(self->message);
    G_OBJECT_CLASS(mf_table_edit_parent_class)->finalize(object);
}

static void mf_table_edit_class_init(MfTableEditClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", MF_TYPE_TABLE_EDIT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    g_signal_new("reset", MF_TYPE_TABLE_EDIT, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
}

static void mf_table_edit_init(MfTableEdit *self G_GNUC_UNUSED)
{
}
