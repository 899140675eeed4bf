/* Fetching fresh memory page by page can cost as much as a short march, above all in a virtual
 * machine. These are hints against that, and change nothing else. */
#pragma once

#include <stddef.h>

/* Call on a thread before it allocates for a run. Memory that it frees then stays with the
 * allocator for the next run, and its first megabytes come in huge pages. */
void mf_memory_prepare_thread(void);

/* Asks for huge pages within a block that has not been touched. */
void mf_memory_prefer_huge_pages(void *block, size_t bytes);
