#include "plot/film.h"

#include "core/base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <math.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define PROGRAM "ffmpeg"

/* Players guess the colour matrix from the size unless they are told it. */
#define VIDEO                                                                                      \
    "-vf scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd,format=yuv420p "             \
    "-color_range tv -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -g 60 "

const char *const mf_film_endings[] = {"mp4", "webm", "gif", NULL};

static const char *const ENCODINGS[] = {
    VIDEO "-c:v libx264 -preset veryfast -crf 18 -movflags +faststart -f mp4",
    VIDEO "-c:v libvpx-vp9 -deadline realtime -cpu-used 7 -crf 24 -b:v 0 -f webm",
    /* One palette for all frames would keep them all in memory. */
    "-vf split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1:dither=none -f gif",
};

enum {
    LOOK_MS = 50, /* between looks at the watch */
    FILM_DESCRIPTOR = 3
};

/* The film and ffmpeg's complaints go to files with no name, so nothing is ever left behind. */
typedef struct {
    GSubprocess *process;
    int frames, film, complaints; /* descriptors */
} Encoder;

static const char *encoding_of(const char *path)
{
    const char *dot = strrchr(path, '.');

    for (int i = 0; dot && mf_film_endings[i]; i++) {
        if (g_ascii_strcasecmp(dot + 1, mf_film_endings[i]) == 0)
            return ENCODINGS[i];
    }
    return mf_output_is_stream(path) ? ENCODINGS[0] : NULL;
}

/* Video keeps one colour for each two pixels by two. */
static MfPage page_of(const MfFilm *self)
{
    MfPage page = self->page;

    page.width = page.width ? page.width & ~1 : MF_FILM_WIDTH;
    page.height = page.height ? page.height & ~1 : MF_FILM_HEIGHT;
    return page;
}

int mf_film_frame_count(double length_s)
{
    return (int)fmax(2, round(length_s * MF_FILM_FRAMES_A_SECOND));
}

gboolean mf_film_check_encoder(GError **error)
{
    g_autofree char *program = g_find_program_in_path(PROGRAM);

    return program || mf_fail(error, MF_ERROR_OUTPUT,
                              _("Films are made with the program ffmpeg, which was not found; "
                                "install it, on Debian or Ubuntu with “apt install ffmpeg”"));
}

gboolean mf_film_check(const MfFilm *self, const char *path, GError **error)
{
    const MfPage page = page_of(self);
    g_autofree char *name = g_filename_display_name(path);

    if (!encoding_of(path))
        return mf_fail(error, MF_ERROR_INPUT,
                       _("%s: the kind of film is not known; end the name in .mp4, .webm or .gif"),
                       name);
    if (!(self->length_s > 0 && self->length_s <= MF_FILM_LONGEST_S))
        return mf_fail(error, MF_ERROR_LIMIT,
                       _("A film cannot last %g s; use more than 0 and at most %d"), self->length_s,
                       MF_FILM_LONGEST_S);
    if (MIN(page.width, page.height) < MF_PAGE_LEAST_SIDE ||
        MAX(page.width, page.height) > MF_FILM_MOST_SIDE)
        return mf_fail(error, MF_ERROR_LIMIT,
                       _("A film cannot be %d×%d pixels; use sides from %d to %d"), page.width,
                       page.height, MF_PAGE_LEAST_SIDE, MF_FILM_MOST_SIDE);
    return mf_page_check(&page, error) && mf_film_check_encoder(error) &&
           mf_output_check(path, error);
}

static gboolean fail_for(const char *reason, GError **error)
{
    return mf_fail(error, MF_ERROR_OUTPUT,
                   _("The film could not be made (%s); see that the folder %s has room, or try "
                     "another of .mp4, .webm and .gif"),
                   reason, g_get_tmp_dir());
}

