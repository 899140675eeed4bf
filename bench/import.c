/* How the time to import a file grows with its rows. Fails if ten times the rows takes more than
 * twenty times as long. */
#include "core/import/import.h"

#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <time.h>

enum {
    FEW_ROWS = 100000,
    GRID_COLUMNS = 500,
    REPEATS = 3
};

static void write_table(GString *text, int rows)
{
    g_string_append(text, "depth_m,speed_m_s\n");
    for (int row = 0; row < rows; row++)
        g_string_append_printf(text, "%.4f,%.2f\n", 5000.0 * row / rows, 1500 + sin(row));
}

static void write_cast(GString *text, int rows)
{
    g_string_append(text, "# name 0 = prDM: Pressure [db]\n# name 1 = t090C: Temperature [deg C]\n"
                          "# name 2 = sal00: Salinity [PSU]\n*END*\n");
    for (int row = 0; row < rows; row++)
        g_string_append_printf(text, "%11.3f%11.4f%11.4f\n", 2 + 5000.0 * row / rows + sin(row),
                               10.0, 35.0);
}

static void write_grid(GString *text, int points)
{
    g_string_append_printf(text, "ncols %d\nnrows %d\nxllcorner 0\nyllcorner 0\ncellsize 10\n",
                           GRID_COLUMNS, points / GRID_COLUMNS);
    for (int point = 1; point <= points; point++)
        g_string_append_printf(text, "%.1f%c", -100 + sin(point),
                               point % GRID_COLUMNS ? ' ' : '\n');
}

static void write_scatter(GString *text, int rows)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int row = 0; row < rows; row++)
        g_string_append_printf(text, "%.6f %.6f %.1f\n", g_rand_double_range(random, 10, 11),
                               g_rand_double_range(random, 50, 51), -100 + sin(row));
}

/* The least processor time of a few tries. */
static double seconds_for(void (*write)(GString *, int), int rows)
{
    g_autoptr(GString) text = g_string_new(NULL);
    write(text, rows);
    double least = INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        g_autoptr(GError) error = NULL;
        const clock_t start = clock();
        g_autoptr(MfImport) import =
            mf_import_text(text->str, "made up", MF_PURPOSE_AUTO, NULL, &error);
        g_assert_no_error(error);
        least = fmin(least, (double)(clock() - start) / CLOCKS_PER_SEC);
    }
    return least;
}

int main(void)
{
    static const struct {
        const char *name;
        void (*write)(GString *, int);
        int rows;
    } cases[] = {
        {"CSV profile", write_table, FEW_ROWS},
        {"Sea-Bird cast", write_cast, FEW_ROWS},
        {"Esri grid", write_grid, FEW_ROWS},
        {"Scattered points", write_scatter, FEW_ROWS / 10},
        {"Scattered points", write_scatter, FEW_ROWS},
    };
    /* Otherwise only the smaller files would be read into memory that an earlier try has mapped. */
    mallopt(M_MMAP_THRESHOLD, 128 * 1024);
    gboolean linear = TRUE;
    printf("%-18s %8s %9s %12s %6s\n", "", "rows", "seconds", "at ten times", "ratio");
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        const double few = seconds_for(cases[index].write, cases[index].rows);
        const double many = seconds_for(cases[index].write, 10 * cases[index].rows);
        printf("%-18s %8d %9.3f %12.3f %6.1f\n", cases[index].name, cases[index].rows, few, many,
               many / few);
        linear &= many < 20 * few;
    }
    return linear ? 0 : 1;
}
