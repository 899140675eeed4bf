#include "core/slice/mesh.h"

#include <math.h>
#include <string.h>

static int even_node_above(const MfMesh *self, double z_m, int elements_more)
{
    const double element = floor((z_m - self->axis.first_m) / (2 * self->axis.step_m));
    return (int)CLAMP(2 * (element + elements_more), 0, self->axis.count);
}

MfSpan mf_mesh_span(const MfMesh *self, double top_m, double bottom_m)
{
    /* An element more at each end allows for rounding. */
    return (MfSpan){even_node_above(self, top_m, -1), even_node_above(self, bottom_m, 3)};
}

void mf_mesh_shapes(const MfMesh *self, const MfColumn *column, int node, MfShapes *shapes)
{
    mf_shapes_init(shapes, column, mf_axis_at(&self->axis, node), self->axis.step_m,
                   self->k_reference);
}

static void add_element(const MfMesh *self, const MfElement *element, int top, MfSpan span,
                        MfBandRow *rows)
{
    for (int i = MAX(top, MAX(span.first, 1)); i < MIN(top + MF_ELEMENT_NODES, span.end); i++) {
        for (int j = MAX(top, 1); j < MIN(top + MF_ELEMENT_NODES, self->axis.count); j++) {
            rows[i].mass[j - i + 2] += element->mass[i - top][j - top];
            rows[i].stiffness[j - i + 2] += element->stiffness[i - top][j - top];
        }
    }
}

void mf_mesh_assemble(const MfMesh *self, const MfColumn *column, MfSpan span, MfBandRow *rows)
{
    memset(rows + span.first, 0, (size_t)(span.end - span.first) * sizeof *rows);
    for (int top = MAX(span.first - 2, 0); top < span.end; top += 2) {
        MfShapes shapes;
        MfElement element;
        mf_mesh_shapes(self, column, top, &shapes);
        mf_element_init(&element, &shapes, column, self->pml);
        add_element(self, &element, top, span, rows);
    }
    rows[0].mass[2] = 1;
}
