#include "ui/sound/player.h"

#include "ui/jobs.h"
#include "ui/sound/device.h"

struct _MfPlayer {
    GObject parent_instance;

    MfJobs *jobs;
    guint job;
};

G_DEFINE_FINAL_TYPE(MfPlayer, mf_player, G_TYPE_OBJECT)

static guint failed_signal;

typedef struct {
    MfPlayer *player;
    MfSound *sound;
} Playing;

static gboolean play(gpointer data, const MfWatch *watch, GError **error)
{
    return mf_device_play(((const Playing *)data)->sound, watch->cancellable, error);
}

static void on_played(gpointer data, const GError *error)
{
    MfPlayer *self = ((const Playing *)data)->player;

    self->job = 0;
    if (error)
        g_signal_emit(self, failed_signal, 0, error->message);
}

static void free_playing(gpointer data)
{
    mf_sound_unref(((Playing *)data)->sound);
    g_free(data);
}

MfPlayer *mf_player_new(void)
{
    return g_object_new(MF_TYPE_PLAYER, NULL);
}

void mf_player_play(MfPlayer *self, const MfSound *sound)
{
    static const MfJobMethods methods = {play, on_played, free_playing, FALSE};
    const Playing playing = {self, mf_sound_ref(sound)};

    mf_player_stop(self);
    self->job = mf_jobs_start(self->jobs, NULL, &methods, g_memdup2(&playing, sizeof playing));
}

void mf_player_stop(MfPlayer *self)
{
    mf_jobs_abandon(self->jobs, &self->job);
}

gboolean mf_player_is_playing(MfPlayer *self)
{
    return self->job != 0;
}

static void mf_player_dispose(GObject *object)
{
    MfPlayer *self = MF_PLAYER(object);

    self->job = 0;
    g_clear_object(&self->jobs);
    G_OBJECT_CLASS(mf_player_parent_class)->dispose(object);
}

static void mf_player_class_init(MfPlayerClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = mf_player_dispose;
    failed_signal = g_signal_new("failed", MF_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void mf_player_init(MfPlayer *self)
{
    self->jobs = mf_jobs_new();
}
