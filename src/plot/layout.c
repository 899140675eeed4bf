#include "plot/layout.h"

#include "plot/text.h"

#include <math.h>

/* In lines of type. */
static const double LEFT = 4.3;
static const double RIGHT = 1.2;
static const double TOP = 0.7;
static const double CAPTION = 1.1;
static const double BOTTOM = 3.0;
static const double GAP = 1.1;
static const double BAR = 0.9;
static const double RIGHT_SCALE = 4.0;

static MfRect between(double left, double top, double right, double bottom)
{
    return (MfRect){round(left), round(top), fmax(1, round(right) - round(left)),
                    fmax(1, round(bottom) - round(top))};
}

MfLayout mf_layout(const MfTheme *theme, MfRect bounds, MfLayoutParts parts)
{
    const double line = mf_theme_line(theme);
    const double left = bounds.x + LEFT * line;
    const double top = bounds.y + (parts & MF_LAYOUT_CAPTION ? TOP + CAPTION : TOP) * line;
    const double foot = bounds.y + bounds.height - BOTTOM * line;
    const double bottom = parts & MF_LAYOUT_BELOW ? foot - 0.3 * (foot - top) - GAP * line : foot;
    const gboolean right_scale = (parts & (MF_LAYOUT_BAR | MF_LAYOUT_SECOND_SCALE)) != 0;
    double right = bounds.x + bounds.width - (right_scale ? RIGHT_SCALE : RIGHT) * line;
    MfLayout self = {0};

    if (parts & MF_LAYOUT_BAR) {
        self.bar = between(right - BAR * line, top, right, bottom);
        right -= (BAR + GAP) * line;
    }
    if (parts & MF_LAYOUT_BESIDE) {
        const double width = 0.2 * (right - left);

        self.beside = between(right - width, top, right, bottom);
        right -= width + GAP * line;
    }
    if (parts & MF_LAYOUT_BELOW)
        self.below = between(left, bottom + GAP * line, right, foot);
    self.map = between(left, top, right, bottom);
    return self;
}

void mf_layout_draw_caption(const MfLayout *self, cairo_t *cr, const MfTheme *theme, MfRect bounds,
                            const char *caption)
{
    mf_text_draw_heading(cr, theme, caption, self->map.x, self->map.y - 0.4 * mf_theme_line(theme),
                         bounds.x + bounds.width, (MfTextStyle){.size = 1});
}
