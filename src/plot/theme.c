#include "plot/theme.h"

static MfColour from_hex(guint32 rgb)
{
    return (MfColour){(rgb >> 16 & 255) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0, 1};
}

MfTheme mf_theme(gboolean dark, double scale)
{
    return (MfTheme){
        .dark = dark,
        .scale = scale,
        .font = "Cantarell,Noto Sans,DejaVu Sans,Sans",
        .background = from_hex(dark ? 0x1e1e1e : 0xffffff),
        .text = from_hex(dark ? 0xeeeeec : 0x1c1c20),
        .muted = from_hex(dark ? 0x9a9a9e : 0x68686e),
        .grid = from_hex(dark ? 0x38383c : 0xe6e6e9),
        .blank = from_hex(dark ? 0x2c2c30 : 0xededf0),
        .ground = from_hex(dark ? 0x76654e : 0xbfab8a),
        .water = from_hex(dark ? 0x6cb4ee : 0x2b7bba),
    };
}

MfColour mf_theme_series(const MfTheme *self, int index)
{
    /* After Okabe and Ito's palette, darkened or lightened to stand out from the background. */
    static const guint32 colours[2][8] = {
        {0x0069b0, 0xd55e00, 0x00916a, 0xbb5c9a, 0xc79200, 0x3ba3dd, 0x6a4cb0, 0x7a5c3c},
        {0x56b4e9, 0xff8a3d, 0x2fcf9f, 0xe695c6, 0xf0d542, 0xa9dcf7, 0xab92f0, 0xc9a27a},
    };

    return from_hex(colours[self->dark ? 1 : 0][(guint)index % 8]);
}

double mf_theme_line(const MfTheme *self)
{
    return 16 * self->scale;
}

void mf_colour_use(cairo_t *cr, MfColour colour)
{
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, colour.alpha);
}

MfColour mf_colour_faded(MfColour colour, double alpha)
{
    colour.alpha *= alpha;
    return colour;
}
