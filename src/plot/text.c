#include "plot/text.h"

#include <math.h>
#include <pango/pangocairo.h>

/* Pango searches the fonts anew for each size and each transformation, which costs more than all
 * the drawing. So text is laid out upright at this one size, and cairo scales it. */
static const double LAID_SIZE = 64;

static double scale_of(const MfTheme *theme, MfTextStyle style)
{
    return 0.8 * mf_theme_line(theme) * (style.size > 0 ? style.size : 1) / LAID_SIZE;
}

static PangoLayout *lay_out(const MfTheme *theme, const char *text, MfTextStyle style)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();

    /* Unhinted and grey, so that a figure looks the same on every surface. */
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(context, options);
    pango_context_set_round_glyph_positions(context, FALSE);
    cairo_font_options_destroy(options);

    PangoLayout *layout = pango_layout_new(context);
    PangoFontDescription *font = pango_font_description_new();
    g_autofree char *valid = g_utf8_make_valid(text, -1);

    pango_font_description_set_family(font, theme->font);
    pango_font_description_set_absolute_size(font, LAID_SIZE * PANGO_SCALE);
    pango_font_description_set_weight(font, style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_text(layout, g_strdelimit(valid, "\n\r\t", ' '), -1);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    pango_layout_set_auto_dir(layout, FALSE);
    if (style.room > 0) {
        pango_layout_set_width(
            layout, pango_units_from_double(fmin(style.room / scale_of(theme, style), 1e6)));
        pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    }
    pango_font_description_free(font);
    g_object_unref(context);
    return layout;
}

static void draw_plate(cairo_t *cr, const MfTheme *theme, double width, double height)
{
    const double radius = 3 * theme->scale;

    cairo_save(cr);
    cairo_new_path(cr);
    cairo_arc(cr, 0, radius, radius, G_PI, 1.5 * G_PI);
    cairo_arc(cr, width, radius, radius, -0.5 * G_PI, 0);
    cairo_arc(cr, width, height - radius, radius, 0, 0.5 * G_PI);
    cairo_arc(cr, 0, height - radius, radius, 0.5 * G_PI, G_PI);
    mf_colour_use(cr, mf_colour_faded(theme->background, 0.8));
    cairo_fill(cr);
    cairo_restore(cr);
}

void mf_text_draw(cairo_t *cr, const MfTheme *theme, const char *text, double x, double y,
                  MfTextStyle style)
{
    cairo_save(cr);
    cairo_translate(cr, x, y);
    if (style.upright)
        cairo_rotate(cr, -G_PI_2);

    PangoLayout *layout = lay_out(theme, text, style);
    /* The height and baseline are the theme's, whatever fonts the glyphs come from. */
    const double height = mf_theme_line(theme) * (style.size > 0 ? style.size : 1);
    int units = 0;

    pango_layout_get_size(layout, &units, NULL);

    const double width = scale_of(theme, style) * pango_units_to_double(units);

    cairo_translate(cr, -style.align_x * width, -style.align_y * height);
    if (style.plate)
        draw_plate(cr, theme, width, height);
    cairo_move_to(cr, 0, 0.78 * height);
    cairo_scale(cr, scale_of(theme, style), scale_of(theme, style));
    pango_cairo_show_layout_line(cr, pango_layout_get_line_readonly(layout, 0));
    cairo_new_path(cr);
    cairo_restore(cr);
    g_object_unref(layout);
}

double mf_text_width(cairo_t *cr G_GNUC_UNUSED, const MfTheme *theme, const char *text,
                     MfTextStyle style)
{
    PangoLayout *layout = lay_out(theme, text, style);
    int units = 0;

    pango_layout_get_size(layout, &units, NULL);
    g_object_unref(layout);
    return scale_of(theme, style) * pango_units_to_double(units);
}

double mf_text_size_to_fit(cairo_t *cr, const MfTheme *theme, const char *text, MfTextStyle style)
{
    const double size = style.size > 0 ? style.size : 1;
    const double room = style.room;

    style.room = 0;
    return size * fmax(0.7, fmin(1, 0.99 * room / mf_text_width(cr, theme, text, style)));
}

void mf_text_draw_heading(cairo_t *cr, const MfTheme *theme, const char *text, double x, double y,
                          double end_x, MfTextStyle style)
{
    style.align_y = 1;
    style.room = fmax(1, end_x - x - 0.5 * mf_theme_line(theme));
    style.size = mf_text_size_to_fit(cr, theme, text, style);
    mf_colour_use(cr, theme->text);
    mf_text_draw(cr, theme, text, x, y, style);
}

char *mf_text_length(double length_m)
{
    const char *sign = length_m < 0 ? "−" : "";
    const double size_m = fabs(length_m);

    return size_m >= 1000 ? g_strdup_printf("%s%.5g km", sign, size_m / 1000)
                          : g_strdup_printf("%s%.4g m", sign, size_m);
}

char *mf_text_time(double time_s)
{
    static const char *const units[] = {"s", "ms", "µs", "ns", "ps"};
    double size = fabs(time_s);
    size_t unit = 0;

    for (; size > 0 && size < 0.9995 && unit + 1 < G_N_ELEMENTS(units); unit++)
        size *= 1000;
    return g_strdup_printf("%s%.*f %s", time_s < 0 ? "−" : "", (size < 9.995) + (size < 99.95),
                           size, units[unit]);
}

char *mf_text_level(double level_db, const char *unit)
{
    return g_strdup_printf("%s%.1f %s", level_db < 0 ? "−" : "", fabs(level_db), unit);
}
