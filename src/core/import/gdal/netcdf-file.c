#include "core/import/gdal/netcdf.h"

#include <math.h>
#include <string.h>

char *mf_nc_text(const MfNcVariable *variable, const char *key)
{
    GDALAttributeH attribute = mf_gdal.GDALMDArrayGetAttribute(variable->array, key);
    const char *text = attribute ? mf_gdal.GDALAttributeReadAsString(attribute) : NULL;
    char *valid = g_strstrip(g_utf8_make_valid(text ? text : "", -1));
    g_clear_pointer(&attribute, mf_gdal.GDALAttributeRelease);
    return valid;
}

/* Leaves @values as they are unless the attribute has at least @count. */
static void read_numbers(const MfNcVariable *variable, const char *key, double *values,
                         size_t count)
{
    GDALAttributeH attribute = mf_gdal.GDALMDArrayGetAttribute(variable->array, key);
    if (!attribute)
        return;
    size_t found = 0;
    double *numbers = mf_gdal.GDALAttributeReadAsDoubleArray(attribute, &found);
    if (numbers && found >= count)
        memcpy(values, numbers, count * sizeof *values);
    mf_gdal.VSIFree(numbers);
    mf_gdal.GDALAttributeRelease(attribute);
}

double mf_nc_number(const MfNcVariable *variable, const char *key, double otherwise)
{
    read_numbers(variable, key, &otherwise, 1);
    return otherwise;
}

/* GDAL has made a variable unsigned if _Unsigned says so, but not its attributes. */
static void read_packing(MfNcVariable *self, GDALDataType type)
{
    g_autofree char *is_unsigned = mf_nc_text(self, "_Unsigned");
    const double turn = type == GDT_Byte     ? 0x1p8
                        : type == GDT_UInt16 ? 0x1p16
                        : type == GDT_UInt32 ? 0x1p32
                                             : 0;
    /* What the library writes where nothing was written. That for floats is past 1e30. */
    const double unwritten = type == GDT_Int16               ? -32767
                             : type == GDT_Int32             ? -2147483647.0
                             : turn > 0x1p8 && !*is_unsigned ? turn - 1
                                                             : NAN;
    self->scale = mf_nc_number(self, "scale_factor", 1);
    self->offset = mf_nc_number(self, "add_offset", 0);
    self->missing[0] = mf_nc_number(self, "_FillValue", unwritten);
    self->missing[1] = mf_nc_number(self, "missing_value", NAN);
    self->valid[0] = mf_nc_number(self, "valid_min", -INFINITY);
    self->valid[1] = mf_nc_number(self, "valid_max", INFINITY);
    read_numbers(self, "valid_range", self->valid, 2);
    for (int index = 0; index < 2; index++) {
        self->missing[index] += self->missing[index] < 0 ? turn : 0;
        self->valid[index] += self->valid[index] < 0 && index == 1 ? turn : 0;
        if (type == GDT_Float32 && fabs(self->missing[index]) < 1e30)
            self->missing[index] = (float)self->missing[index];
    }
}

static void free_variable(gpointer data)
{
    MfNcVariable *self = data;
    mf_gdal.GDALMDArrayRelease(self->array);
    g_free(self->name);
    g_free(self->unit);
    g_free(self->standard_name);
    g_free(self->long_name);
    for (int index = 0; index < self->rank; index++)
        g_free(self->dimensions[index]);
    g_free(self);
}

static void add_variable(MfNcFile *file, GDALMDArrayH array, const char *name)
{
    MfNcVariable *self = g_new0(MfNcVariable, 1);
    self->array = array;
    self->name = g_utf8_make_valid(name, -1);
    self->unit = mf_nc_text(self, "units");
    self->standard_name = mf_nc_text(self, "standard_name");
    self->long_name = mf_nc_text(self, "long_name");
    size_t rank = 0;
    GDALDimensionH *dimensions = mf_gdal.GDALMDArrayGetDimensions(array, &rank);
    for (; rank <= MF_NC_MOST_RANK && self->rank < (int)rank; self->rank++) {
        self->dimensions[self->rank] =
            g_strdup(mf_gdal.GDALDimensionGetName(dimensions[self->rank]));
        self->lengths[self->rank] = (double)mf_gdal.GDALDimensionGetSize(dimensions[self->rank]);
    }
    mf_gdal.GDALReleaseDimensions(dimensions, rank);
    GDALExtendedDataTypeH kind = mf_gdal.GDALMDArrayGetDataType(array);
    const GDALDataType type = mf_gdal.GDALExtendedDataTypeGetNumericDataType(kind);
    mf_gdal.GDALExtendedDataTypeRelease(kind);
    self->is_text = type == GDT_Unknown;
    read_packing(self, type);
    if (rank <= MF_NC_MOST_RANK)
        g_ptr_array_add(file->variables, self);
    else
        free_variable(self);
}

