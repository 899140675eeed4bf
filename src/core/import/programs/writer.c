#include "core/import/programs/writer.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define SHALLOWEST_M 0.001

void mf_conversion_free(MfConversion *self)
{
    g_free(self->scenario);
    g_ptr_array_unref(self->left_out);
    g_free(self);
}

MfWriter mf_writer_begin(const char *kind, const char *title)
{
    const MfWriter self = {g_string_new(NULL), mf_notes_new()};
    g_autofree char *valid = g_utf8_make_valid(title, -1);
    g_string_printf(self.text, "[scenario]\nformat = 1\nkind = %s\n", kind);
    if (*g_strstrip(valid))
        g_string_append_printf(self.text, "title = %s\n", valid);
    return self;
}

MfConversion *mf_writer_end(MfWriter *self, const char *origin)
{
    GString *whole = g_string_new(NULL);
    g_string_printf(whole, "# %s\n", origin);
    for (guint index = 0; index < self->left_out->len; index++)
        g_string_append_printf(whole, "# %s\n", (const char *)self->left_out->pdata[index]);
    g_string_append_printf(whole, "\n%s", self->text->str);
    g_string_free(self->text, TRUE);
    MfConversion *conversion = g_new(MfConversion, 1);
    *conversion = (MfConversion){g_string_free(whole, FALSE), self->left_out};
    return conversion;
}

static void append_values(GString *text, const char *lead, const double *values, int count)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    for (int index = 0; index < count; index++)
        g_string_append_printf(
            text, "%s%s", index > 0 ? " " : lead,
            g_ascii_formatd(digits, sizeof digits, "%.10g", values[index] + 0.0));
}

static void write_values(MfWriter *self, const char *key, const double *values, int count)
{
    append_values(g_string_append(self->text, key), " = ", values, count);
    g_string_append_c(self->text, '\n');
}

void mf_write_number(MfWriter *self, const char *key, double value)
{
    write_values(self, key, &value, 1);
}

static void write_table(MfWriter *self, const char *key, const MfTable *table)
{
    if (!table || table->rows == 0)
        return;
    g_string_append(self->text, key);
    for (gsize row = 0; row < (gsize)table->rows; row++)
        append_values(self->text, row > 0 ? "; " : " = ",
                      table->values + row * (gsize)table->columns, table->columns);
    g_string_append_c(self->text, '\n');
}

/* Profiles often reach above the surface and below any seabed, to give rays room. */
static void append_clipped(MfTable *out, double range_m, const MfTable *profile)
{
    double previous_m = NAN;
    for (int row = 0; row < profile->rows; row++) {
        const double given_m = mf_table_at(profile, row, 0);
        const double depth_m = CLAMP(given_m, 0, MF_WRITER_DEEPEST_M);
        if (depth_m == previous_m && (depth_m == 0 || depth_m != given_m))
            continue;
        const double point[] = {range_m, depth_m,
                                depth_m == given_m ? mf_table_at(profile, row, 1)
                                                   : mf_table_interpolate(profile, 1, depth_m)};
        mf_table_append(out, point + 3 - out->columns);
        previous_m = depth_m;
    }
}

void mf_write_water(MfWriter *self, const MfTable *profiles)
{
    const gboolean varies =
        mf_table_at(profiles, profiles->rows - 1, 0) > mf_table_at(profiles, 0, 0);
    g_autoptr(MfTable) out = mf_table_new(varies ? 3 : 2);
    for (int row = 0; row < profiles->rows;) {
        const double range_m = mf_table_at(profiles, row, 0);
        g_autoptr(MfTable) profile = mf_table_new(2);
        for (; row < profiles->rows && mf_table_at(profiles, row, 0) == range_m; row++)
            mf_table_append(profile, profiles->values + 3 * (gsize)row + 1);
        append_clipped(out, range_m, profile);
    }
    write_table(self, varies ? "\n[water]\nprofiles" : "\n[water]\nprofile", out);
}

