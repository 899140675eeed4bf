/* How closely the window follows an edit, on an X server of its own at 1280×720. Set GSK_RENDERER
 * to try another renderer. Give names of examples to time only those. */
#include "probes.h"

#include "core/scenario/examples.h"
#include "plot/ticks.h"

#include <math.h>
#include <sys/resource.h>
#include <time.h>

enum {
    EDITS = 5
};

static const double DRAG_S = 4;
static const double PLAY_S = 6;

/* The main loop is held from the end of one poll to the start of the next. */
static struct {
    GPollFunc poll;
    double since_s, since_cpu_s;
    double longest_s, longest_cpu_s;
} hold;

/* What has reached the screen. */
typedef struct {
    MfCanvas *canvas;
    gint64 last_us; /* the start of the last result counted */
    int previews;
    double slices_s; /* when the draft's own field was first painted, or 0 */
} Screen;

static double seconds(clockid_t clock)
{
    struct timespec now;

    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void begin_hold(void)
{
    hold.since_s = seconds(CLOCK_MONOTONIC);
    hold.since_cpu_s = seconds(CLOCK_THREAD_CPUTIME_ID);
}

static int timed_poll(GPollFD *files, guint count, int timeout_ms)
{
    hold.longest_s = fmax(hold.longest_s, seconds(CLOCK_MONOTONIC) - hold.since_s);
    hold.longest_cpu_s =
        fmax(hold.longest_cpu_s, seconds(CLOCK_THREAD_CPUTIME_ID) - hold.since_cpu_s);

    const int ready = hold.poll(files, count, timeout_ms);

    begin_hold();
    return ready;
}

static void forget_holds(void)
{
    hold.longest_s = hold.longest_cpu_s = 0;
    begin_hold();
}

static void on_painted(Screen *screen)
{
    const MfScene *scene = mf_canvas_scene(screen->canvas);
    const double reached_m = probe_reached_m(screen->canvas);

    if (!scene || reached_m == 0)
        return;
    if (screen->slices_s == 0 && !scene->result->edition->outdated_us)
        screen->slices_s = seconds(CLOCK_MONOTONIC);
    if (scene->result->preview && isinf(reached_m) &&
        scene->result->started_us != screen->last_us) {
        screen->last_us = scene->result->started_us;
        screen->previews++;
    }
}

static void watch_screen(MfRig *rig, Screen *screen)
{
    *screen = (Screen){.canvas = rig->parts->canvas};
    g_signal_connect_swapped(gtk_widget_get_frame_clock(probe_canvas(rig)), "after-paint",
                             G_CALLBACK(on_painted), screen);
}

static void time_drag(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    static Screen screen;
    double x = 0;
    double y = 0;

    mf_rig_wait_for_field(rig);
    watch_screen(rig, &screen);

    GtkWidget *slider = probe_grab_slider(rig, "bathymetry.slope_deg", &x, &y);
    const double start_s = seconds(CLOCK_MONOTONIC);
    const double start_cpu_s = seconds(CLOCK_PROCESS_CPUTIME_ID);
    const double start_main_s = seconds(CLOCK_THREAD_CPUTIME_ID);
    int moves = 0;

    forget_holds();
    for (; seconds(CLOCK_MONOTONIC) - start_s < DRAG_S; moves++)
        mf_rig_move(slider, x + 3 * (ABS(moves % 60 - 30) - 15), y);

    const double previews = MAX(screen.previews, 1);

    g_print("# Dragging the slope: %.1f complete previews a second (goal: 20), from %.1f moves\n",
            screen.previews / DRAG_S, moves / DRAG_S);
    g_print("# CPU for each: %.1f ms, of which %.1f ms on the main thread; longest hold %.0f ms\n",
            1e3 * (seconds(CLOCK_PROCESS_CPUTIME_ID) - start_cpu_s) / previews,
            1e3 * (seconds(CLOCK_THREAD_CPUTIME_ID) - start_main_s) / previews,
            1e3 * hold.longest_s);
    mf_rig_button(slider, GDK_BUTTON_PRIMARY, FALSE);
}

/* Each edit changes the frequency by a part in a thousand, so nothing can be kept from the last. */
static void time_example(MfRig *rig, Screen *screen, const char *name)
{
    double waits_s[EDITS];

    probe_open(rig, name);
    mf_rig_settle(probe_canvas(rig));
    forget_holds();
    for (int i = 0; i < EDITS; i++) {
        const double start_s = seconds(CLOCK_MONOTONIC);

        mf_draft_set_number(rig->draft, "source.frequency_hz",
                            1.001 * mf_draft_scenario(rig->draft)->source.frequency_hz);
        screen->slices_s = 0;
        MF_WAIT_UNTIL(screen->slices_s > 0 || mf_runner_problem(rig->parts->runner));
        waits_s[i] = screen->slices_s - start_s;
        mf_rig_wait_for_field(rig);
        mf_rig_settle(probe_canvas(rig));
    }
    mf_sort_numbers(waits_s, EDITS);
    g_print("# %-18s %12.0f %12.0f %12.0f\n", name, 1e3 * waits_s[EDITS / 2], 1e3 * hold.longest_s,
            1e3 * hold.longest_cpu_s);
    for (int i = 0; i < EDITS; i++)
        mf_draft_undo(rig->draft);
}

static gboolean shows_rough_or_all(MfRig *rig)
{
    const MfScene *scene = probe_scene(rig);

    return !scene->result->edition->outdated_us && isinf(probe_reached_m(rig->parts->canvas));
}

static void time_heavy(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    static const char *const cases[][2] = {
        {"wedge", "250"}, {"wedge", "2000"}, {"slice-munk", "2000"}, {"hill", "3e10"}};

    g_print("# In ms: from an edit to a picture of the whole domain (goal: 1000), and the longest "
            "hold\n");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        probe_open(rig, cases[i][0]);
        mf_rig_settle(probe_canvas(rig));
        mf_rig_wait_for_field(rig);
        mf_rig_settle(probe_canvas(rig));
        forget_holds();

        const double start_s = seconds(CLOCK_MONOTONIC);

        mf_draft_set(rig->draft, "source.frequency_hz", cases[i][1]);
        MF_WAIT_UNTIL(shows_rough_or_all(rig) || mf_runner_problem(rig->parts->runner));
        g_print("# %-10s at %5s Hz %8.0f %8.0f, CPU %4.0f  %s\n", cases[i][0], cases[i][1],
                1e3 * (seconds(CLOCK_MONOTONIC) - start_s), 1e3 * hold.longest_s,
                1e3 * hold.longest_cpu_s, rig->parts->canvas->note ? rig->parts->canvas->note : "");
        mf_draft_undo(rig->draft);
    }
}