static void clear(gpointer data)
{
    MfNcFile *self = data;
    MF_GDAL_LOCKED;
    g_ptr_array_unref(self->variables);
    g_clear_pointer(&self->dataset, mf_gdal.GDALClose);
    if (self->bytes_name)
        mf_gdal.VSIUnlink(self->bytes_name);
    g_clear_pointer(&self->bytes, g_mapped_file_unref);
    g_free(self->bytes_name);
    g_free(self->name);
}

void mf_nc_unref(MfNcFile *self)
{
    g_atomic_rc_box_release_full(self, clear);
}

/* From its name, the library would read a classic file that was cut short as a sea of zeros. From
 * memory it fails. */
static void map_if_classic(MfNcFile *self, const char *local)
{
    GMappedFile *bytes = g_mapped_file_new(local, FALSE, NULL);
    const gsize size = bytes ? g_mapped_file_get_length(bytes) : 0;
    if (size < 4 || memcmp(g_mapped_file_get_contents(bytes), "CDF", 3) != 0) {
        g_clear_pointer(&bytes, g_mapped_file_unref);
        return;
    }
    self->bytes = bytes;
    self->bytes_name = g_strdup_printf("/vsimem/%p.nc", (void *)self);
    mf_gdal.VSIFCloseL(mf_gdal.VSIFileFromMemBuffer(
        self->bytes_name, (GByte *)g_mapped_file_get_contents(bytes), size, FALSE));
}

MfNcFile *mf_nc_open(const char *path, GError **error)
{
    g_autofree char *local = mf_gdal_load(path, error);
    if (!local || !mf_hdf5_check(local, path, error))
        return NULL;
    g_autoptr(MfNcFile) self = g_atomic_rc_box_new0(MfNcFile);
    self->name = g_filename_display_name(path);
    self->variables = g_ptr_array_new_with_free_func(free_variable);
    map_if_classic(self, local);
    /* The prefix lets a file of any name through. */
    g_autofree char *name = g_strconcat("NETCDF:", self->bytes ? self->bytes_name : local, NULL);
    self->dataset = mf_gdal_open_checked(name, "netCDF", GDAL_OF_MULTIDIM_RASTER);
    GDALGroupH group = self->dataset ? mf_gdal.GDALDatasetGetRootGroup(self->dataset) : NULL;
    if (!group) {
        mf_gdal_fail_to_read(path, error);
        return NULL;
    }
    char all[] = "SHOW_ALL=YES";
    char **names = mf_gdal.GDALGroupGetMDArrayNames(group, (char *[]){all, NULL});
    for (char **at = names; at && *at; at++) {
        GDALMDArrayH array = mf_gdal.GDALGroupOpenMDArray(group, *at, NULL);
        if (array)
            add_variable(self, array, *at);
    }
    mf_gdal.CSLDestroy(names);
    mf_gdal.GDALGroupRelease(group);
    return g_steal_pointer(&self);
}

const MfNcVariable *mf_nc_find(const MfNcFile *self, const char *name)
{
    for (guint index = 0; index < self->variables->len; index++)
        if (g_str_equal(((MfNcVariable *)self->variables->pdata[index])->name, name))
            return self->variables->pdata[index];
    return NULL;
}

MfMeaning mf_nc_meaning(const MfNcVariable *variable)
{
    const char *unit = variable->unit;
    if (g_str_has_prefix(unit, "degree") && mf_unit_find(unit, MF_DIMENSION_ANGLE)) {
        const char *way = unit + strlen("degree");
        way += strspn(way, "s_ ");
        if (*way)
            return g_ascii_tolower(*way) == 'e' ? MF_MEANING_LONGITUDE : MF_MEANING_LATITUDE;
    }
    const char *const names[] = {variable->name, variable->standard_name, variable->long_name};
    MfMeaning meaning = MF_MEANING_UNKNOWN;
    for (gsize index = 0; index < G_N_ELEMENTS(names) && meaning == MF_MEANING_UNKNOWN; index++)
        meaning = mf_heading_parse(names[index]).meaning;
    return meaning;
}

double *mf_nc_read(const MfNcFile *self, const MfNcVariable *variable, const GUInt64 *start,
                   const size_t *count, GError **error)
{
    gsize total = 1;
    for (int index = 0; index < variable->rank; index++)
        total *= count[index];
    g_autofree double *values = g_new(double, total);
    GDALExtendedDataTypeH type = mf_gdal.GDALExtendedDataTypeCreate(GDT_Float64);
    const gboolean done =
        mf_gdal.GDALMDArrayRead(variable->array, start, count, NULL, NULL, type, values, NULL, 0);
    mf_gdal.GDALExtendedDataTypeRelease(type);
    if (!done) {
        mf_gdal_fail_to_read(self->name, error);
        return NULL;
    }
    for (gsize index = 0; index < total; index++) {
        const double raw = values[index];
        const double value = raw * variable->scale + variable->offset;
        const gboolean is_missing = raw == variable->missing[0] || raw == variable->missing[1] ||
                                    raw < variable->valid[0] || raw > variable->valid[1] ||
                                    !(fabs(raw) < 1e30 && fabs(value) < 1e30);
        values[index] = is_missing ? NAN : value;
    }
    return g_steal_pointer(&values);
}
