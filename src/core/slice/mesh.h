/* The elements of one column, joined into bands. The pressure is 0 at the first node, and at the
 * node after the last. */
#pragma once

#include "core/slice/element.h"

typedef struct {
    MfAxis axis; /* an even number of nodes */
    double k_reference;
    const MfGrid *pml; /* borrowed; NULL for none */
} MfMesh;

/* Nodes from @first up to, but not with, @end. Both are even. */
typedef struct {
    int first, end;
} MfSpan;

/* The nodes of the elements that touch the depths from @top_m to @bottom_m. */
MfSpan mf_mesh_span(const MfMesh *self, double top_m, double bottom_m);

/* The shapes of the element whose top is the even @node. */
void mf_mesh_shapes(const MfMesh *self, const MfColumn *column, int node, MfShapes *shapes);

/* Writes the rows of @span in @rows, which has one for each node. */
void mf_mesh_assemble(const MfMesh *self, const MfColumn *column, MfSpan span, MfBandRow *rows);