/* The frames of a pulse that have reached the screen. */
typedef struct {
    MfPulseCanvas *canvas;
    double shown_s;
    int count;
} Frames;

static void count_frame(Frames *frames)
{
    const double shown_s = mf_pulse_canvas_shown_s(frames->canvas);

    frames->count += !isnan(shown_s) && shown_s != frames->shown_s;
    frames->shown_s = shown_s;
}

static void time_playing(Frames *frames, const char *frame)
{
    const double start_s = seconds(CLOCK_MONOTONIC);
    const double start_cpu_s = seconds(CLOCK_PROCESS_CPUTIME_ID);
    const double start_main_s = seconds(CLOCK_THREAD_CPUTIME_ID);

    frames->count = 0;
    MF_WAIT_UNTIL(seconds(CLOCK_MONOTONIC) - start_s > PLAY_S);
    g_print("# In a %s frame: %.1f frames a second (goal: 30), each %.1f ms of CPU, of which %.1f "
            "ms on the main thread\n",
            frame, frames->count / PLAY_S,
            1e3 * (seconds(CLOCK_PROCESS_CPUTIME_ID) - start_cpu_s) / frames->count,
            1e3 * (seconds(CLOCK_THREAD_CPUTIME_ID) - start_main_s) / frames->count);
}

static void time_pulse(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    static Frames frames;
    const MfPulserState *state = mf_pulser_state(rig->parts->pulser);
    struct rusage usage;

    mf_rig_wait_for_field(rig);
    forget_holds();

    const double start_s = seconds(CLOCK_MONOTONIC);
    const double start_cpu_s = seconds(CLOCK_PROCESS_CPUTIME_ID);

    mf_rig_activate(rig, "page::pulse");
    frames.canvas = mf_pulse_page_canvas(probe_pulse_page(rig));
    g_signal_connect_swapped(gtk_widget_get_frame_clock(GTK_WIDGET(rig->window)), "after-paint",
                             G_CALLBACK(count_frame), &frames);
    MF_WAIT_UNTIL(frames.count > 0);
    g_print("# The wedge's pulse plays after %.2f s (goal: 3), and %.2f s of CPU\n",
            seconds(CLOCK_MONOTONIC) - start_s, seconds(CLOCK_PROCESS_CPUTIME_ID) - start_cpu_s);
    MF_WAIT_UNTIL(state->warnings);
    g_print("# Its %d frequencies are done after %.2f s, %.2f s of CPU and %d frames\n",
            state->progress.done, seconds(CLOCK_MONOTONIC) - start_s,
            seconds(CLOCK_PROCESS_CPUTIME_ID) - start_cpu_s, frames.count);
    time_playing(&frames, "fixed");
    mf_rig_activate(rig, "follow");
    time_playing(&frames, "travelling");
    getrusage(RUSAGE_SELF, &usage);
    g_print("# Peak memory %.0f MB (goal: 1000); longest hold %.0f ms, CPU %.0f ms\n",
            (double)usage.ru_maxrss / 1e3, 1e3 * hold.longest_s, 1e3 * hold.longest_cpu_s);
}

static const char *const *chosen_names;

static void time_examples(MfRig *rig, gconstpointer unused G_GNUC_UNUSED)
{
    static Screen screen;
    const MfExample *example = NULL;

    watch_screen(rig, &screen);
    g_print("# In ms: the median of %d edits to first slices (goal: 100), and the main loop's "
            "longest hold (goal: 50)\n# %-18s %12s %12s %12s\n",
            EDITS, "example", "first slices", "hold", "hold, CPU");
    for (int i = 0; (example = mf_example_at(i)); i++) {
        if (strstr(mf_example_text(example), "\npage = "))
            continue;
        if (!*chosen_names || g_strv_contains(chosen_names, example->name))
            time_example(rig, &screen, example->name);
    }
}

int main(int argc, char **argv)
{
    mf_rig_init(&argc, &argv);
    chosen_names = (const char *const *)argv + 1;
    hold.poll = g_main_context_get_poll_func(NULL);
    g_main_context_set_poll_func(NULL, timed_poll);
    mf_rig_add("/pulse", time_pulse); /* first, since the peak of memory is the process's */
    mf_rig_add("/drag", time_drag);
    mf_rig_add("/heavy", time_heavy);
    mf_rig_add("/examples", time_examples);
    return mf_rig_run();
}