/* Sets errno. */
static int open_nameless(void)
{
    g_autofree char *path = g_build_filename(g_get_tmp_dir(), "marchfield-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(path, O_RDWR | O_CLOEXEC, 0600);

    if (descriptor >= 0)
        g_unlink(path);
    return descriptor;
}

static gboolean start(Encoder *self, const MfPage *page, const char *encoding, GError **error)
{
    /* Unlike a pipe, a socket can be written without a signal when its reader has gone. */
    int ends[2];

    self->film = open_nameless();
    self->complaints = open_nameless();
    if (self->film < 0 || self->complaints < 0 ||
        socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return fail_for(g_strerror(errno), error);
    self->frames = ends[0];

    g_autofree char *line = g_strdup_printf(
        PROGRAM " -v error -xerror -y -f rawvideo -pixel_format %s -video_size %dx%d -framerate %d "
                "-i pipe:0 %s /proc/self/fd/%d",
        G_BYTE_ORDER == G_LITTLE_ENDIAN ? "bgr0" : "0rgb", page->width, page->height,
        MF_FILM_FRAMES_A_SECOND, encoding, FILM_DESCRIPTOR);
    g_auto(GStrv) arguments = g_strsplit(line, " ", -1);
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_SILENCE);
    g_autoptr(GError) cause = NULL;

    g_subprocess_launcher_take_stdin_fd(launcher, ends[1]);
    g_subprocess_launcher_take_stderr_fd(launcher, fcntl(self->complaints, F_DUPFD_CLOEXEC, 0));
    g_subprocess_launcher_take_fd(launcher, fcntl(self->film, F_DUPFD_CLOEXEC, 0), FILM_DESCRIPTOR);
    self->process = g_subprocess_launcher_spawnv(launcher, (const char *const *)arguments, &cause);
    return self->process || fail_for(cause->message, error);
}

/* With ffmpeg's first complaint, which is the cause of the others. */
static gboolean fail_as_encoder(const Encoder *self, GError **error)
{
    char said[200] = "";

    if (pread(self->complaints, said, sizeof said - 1, 0) <= 0)
        return fail_for(_("ffmpeg was stopped"), error);
    said[strcspn(said, "\n")] = '\0';

    g_autofree char *valid = g_utf8_make_valid(said, -1);

    return fail_for(valid, error);
}

static gboolean send_frame(const Encoder *self, cairo_surface_t *image, GCancellable *cancellable,
                           GError **error)
{
    const unsigned char *next = cairo_image_surface_get_data(image);
    size_t left =
        (size_t)cairo_image_surface_get_stride(image) * cairo_image_surface_get_height(image);

    while (left > 0) {
        poll(&(struct pollfd){.fd = self->frames, .events = POLLOUT}, 1, LOOK_MS);
        if (g_cancellable_set_error_if_cancelled(cancellable, error))
            return FALSE;

        const ssize_t sent = send(self->frames, next, left, MSG_NOSIGNAL | MSG_DONTWAIT);

        if (sent < 0 && errno != EAGAIN && errno != EINTR)
            return fail_as_encoder(self, error);
        next += MAX(sent, 0);
        left -= (size_t)MAX(sent, 0);
    }
    return TRUE;
}

/* How far the film has come, which a frame's own progress does not change. */
typedef struct {
    const MfWatch *watch;
    double share;
} Progress;

static void on_frame_progress(double share G_GNUC_UNUSED, gpointer data)
{
    const Progress *progress = data;

    mf_watch_report(progress->watch, progress->share, NULL);
}

static gboolean send_frames(const Encoder *self, const MfFilm *film, const MfWatch *watch,
                            GError **error)
{
    const MfPage page = page_of(film);
    const int count = mf_film_frame_count(film->length_s);
    Progress progress = {watch, 0};
    const MfWatch within = {watch->cancellable, on_frame_progress, &progress};

    for (int i = 0; i < count; i++) {
        cairo_surface_t *image = film->frame(film->data, i / (count - 1.0), &page, &within, error);

        if (!image)
            return FALSE;
        g_assert(cairo_image_surface_get_stride(image) == 4 * page.width &&
                 cairo_image_surface_get_height(image) == page.height);
        cairo_surface_flush(image);

        const gboolean sent = send_frame(self, image, watch->cancellable, error);

        cairo_surface_destroy(image);
        progress.share = (i + 1.0) / count;
        if (!sent || !mf_watch_report(watch, progress.share, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean finish(const Encoder *self, const char *path, const MfWatch *watch, GError **error)
{
    shutdown(self->frames, SHUT_WR);
    if (!g_subprocess_wait(self->process, watch->cancellable, error) ||
        !mf_watch_report(watch, 1, error))
        return FALSE;
    /* On a full disk ffmpeg may complain and yet end well. */
    if (!g_subprocess_get_successful(self->process) || lseek(self->complaints, 0, SEEK_END) > 0)
        return fail_as_encoder(self, error);

    g_autoptr(GMappedFile) film = g_mapped_file_new_from_fd(self->film, FALSE, error);

    return film && mf_output_save(path, g_mapped_file_get_contents(film),
                                  g_mapped_file_get_length(film), error);
}

gboolean mf_film_write(const MfFilm *self, const char *path, const MfWatch *watch, GError **error)
{
    static const MfWatch unwatched;
    const MfPage page = page_of(self);
    Encoder encoder = {NULL, -1, -1, -1};

    watch = watch ? watch : &unwatched;

    const gboolean written =
        mf_film_check(self, path, error) && start(&encoder, &page, encoding_of(path), error) &&
        send_frames(&encoder, self, watch, error) && finish(&encoder, path, watch, error);
    const int descriptors[] = {encoder.frames, encoder.film, encoder.complaints};

    if (encoder.process) {
        g_subprocess_force_exit(encoder.process);
        g_subprocess_wait(encoder.process, NULL, NULL);
        g_object_unref(encoder.process);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(descriptors); i++) {
        if (descriptors[i] >= 0)
            close(descriptors[i]);
    }
    return written;
}
