/* Reading one value. Each reason goes on from "group.key = value". */
#include "core/base/error.h"
#include "core/import/text/text.h"
#include "core/scenario/amount.h"
#include "core/scenario/private.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MOST_COLUMNS = 8,
    MOST_ROWS = 1000000
};

static gboolean within(double value, MfInterval valid)
{
    return value >= valid.low && value <= valid.high;
}

/* "0.1 to 300 m". */
static char *describe(MfInterval valid, const char *unit)
{
    char low[G_ASCII_DTOSTR_BUF_SIZE];
    char high[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(low, sizeof low, "%.7g", valid.low);
    g_ascii_formatd(high, sizeof high, "%.7g", valid.high);
    g_autofree char *both = g_strdup_printf(_("%s to %s"), low, high);
    return unit ? g_strconcat(both, g_str_equal(unit, "°") ? "" : " ", _(unit), NULL)
                : g_steal_pointer(&both);
}

static gboolean parse_quantity(const MfParam *param, const char *text, double *value,
                               GError **error)
{
    if (!mf_amount_parse(text, param->unit, value, error))
        return FALSE;
    if (param->type == MF_PARAM_COUNT && *value != floor(*value))
        return mf_fail(error, MF_ERROR_INPUT, _("is not a whole number; round it"));
    if (within(*value, param->valid))
        return TRUE;
    g_autofree char *valid = describe(param->valid, param->unit);
    if (*value < param->valid.low)
        return mf_fail(error, MF_ERROR_INPUT, _("is too small; use a value from %s"), valid);
    return mf_fail(error, MF_ERROR_LIMIT, _("is past the limit; use a value from %s"), valid);
}

static gboolean parse_choice(const MfParam *param, const char *text, MfKind kind, int *value,
                             GError **error)
{
    const int index = mf_param_choice_index(param, text);
    if (index >= 0 && mf_choice_applies(&param->choices[index], kind)) {
        *value = index;
        return TRUE;
    }
    g_autofree char *list = mf_param_list_choices(param, 1U << kind);
    if (index >= 0)
        return mf_fail(error, MF_ERROR_INPUT, _("is not for this kind of scenario; use one of: %s"),
                       list);
    return mf_fail(error, MF_ERROR_INPUT, _("is not known; use one of: %s"), list);
}

/* Parts a row at spaces, and at commas that end a word or, with @at_commas, stand inside one.
 * A unit stays with its number. Returns the number of cells, of which only the first MOST_COLUMNS
 * are kept. */
static int split_row(MfChars row, gboolean at_commas, MfChars *cells)
{
    int count = 0;
    for (MfChars word = mf_chars_take_word(&row); word.length > 0;
         word = mf_chars_take_word(&row)) {
        if (word.start[word.length - 1] == ',')
            word.length--;
        if (count > 0 && count <= MOST_COLUMNS && mf_amount_is_unit(word)) {
            cells[count - 1].length = (gsize)(word.start + word.length - cells[count - 1].start);
            continue;
        }
        while (word.length > 0) {
            const char *comma = at_commas ? memchr(word.start, ',', word.length) : NULL;
            const gsize length = comma ? (gsize)(comma - word.start) : word.length;
            if (count < MOST_COLUMNS)
                cells[count] = (MfChars){word.start, length};
            count++;
            const gsize taken = MIN(length + 1, word.length);
            word = (MfChars){word.start + taken, word.length - taken};
        }
    }
    return count;
}

static char *list_columns(const MfParam *param)
{
    GString *names = g_string_new(NULL);
    for (int column = 0; param->columns[column].name; column++)
        g_string_append_printf(names, "%s%s%s", column > 0 ? " " : "",
                               column > 0 && column == param->short_columns ? "[" : "",
                               param->columns[column].name);
    return g_string_free(g_string_append(names, param->short_columns ? "]" : ""), FALSE);
}

char *mf_param_describe(const MfParam *param)
{
    if (param->choices)
        return mf_param_list_choices(param, ~0U);
    if (param->columns) {
        g_autofree char *names = list_columns(param);
        return g_strconcat(names, param->flags & MF_PARAM_ONE_ROW ? "" : "; …", NULL);
    }
    if (param->type == MF_PARAM_TEXT || param->type == MF_PARAM_FILE)
        return g_strdup(param->type == MF_PARAM_TEXT ? _("text") : _("a path"));
    return param->valid.low < param->valid.high ? describe(param->valid, param->unit)
                                                : mf_param_format_number(param->valid.low);
}

static gboolean refuse_width(const MfParam *param, int row, int count, GError **error)
{
    g_autofree char *names = list_columns(param);
    if (param->flags & MF_PARAM_ONE_ROW)
        return mf_fail(error, MF_ERROR_INPUT,
                       _("has the wrong number of values (%d); write it as “%s”"), count, names);
    return mf_fail(error, MF_ERROR_INPUT,
                   _("has the wrong number of values (%d) in row %d; "
                     "write each row as “%s”, with “;” between rows"),
                   count, row, names);
}

static gboolean append_row(const MfParam *param, MfChars text, MfTable *table, GError **error)
{
    MfChars cells[MOST_COLUMNS];
    int count = split_row(text, FALSE, cells);
    if (count == 1)
        count = split_row(text, TRUE, cells);
    if (count == 0)
        return TRUE;
    if (count != table->columns && count != param->short_columns)
        return refuse_width(param, table->rows + 1, count, error);
    double values[MOST_COLUMNS];
    for (int column = 0; column < table->columns; column++) {
        values[column] = NAN;
        if (column >= count ||
            mf_amount_read(cells[column], param->columns[column].unit, &values[column]))
            continue;
        g_autofree char *cell = mf_chars_excerpt(cells[column]);
        return mf_fail(error, MF_ERROR_INPUT,
                       _("has “%s” in row %d, which is not clearly a number; "
                         "write %s with a decimal point, and a unit that suits it or none"),
                       cell, table->rows + 1, param->columns[column].name);
    }
    mf_table_append(table, values);
    return TRUE;
}

static double *cell_at(MfTable *table, int row, int column)
{
    return &table->values[(size_t)row * (size_t)table->columns + (size_t)column];
}

/* Depths that are all written as negative heights become positive. */
static void turn_depths(MfTable *table, int column)
{
    for (int row = 0; row < table->rows; row++)
        if (mf_table_at(table, row, column) > 0)
            return;
    for (int row = 0; row < table->rows; row++)
        *cell_at(table, row, column) = fabs(mf_table_at(table, row, column));
}

/* The first row after @first and before @end at which @column moves against @direction, or 0. */
static int first_disorder(const MfTable *table, int column, int first, int end, int direction)
{
    for (int row = first + 1; row < end; row++)
        if (direction * (mf_table_at(table, row, column) - mf_table_at(table, row - 1, column)) < 0)
            return row;
    return 0;
}

/* Makes @column rise over those rows, if reversing them is enough. */
static gboolean put_in_order(const MfParam *param, MfTable *table, int column, int first, int end,
                             GError **error)
{
    const int fall = first_disorder(table, column, first, end, 1);
    if (fall && first_disorder(table, column, first, end, -1))
        return mf_fail(error, MF_ERROR_INPUT, _("is out of order at row %d; sort the rows by %s"),
                       fall + 1, param->columns[column].name);
    for (int low = first, high = end - 1; fall && low < high; low++, high--) {
        for (int index = 0; index < table->columns; index++) {
            const double kept = mf_table_at(table, low, index);
            *cell_at(table, low, index) = mf_table_at(table, high, index);
            *cell_at(table, high, index) = kept;
        }
    }
    return TRUE;
}

static gboolean sort_rows(const MfParam *param, MfTable *table, GError **error)
{
    if ((param->flags & MF_PARAM_SORTED) && !put_in_order(param, table, 0, 0, table->rows, error))
        return FALSE;
    for (int first = 0; param->shape == MF_TABLE_PROFILES && first < table->rows;) {
        const int end = mf_table_locate(table, mf_table_at(table, first, 0)) + 1;
        if (!put_in_order(param, table, 1, first, end, error))
            return FALSE;
        first = end;
    }
    return TRUE;
}

static gboolean check_column(const MfParamColumn *heading, const MfTable *table, int column,
                             GError **error)
{
    for (int row = 0; row < table->rows; row++) {
        const double value = mf_table_at(table, row, column);
        if (isnan(value) || within(value, heading->valid))
            continue;
        g_autofree char *shown = mf_param_format_number(value);
        g_autofree char *valid = describe(heading->valid, heading->unit);
        return mf_fail(error, MF_ERROR_INPUT, _("has %s = %s in row %d; use a value from %s"),
                       heading->name, shown, row + 1, valid);
    }
    return TRUE;
}

static gboolean check_row_count(const MfParam *param, const MfTable *table, GError **error)
{
    if (table->rows == 0)
        return mf_fail(error, MF_ERROR_INPUT, _("has no rows; write some, such as “%s”"),
                       param->start);
    if (table->rows > 1 && (param->flags & MF_PARAM_ONE_ROW))
        return mf_fail(error, MF_ERROR_INPUT, _("has several rows; write one, such as “%s”"),
                       param->start);
    return table->rows <= MOST_ROWS ||
           mf_fail(error, MF_ERROR_LIMIT, _("has more than %d rows; thin them out"), MOST_ROWS);
}

MfTable *mf_param_parse_table(const MfParam *param, const char *text, GError **error)
{
    g_autoptr(MfTable) table = mf_table_new(mf_param_column_count(param));
    for (const char *rest = text; *rest && table->rows <= MOST_ROWS;) {
        gsize length = 0;
        while (rest[length] && rest[length] != ';' && rest[length] != '\n')
            length++;
        if (!append_row(param, (MfChars){rest, length}, table, error))
            return NULL;
        rest += rest[length] ? length + 1 : length;
    }
    if (!check_row_count(param, table, error))
        return NULL;
    for (int column = 0; column < table->columns; column++) {
        if (g_str_equal(param->columns[column].name, "depth_m"))
            turn_depths(table, column);
        if (!check_column(&param->columns[column], table, column, error))
            return NULL;
    }
    return sort_rows(param, table, error) ? g_steal_pointer(&table) : NULL;
}

/* The ends of each pair may come in either order, and with a colon between them, as in a flag. */
static gboolean parse_intervals(const MfParam *param, const char *text, MfInterval *intervals,
                                GError **error)
{
    g_autofree char *spaced = g_strdelimit(g_strdup(text), strchr(text, ':') ? ":," : ":", ' ');
    g_autoptr(MfTable) row = mf_param_parse_table(param, spaced, error);
    for (int column = 0; row && column < row->columns; column += 2) {
        const double *ends = &row->values[column];
        *intervals++ = (MfInterval){fmin(ends[0], ends[1]), fmax(ends[0], ends[1])};
    }
    return row != NULL;
}

static gboolean parse_set(const MfParam *param, const char *text, MfKind kind, unsigned *bits,
                          GError **error)
{
    g_auto(GStrv) words = g_strsplit_set(text, ", \t", -1);
    *bits = 0;
    for (char **word = words; *word; word++) {
        int index = 0;
        if (!**word || g_ascii_strcasecmp(*word, "none") == 0)
            continue;
        if (!parse_choice(param, *word, kind, &index, error))
            return FALSE;
        *bits |= 1U << index;
    }
    return TRUE;
}

gboolean mf_param_parse(const MfParam *param, const char *text, MfScenario *scenario,
                        GError **error)
{
    void *member = mf_param_member(param, scenario);
    if (param->type == MF_PARAM_TEXT || param->type == MF_PARAM_FILE) {
        g_free(*(char **)member);
        *(char **)member = *text ? g_strdup(text) : NULL;
        return *text || param->type == MF_PARAM_TEXT ||
               mf_fail(error, MF_ERROR_INPUT, _("is empty; name a file"));
    }
    if (param->type == MF_PARAM_CHOICE)
        return parse_choice(param, text, scenario->kind, member, error);
    if (param->type == MF_PARAM_SET)
        return parse_set(param, text, scenario->kind, member, error);
    if (param->type == MF_PARAM_INTERVALS)
        return parse_intervals(param, text, member, error);
    if (param->type == MF_PARAM_TABLE) {
        g_clear_pointer((MfTable **)member, mf_table_unref);
        *(MfTable **)member = mf_param_parse_table(param, text, error);
        return *(MfTable **)member != NULL;
    }
    double value = NAN;
    const gboolean automatic = (param->flags & MF_PARAM_AUTO) && !g_ascii_strcasecmp(text, "auto");
    if (!automatic && !parse_quantity(param, text, &value, error))
        return FALSE;
    if (param->type == MF_PARAM_COUNT)
        *(int *)member = automatic ? 0 : (int)value;
    else
        *(double *)member = value;
    return TRUE;
}
