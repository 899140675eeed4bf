#include "core/base/library.h"

#include <dlfcn.h>
#include <pthread.h>
#include <string.h>

gboolean mf_library_load(const char *soname, const char *const *names, void *functions)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    /* The first member is filled last, and so tells whether all are. */
    void *address = NULL;
    memcpy((void *)&address, functions, sizeof address);
    void *library = address ? NULL : dlopen(soname, RTLD_LAZY | RTLD_LOCAL);
    for (guint left = g_strv_length((char **)names); library && left > 0; left--) {
        address = dlsym(library, names[left - 1]);
        if (!address)
            break;
        memcpy((char *)functions + (left - 1) * sizeof address, (void *)&address, sizeof address);
    }
    pthread_mutex_unlock(&lock);
    return address != NULL;
}
