/* The complex field as a NumPy .npy file. It holds one record with the axes and the field, so that
 *
 *     data = numpy.load(path); data["x_m"], data["y_m"], data["field"]
 *
 * needs no second file. The field is complex64, indexed by the first axis and then the second.
 * @every_m is as in csv.h, and @path may be "-". */
#pragma once

#include "core/export/output.h"
#include "core/export/sampling.h"

gboolean mf_npy_write_section(const MfField *field, const MfSection *section, double every_m,
                              const char *path, const MfWatch *watch, GError **error);

gboolean mf_npy_write_cut(const MfField *field, const MfCut *cut, double every_m, const char *path,
                          const MfWatch *watch, GError **error);

/* Either of the above at given points. */
gboolean mf_npy_write(const MfSampling *sampling, const char *path, const MfWatch *watch,
                      GError **error);
