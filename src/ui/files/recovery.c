#include "ui/files/recovery.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

enum {
    DELAY_MS = 300
};

static const char GROUP[] = "Unsaved";
static const char SUFFIX[] = ".unsaved";

/* A copy's path, and the lock on it. */
typedef struct {
    char *path;
    int lock; /* a file descriptor, while there is a path */
} Claim;

struct MfRecovery {
    MfDraft *draft;
    Claim claim;
    GKeyFile *pending; /* what the timer will write */
    guint timer;
};

static char *folder_path(void)
{
    return g_build_filename(g_get_user_state_dir(), "marchfield", "recovery", NULL);
}

static gboolean claim_take(Claim *claim, const char *path)
{
    g_autofree char *lock_path = g_strconcat(path, ".lock", NULL);
    const int lock = g_open(lock_path, O_RDWR | O_CREAT | O_CLOEXEC, 0600);

    if (lock < 0)
        return FALSE;
    if (flock(lock, LOCK_EX | LOCK_NB) != 0) {
        close(lock);
        return FALSE;
    }
    *claim = (Claim){g_strdup(path), lock};
    return TRUE;
}

static void claim_release(Claim *claim)
{
    if (!claim->path)
        return;
    if (!g_file_test(claim->path, G_FILE_TEST_EXISTS)) {
        g_autofree char *lock_path = g_strconcat(claim->path, ".lock", NULL);

        g_unlink(lock_path);
    }
    close(claim->lock);
    g_clear_pointer(&claim->path, g_free);
}

static gboolean claim_new_copy(Claim *claim)
{
    g_autofree char *folder = folder_path();
    g_autofree char *id = g_uuid_string_random();
    g_autofree char *path = g_strconcat(folder, G_DIR_SEPARATOR_S, id, SUFFIX, NULL);

    return g_mkdir_with_parents(folder, 0700) == 0 && claim_take(claim, path);
}

/* Claims a copy that was left behind, and returns what it holds. */
static GKeyFile *claim_orphan(Claim *claim)
{
    g_autofree char *folder = folder_path();
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);

    for (const char *name; dir && (name = g_dir_read_name(dir));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_autoptr(GKeyFile) copy = g_key_file_new();

        if (!g_str_has_suffix(name, SUFFIX) || !claim_take(claim, path))
            continue;
        if (g_key_file_load_from_file(copy, path, G_KEY_FILE_NONE, NULL)) {
            g_autofree char *text = g_key_file_get_string(copy, GROUP, "Text", NULL);

            if (text)
                return g_steal_pointer(&copy);
        }
        claim_release(claim);
    }
    return NULL;
}

/* Renames into place without waiting for the disk, which would hold up the window. */
static void write_pending(gpointer data)
{
    MfRecovery *self = data;
    g_autoptr(GKeyFile) copy = g_steal_pointer(&self->pending);
    g_autofree char *contents = g_key_file_to_data(copy, NULL, NULL);

    self->timer = 0;
    if (self->claim.path || claim_new_copy(&self->claim)) {
        g_autofree char *part = g_strconcat(self->claim.path, ".part", NULL);

        if (g_file_set_contents_full(part, contents, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL) &&
            g_rename(part, self->claim.path) == 0)
            return;
        g_unlink(part);
    }
    g_autofree char *folder = folder_path();

    g_message("No copy of the unsaved changes could be written in %s", folder);
}

static GKeyFile *copy_of(MfDraft *draft)
{
    GKeyFile *copy = g_key_file_new();
    GFile *file = mf_draft_file(draft);
    g_autofree char *text =
        file ? mf_document_text(mf_draft_document(draft)) : mf_draft_portable_text(draft, NULL);

    g_key_file_set_string(copy, GROUP, "Text", text);
    if (file) {
        g_autofree char *uri = g_file_get_uri(file);

        g_key_file_set_string(copy, GROUP, "File", uri);
    }
    return copy;
}

static void on_state(MfRecovery *self)
{
    if (mf_draft_is_aside(self->draft))
        return;
    if (!mf_draft_modified(self->draft)) {
        mf_recovery_discard(self);
        return;
    }
    g_clear_pointer(&self->pending, g_key_file_unref);
    self->pending = copy_of(self->draft);
    if (!self->timer)
        self->timer = g_timeout_add_once(DELAY_MS, write_pending, self);
}

MfRecovery *mf_recovery_new(MfDraft *draft)
{
    MfRecovery *self = g_new0(MfRecovery, 1);

    self->draft = g_object_ref(draft);
    g_signal_connect_swapped(draft, "state-changed", G_CALLBACK(on_state), self);
    return self;
}

void mf_recovery_free(MfRecovery *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    if (self->pending)
        write_pending(self);
    claim_release(&self->claim);
    g_signal_handlers_disconnect_by_data(self->draft, self);
    g_object_unref(self->draft);
    g_free(self);
}

void mf_recovery_discard(MfRecovery *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->pending, g_key_file_unref);
    if (self->claim.path)
        g_unlink(self->claim.path);
    claim_release(&self->claim);
}

gboolean mf_recovery_adopt(MfRecovery *self)
{
    Claim claim = {0};
    const gboolean in_use = mf_draft_modified(self->draft) || mf_draft_is_aside(self->draft);
    g_autoptr(GKeyFile) copy = in_use ? NULL : claim_orphan(&claim);

    if (!copy)
        return FALSE;

    g_autofree char *text = g_key_file_get_string(copy, GROUP, "Text", NULL);
    g_autofree char *uri = g_key_file_get_string(copy, GROUP, "File", NULL);
    g_autofree char *path = uri ? g_filename_from_uri(uri, NULL, NULL) : NULL;
    g_autoptr(GFile) file = path ? g_file_new_for_path(path) : NULL;
    MfDocument *document = mf_document_new(text);

    if (path) {
        g_autofree char *name = g_filename_display_basename(path);
        g_autofree char *folder = g_path_get_dirname(path);

        mf_document_set_origin(document, name, folder);
    }
    self->claim = claim;
    mf_draft_replace(self->draft, document, file, TRUE);
    return TRUE;
}

gboolean mf_recovery_waiting(void)
{
    Claim claim = {0};
    g_autoptr(GKeyFile) copy = claim_orphan(&claim);

    claim_release(&claim);
    return copy != NULL;
}
