#include "suite.h"

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_pade_tests();
    add_banded_tests();
    add_transform_tests();
    return g_test_run();
}
