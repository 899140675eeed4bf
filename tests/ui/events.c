/* The harness's pointer and keyboard, through the X server's test extension. */
#include "display.h"
#include "harness.h"

#include <X11/XKBlib.h>
#include <X11/Xutil.h>
#include <X11/extensions/XTest.h>
#include <gdk/x11/gdkx.h>
#include <math.h>

enum {
    DRAG_STEPS = 4
};

static Window window_id(GtkNative *native)
{
    return gdk_x11_surface_get_xid(gtk_native_get_surface(native));
}

static void deliver_events(void)
{
    XSync(mf_display(), False);
    gdk_display_sync(gdk_display_get_default());
    while (XPending(gdk_x11_display_get_xdisplay(gdk_display_get_default())))
        g_main_context_iteration(NULL, FALSE);

    /* Those that GDK has queued come before anything of a lower priority. */
    for (int i = 0; i < 8 && g_main_context_iteration(NULL, FALSE); i++)
        continue;
}

void mf_rig_settle(GtkWidget *widget)
{
    g_autoptr(GtkWidget) held = g_object_ref(widget);

    deliver_events();
    if (!gtk_widget_get_mapped(held))
        return;

    g_autoptr(GdkFrameClock) clock = g_object_ref(gtk_widget_get_frame_clock(held));
    const gint64 frame = gdk_frame_clock_get_frame_counter(clock);

    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_LAYOUT);
    MF_WAIT_UNTIL(!gtk_widget_get_mapped(held) || gdk_frame_clock_get_frame_counter(clock) > frame);
}

static gboolean is_viewable(GtkWindow *window)
{
    XWindowAttributes attributes;

    if (!gtk_widget_get_mapped(GTK_WIDGET(window)))
        return FALSE;
    gdk_display_sync(gdk_display_get_default());
    return XGetWindowAttributes(mf_display(), window_id(GTK_NATIVE(window)), &attributes) &&
           attributes.map_state == IsViewable;
}

/* There is no window manager to do this. */
void mf_rig_focus(GtkWindow *window)
{
    MF_WAIT_UNTIL(is_viewable(window));
    XRaiseWindow(mf_display(), window_id(GTK_NATIVE(window)));
    XSetInputFocus(mf_display(), window_id(GTK_NATIVE(window)), RevertToParent, CurrentTime);
    mf_rig_settle(GTK_WIDGET(window));
}

static XPoint on_screen(GtkWidget *widget, double x, double y)
{
    GtkNative *native = gtk_widget_get_native(widget);
    const int scale = gtk_widget_get_scale_factor(widget);
    double margin_x = 0;
    double margin_y = 0;
    int root_x = 0;
    int root_y = 0;
    Window child = None;

    g_assert_true(gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), x, y, &x, &y));
    gtk_native_get_surface_transform(native, &margin_x, &margin_y);
    XTranslateCoordinates(mf_display(), window_id(native), DefaultRootWindow(mf_display()),
                          (int)lround(scale * (x + margin_x)), (int)lround(scale * (y + margin_y)),
                          &root_x, &root_y, &child);
    return (XPoint){(short)root_x, (short)root_y};
}

guint32 mf_rig_pixel(GtkWidget *widget, double x, double y)
{
    mf_rig_settle(widget);
    gdk_display_sync(gdk_display_get_default());

    const XPoint place = on_screen(widget, x, y);
    XImage *image = XGetImage(mf_display(), DefaultRootWindow(mf_display()), place.x, place.y, 1, 1,
                              AllPlanes, ZPixmap);
    const guint32 rgb = XGetPixel(image, 0, 0) & 0xffffff;

    XDestroyImage(image);
    return rgb;
}

void mf_rig_move(GtkWidget *widget, double x, double y)
{
    const XPoint place = on_screen(widget, x, y);

    XTestFakeMotionEvent(mf_display(), -1, place.x, place.y, CurrentTime);
    mf_rig_settle(widget);
}

void mf_rig_park_pointer(void)
{
    const int screen = DefaultScreen(mf_display());

    XTestFakeMotionEvent(mf_display(), -1, DisplayWidth(mf_display(), screen) - 1,
                         DisplayHeight(mf_display(), screen) - 1, CurrentTime);
    deliver_events();
}

void mf_rig_button(GtkWidget *widget, int button, gboolean down)
{
    XTestFakeButtonEvent(mf_display(), (unsigned)button, down, CurrentTime);
    mf_rig_settle(widget);
}

void mf_rig_click_at(GtkWidget *widget, double x, double y, int button)
{
    mf_rig_move(widget, x, y);
    XTestFakeButtonEvent(mf_display(), (unsigned)button, True, CurrentTime);
    mf_rig_button(widget, button, FALSE);
}

void mf_rig_double_click_at(GtkWidget *widget, double x, double y)
{
    mf_rig_move(widget, x, y);
    for (int i = 0; i < 4; i++)
        XTestFakeButtonEvent(mf_display(), GDK_BUTTON_PRIMARY, i % 2 == 0, CurrentTime);
    mf_rig_settle(widget);
}

void mf_rig_click(GtkWidget *widget)
{
    mf_rig_settle(widget);
    MF_WAIT_UNTIL(gtk_widget_get_width(widget) > 0);
    mf_rig_click_at(widget, gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 2.0,
                    GDK_BUTTON_PRIMARY);
}

void mf_rig_drag(GtkWidget *widget, double x0, double y0, double x1, double y1)
{
    mf_rig_move(widget, x0, y0);
    mf_rig_button(widget, GDK_BUTTON_PRIMARY, TRUE);
    for (int i = 1; i <= DRAG_STEPS; i++)
        mf_rig_move(widget, x0 + (x1 - x0) * i / DRAG_STEPS, y0 + (y1 - y0) * i / DRAG_STEPS);
    mf_rig_button(widget, GDK_BUTTON_PRIMARY, FALSE);
}

static void send_key(KeySym symbol, gboolean down)
{
    XTestFakeKeyEvent(mf_display(), XKeysymToKeycode(mf_display(), symbol), down, CurrentTime);
}

static void send_modifiers(GdkModifierType modifiers, gboolean down)
{
    if (modifiers & GDK_CONTROL_MASK)
        send_key(GDK_KEY_Control_L, down);
    if (modifiers & GDK_ALT_MASK)
        send_key(GDK_KEY_Alt_L, down);
    if (modifiers & GDK_SHIFT_MASK)
        send_key(GDK_KEY_Shift_L, down);
}

static void strike(guint key, GdkModifierType modifiers)
{
    const KeyCode code = XKeysymToKeycode(mf_display(), key);

    g_assert_cmpint(code, !=, 0);
    if (XkbKeycodeToKeysym(mf_display(), code, 0, 0) != key)
        modifiers |= GDK_SHIFT_MASK;
    send_modifiers(modifiers, TRUE);
    send_key(key, TRUE);
    send_key(key, FALSE);
    send_modifiers(modifiers, FALSE);
    deliver_events();
}

void mf_rig_key(const char *accelerator)
{
    guint key = 0;
    GdkModifierType modifiers = 0;

    g_assert_true(gtk_accelerator_parse(accelerator, &key, &modifiers));
    strike(key, modifiers);
}

void mf_rig_type(const char *text)
{
    for (; *text; text++)
        strike(gdk_unicode_to_keyval((guchar)*text), 0);
}
