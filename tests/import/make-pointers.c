/* Writes into a folder the HDF5 files that point at others, which no installed tool can make. */
#include <hdf5.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const float elevations[] = {-10, -20, -30, -40};

static void write_grid(const char *path, const char *name, const char *way)
{
    const hid_t file = H5Fcreate(path, H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
    const hid_t space = H5Screate_simple(2, (const hsize_t[]){2, 2}, NULL);
    const hid_t layout = H5Pcreate(H5P_DATASET_CREATE);
    const hid_t groups = H5Pcreate(H5P_LINK_CREATE);
    H5Pset_create_intermediate_group(groups, 1);
    if (strcmp(way, "storage") == 0)
        H5Pset_external(layout, "target.raw", 0, sizeof elevations);
    if (strcmp(way, "virtual") == 0)
        H5Pset_virtual(layout, space, "target.h5", "elevation", space);
    if (strcmp(way, "link") == 0) {
        H5Lcreate_external("target.h5", "elevation", file, name, groups, H5P_DEFAULT);
    } else {
        const hid_t grid =
            H5Dcreate2(file, name, H5T_NATIVE_FLOAT, space, groups, layout, H5P_DEFAULT);
        if (strcmp(way, "virtual") != 0)
            H5Dwrite(grid, H5T_NATIVE_FLOAT, H5S_ALL, H5S_ALL, H5P_DEFAULT, elevations);
        H5Dclose(grid);
    }
    H5Fclose(file);
}

int main(int argc, char **argv)
{
    static const char *const ways[] = {"link", "storage", "virtual"};
    if (argc != 2 || chdir(argv[1]) != 0)
        return 1;
    write_grid("target.h5", "elevation", "whole");
    for (size_t index = 0; index < sizeof ways / sizeof *ways; index++) {
        char path[32];
        snprintf(path, sizeof path, "%s.nc", ways[index]);
        write_grid(path, "elevation", ways[index]);
        snprintf(path, sizeof path, "%s.bag", ways[index]);
        write_grid(path, "BAG_root/elevation", ways[index]);
    }
    return 0;
}