void mf_write_bathymetry(MfWriter *self, const MfTable *depths, double range_m)
{
    g_autoptr(MfTable) kept = mf_table_new(2);
    gboolean is_flat = mf_table_at(depths, 0, 1) > 0;
    for (int row = 0; row < depths->rows; row++) {
        const double depth_m = mf_table_at(depths, row, 1);
        if (depth_m > MF_WRITER_DEEPEST_M && row >= mf_table_locate(depths, 0) &&
            row <= mf_table_locate(depths, range_m) + 1)
            mf_notes_add(self->left_out, _("The bottom is raised to %g m wherever it lies deeper."),
                         MF_WRITER_DEEPEST_M);
        mf_table_append(kept,
                        (double[]){mf_table_at(depths, row, 0),
                                   CLAMP(depth_m, -MF_WRITER_HIGHEST_M, MF_WRITER_DEEPEST_M)});
        is_flat &= depth_m == mf_table_at(depths, 0, 1);
    }
    if (is_flat)
        mf_write_number(self, "\n[bathymetry]\nshape = flat\ndepth_m", mf_table_at(kept, 0, 1));
    else
        write_table(self, "\n[bathymetry]\nshape = table\ntable", kept);
    mf_write_number(self, "\n[domain]\nrange_m", range_m);
}

void mf_write_source(MfWriter *self, double frequency_hz, double source_m, double receiver_m,
                     double water_m)
{
    water_m = fmin(water_m, MF_WRITER_DEEPEST_M);
    if (water_m <= 0) {
        mf_notes_add(self->left_out,
                     _("The source stands on land; move it, or change the bathymetry."));
    } else if (!(source_m >= SHALLOWEST_M && source_m < water_m)) {
        source_m = water_m / 2;
        mf_notes_add(self->left_out,
                     _("The file puts no source inside the water, so it stands at %g m."),
                     source_m);
    }
    mf_write_number(self, "\n[source]\nfrequency_hz", frequency_hz);
    mf_write_number(self, "depth_m", isnan(source_m) ? 1 : source_m);
    if (receiver_m >= SHALLOWEST_M && receiver_m <= MF_WRITER_DEEPEST_M)
        mf_write_number(self, "\n[receiver]\ndepth_m", receiver_m);
}

static void clear_stretch(gpointer data)
{
    g_clear_pointer(&((MfSeabedStretch *)data)->layers, mf_table_unref);
}

GArray *mf_stretches_new(void)
{
    GArray *stretches = g_array_new(FALSE, FALSE, sizeof(MfSeabedStretch));
    g_array_set_clear_func(stretches, clear_stretch);
    return stretches;
}

static gboolean are_equal(const double *first, const double *second, int count)
{
    for (int index = 0; index < count; index++)
        if (first[index] != second[index])
            return FALSE;
    return TRUE;
}

static int count_layers(const MfSeabedStretch *stretch)
{
    return stretch->layers ? stretch->layers->rows : 0;
}

static void append_from(MfTable *changes, double range_m, const double *values)
{
    double row[1 + MF_LAYER_VALUES] = {range_m};
    memcpy(row + 1, values, (gsize)(changes->columns - 1) * sizeof *row);
    mf_table_append(changes, row);
}

void mf_write_seabed(MfWriter *self, const GArray *stretches)
{
    const MfSeabedStretch *first = &g_array_index(stretches, MfSeabedStretch, 0);
    g_autoptr(MfTable) layers = mf_table_new(1 + MF_LAYER_VALUES);
    g_autoptr(MfTable) halfspaces = mf_table_new(1 + MF_SOLID_VALUES);
    for (const MfSeabedStretch *it = first + 1; it < first + stretches->len; it++) {
        const double *solid = it->halfspace;
        const int count = count_layers(it);
        if (!are_equal(solid, it[-1].halfspace, MF_SOLID_VALUES))
            append_from(halfspaces, it->range_m, solid);
        if (count == count_layers(it - 1) &&
            (count == 0 ||
             are_equal(it->layers->values, it[-1].layers->values, count * MF_LAYER_VALUES)))
            continue;
        if (count == 0)
            append_from(layers, it->range_m,
                        (double[]){0, solid[0], solid[1], solid[2], solid[0], solid[1], solid[2]});
        for (int row = 0; row < count; row++)
            append_from(layers, it->range_m, it->layers->values + (gsize)row * MF_LAYER_VALUES);
    }
    g_string_append(self->text, "\n[seabed]\n");
    write_table(self, "layers", first->layers);
    write_values(self, "halfspace", first->halfspace,
                 first->halfspace[3] > 0 ? MF_SOLID_VALUES : 3);
    write_table(self, "layer_changes", layers);
    write_table(self, "halfspace_changes", halfspaces);
}
