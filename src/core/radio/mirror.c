#include "core/radio/mirror.h"

#include "core/numerics/lanes.h"
#include "core/radio/fan.h"
#include "core/radio/rays.h"

#include <glib.h>
#include <math.h>
#include <string.h>

/* A surface wave grows as it is continued under the ground. Past this many nepers, it would bring
 * a fade's error up to 10⁻³. */
#define MOST_GROWTH 9.0
/* It is gone after this many: under 1 %. */
#define LIFETIME_NEPERS 5.0
/* A wave that is cut without its image diffracts a few hundredths of itself. That is let pass for
 * waves with under this share of the power. */
#define SLIGHT_POWER 1e-3
/* A corner that turns by less than this share of the cone's angle is too blunt to need a longer
 * period. */
#define BLUNT_TURN 0.125

enum {
    /* The period in θ, over the widest angle: two waves differ by up to twice that, either way. */
    PERIOD_ANGLES = 4,
    /* It is lengthened at most this many times. A cone that needs more is so narrow that the terms
     * which it would gain, being proportional to the angle, are slight. */
    MOST_LENGTHENING = 4
};

/* The tables and buffers for stretches of one length. */
typedef struct {
    MfFan *fan;
    double *fades;                       /* the cone's, from angle 0 up */
    double complex *across;              /* k sin θ, likewise */
    double complex *amplitudes, *shifts; /* from the lowest angle up */
    double complex *values;
} Stretch;

struct MfMirror {
    MfCone cone;
    MfAxis heights;
    int floor; /* the lowest point that an image may reach */
    GPtrArray *stretches;
    GHashTable *rays; /* by size */
    GArray *ramp;     /* rises from 0 to 1 */
};

static gboolean is_conductor(const MfStation *station)
{
    return isinf(creal(station->admittance)) || station->admittance == 0;
}

/* The sine of the grazing angle at which the reflection is infinite: the surface wave's. It is kept
 * a hair off the real axis, where it could fall on one of the fan's angles. */
static double complex pole_sine(const MfCone *cone, const MfStation *station)
{
    return is_conductor(station)
               ? 0
               : I * (station->admittance + 1e-6 * cabs(station->admittance)) / cone->k;
}

static inline double complex quotient(double complex a, double complex b)
{
    return a * conj(b) / (creal(b) * creal(b) + cimag(b) * cimag(b));
}

static inline double complex reflection(const MfStation *station, double complex pole, double sine)
{
    if (pole == 0)
        return station->admittance == 0 ? 1 : -1;
    return quotient(sine + pole, sine - pole);
}

/* The widest fade under which exp(decay·depth) stays within MOST_GROWTH. Its peak is
 * MF_CLEAR_WIDTHS·w + w²/4 nepers, for w = decay·width. */
static double widest_surface_fade_m(double decay)
{
    return 2 * (sqrt(MF_CLEAR_WIDTHS * MF_CLEAR_WIDTHS + MOST_GROWTH) - MF_CLEAR_WIDTHS) / decay;
}

/* The narrowest fade of a surface wave at @angle_rad whose spectrum stays in the cone. */
static double least_surface_fade_m(const MfCone *cone, double angle_rad)
{
    const double spare_rad = fmax(cone->pass_rad - fabs(angle_rad), 0);
    return fmin(2 * MF_FADE_WIDTHS / (cone->k * spare_rad), mf_cone_fade_m(cone, 0));
}

double mf_surface_wave_step_m(const MfCone *cone, const MfStation *station, double *lifetime_m)
{
    const double complex grazing = casin(pole_sine(cone, station));
    const double angle_rad = station->slope_rad + creal(grazing);
    *lifetime_m = 0;
    if (cimag(grazing) <= 0 || fabs(angle_rad) > cone->stop_rad)
        return INFINITY;
    const double least_m = least_surface_fade_m(cone, angle_rad);
    const double widest_m = widest_surface_fade_m(cone->k * cimag(grazing));
    /* Just short of the limit, for rounding. Under a wavelength is not worth the steps. */
    const double step_m = 0.99 * cone->k * (widest_m * widest_m - least_m * least_m) / 2;
    if (cone->k * step_m < 2 * G_PI)
        return INFINITY;
    *lifetime_m = LIFETIME_NEPERS / (cone->k * cimag(ccos(grazing)));
    return step_m;
}

static Stretch *stretch_new(const MfMirror *mirror, int points)
{
    const MfCone *cone = &mirror->cone;
    MfFan *fan = mf_fan_new(points, mirror->heights.step_m, cone->k, cone->stop_rad);
    Stretch *self = g_new(Stretch, 1);
    const int angles = 2 * fan->last + 1;
    *self = (Stretch){.fan = fan,
                      .fades = g_new(double, fan->last + 1),
                      .across = g_new0(double complex, fan->last + MF_PHASE_RUN),
                      .amplitudes = g_new(double complex, angles),
                      .shifts = g_new(double complex, angles + MF_PHASE_RUN),
                      .values = g_new(double complex, points)};
    for (int j = 0; j <= fan->last; j++) {
        self->fades[j] =
            erfc((j - fan->last) * fan->step_rad / cone->fade_rad + MF_FADE_WIDTHS) / 2;
        self->across[j] = cone->k * fan->sines[j];
    }
    return self;
}

static void stretch_free(gpointer data)
{
    Stretch *self = data;
    mf_fan_free(self->fan);
    g_free(self->fades);
    g_free(self->across);
    g_free(self->amplitudes);
    g_free(self->shifts);
    g_free(self->values);
    g_free(self);
}

/* One that was made before serves if it is at most a quarter too long. */
static Stretch *stretch_for(MfMirror *self, int points)
{
    points = mf_fft_good_size(points);
    for (guint i = 0; i < self->stretches->len; i++) {
        Stretch *stretch = self->stretches->pdata[i];
        if (stretch->fan->points >= points && 4 * stretch->fan->points <= 5 * points)
            return stretch;
    }
    g_ptr_array_add(self->stretches, stretch_new(self, points));
    return self->stretches->pdata[self->stretches->len - 1];
}

static const MfRays *rays_for(const MfMirror *self, const MfFan *fan, double period_rad)
{
    const int size = mf_fft_good_size((int)(period_rad / fan->step_rad));
    MfRays *rays = g_hash_table_lookup(self->rays, GINT_TO_POINTER(size));
    if (!rays) {
        rays = mf_rays_new(size);
        g_hash_table_insert(self->rays, GINT_TO_POINTER(size), rays);
    }
    rays->turn = 2 * G_PI / (size * fan->step_rad);
    return rays;
}

MfMirror *mf_mirror_new(const MfCone *cone, const MfAxis *heights, double floor_m)
{
    MfMirror *self = g_new(MfMirror, 1);
    *self = (MfMirror){*cone,
                       *heights,
                       (int)fmax(0, ceil((floor_m - heights->first_m) / heights->step_m)),
                       g_ptr_array_new_with_free_func(stretch_free),
                       g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)mf_rays_free),
                       g_array_new(FALSE, FALSE, sizeof(double))};
    return self;
}

void mf_mirror_free(MfMirror *self)
{
    g_ptr_array_unref(self->stretches);
    g_hash_table_unref(self->rays);
    g_array_unref(self->ramp);
    g_free(self);
}

/* The share of a wave at angle @index, 0 or more, that lies outside the cone. */
static inline double uncarried(const Stretch *stretch, int index)
{
    return index > stretch->fan->last ? 1 : 1 - stretch->fades[index];
}

/* Whether the ground behind has reflected waves that matter out of the cone. */
static gboolean lacks_echo(const Stretch *stretch, double behind_rad)
{
    const int last = stretch->fan->last;
    const int twice = (int)lround(2 * behind_rad / stretch->fan->step_rad);
    double all = 0;
    double lacking = 0;
    for (int j = -last; twice > 0 && j <= last; j++) {
        const double complex wave = stretch->amplitudes[last + j];
        const double power = creal(wave) * creal(wave) + cimag(wave) * cimag(wave);
        all += power;
        lacking += j < twice ? power * uncarried(stretch, twice - j) : 0;
    }
    return lacking > SLIGHT_POWER * all;
}

/* Those echoes are not marched, but they still diffract at the corner, into waves that are. This
 * adds them to the rays. */
static void restore_echo(const MfMirror *self, const Stretch *stretch, const MfRays *rays,
                         const MfStation *station)
{
    const MfFan *fan = stretch->fan;
    const double behind_rad = station->slope_rad + station->turn_rad;
    const double complex pole = pole_sine(&self->cone, station);
    const int twice = (int)lround(2 * behind_rad / fan->step_rad);
    mf_rays_reflect(rays, behind_rad);
    mf_fft_forward(rays->fft, rays->image, rays->rays);
    for (int j = MAX(twice / 2, twice - fan->last); j <= twice + fan->last; j++) {
        const int slot = mf_rays_slot(rays, j);
        rays->angles[slot] += uncarried(stretch, j) / rays->size * rays->rays[slot] *
                              reflection(station, pole, sin(j * fan->step_rad - behind_rad));
    }
    mf_fft_backward(rays->fft, rays->angles, rays->rays);
}

/* A pole of the reflection near a real angle acts far along the rays, so it is taken apart from the
 * rest, as a convolution. That is left out where the surface wave would grow too much: it then dies
 * within the step. */
static void add_image(const MfMirror *self, const Stretch *stretch, const MfRays *rays,
                      const MfStation *station)
{
    const MfCone *cone = &self->cone;
    const MfFan *fan = stretch->fan;
    const double complex pole = pole_sine(cone, station);
    const double complex grazing = casin(pole);
    const double complex angle = station->slope_rad + grazing;
    const double decay = cone->k * cimag(grazing);
    const double fade_m =
        hypot(sqrt(2 * station->step_m / cone->k), least_surface_fade_m(cone, creal(angle)));
    const gboolean apart = pole != 0 && fabs(creal(angle)) <= cone->stop_rad &&
                           (decay <= 0 || fade_m <= widest_surface_fade_m(decay));
    const double complex ratio = cexp(I * angle * rays->turn);
    const double complex strength = 2 * I * ctan(grazing) * rays->turn;

    const double complex *plain = rays->angles;
    const double complex *convolved = rays->rays;
    mf_rays_reflect(rays, station->slope_rad);
    mf_fft_forward(rays->fft, rays->image, rays->angles);
    if (apart) {
        mf_rays_convolve(rays, ratio, fade_m * cone->k / rays->turn);
        mf_fft_forward(rays->fft, rays->image, rays->rays);
    }
    const double sine = sin(station->slope_rad);
    const double cosine = cos(station->slope_rad);
    for (int j = -fan->last; j <= fan->last; j++) {
        const int slot = mf_rays_slot(rays, j);
        double complex image =
            plain[slot] *
            reflection(station, pole, fan->sines[j] * cosine - fan->cosines[j] * sine);
        if (apart) {
            const double complex q = ratio * rays->phases[slot];
            image += strength * (convolved[slot] - quotient(1 + q, 2 - 2 * q) * plain[slot]);
        }
        stretch->amplitudes[fan->last + j] += image;
    }
}

/* Changes the stretch's amplitudes. Beside a steep face, images lie far outside the cone. The
 * period in θ is then lengthened to hold them, at most to the wedge's own. */
static void cut_and_mirror(const MfMirror *self, const Stretch *stretch, const MfStation *station)
{
    const MfCone *cone = &self->cone;
    const MfFan *fan = stretch->fan;
    const double behind_rad = station->slope_rad + station->turn_rad;
    const double n = fmax(1 + station->turn_rad / G_PI, 0.5);
    const double usual_rad = PERIOD_ANGLES * fan->last * fan->step_rad;
    const double long_rad =
        fmin(2 * G_PI * fmax(n, 1),
             usual_rad + PERIOD_ANGLES * (fabs(behind_rad) + fabs(station->slope_rad)));
    const gboolean may_lengthen =
        station->kind == MF_STATION_GROUND && long_rad <= MOST_LENGTHENING * usual_rad;
    const gboolean restores = may_lengthen && lacks_echo(stretch, behind_rad);
    const gboolean lengthens =
        restores || (may_lengthen && -2 * station->slope_rad > cone->pass_rad &&
                     station->turn_rad > BLUNT_TURN * cone->pass_rad);
    const MfRays *rays = rays_for(self, fan, lengthens ? long_rad : usual_rad);

    double complex *amplitudes = stretch->amplitudes + fan->last;
    const double scale = 1.0 / rays->size;
    memset(rays->angles, 0, (size_t)rays->size * sizeof *rays->angles);
    for (int j = -fan->last; j <= fan->last; j++)
        rays->angles[mf_rays_slot(rays, j)] = scale * amplitudes[j];
    mf_fft_backward(rays->fft, rays->angles, rays->rays);
    if (restores)
        restore_echo(self, stretch, rays, station);
    if (station->kind != MF_STATION_ANTENNA)
        mf_rays_cut(rays, station->kind == MF_STATION_EDGE ? INFINITY : n);
    mf_fft_forward(rays->fft, rays->rays, rays->angles);
    for (int j = -fan->last; j <= fan->last; j++)
        amplitudes[j] = rays->angles[mf_rays_slot(rays, j)];
    if (station->kind != MF_STATION_EDGE &&
        (lengthens || fabs(station->slope_rad) < cone->stop_rad))
        add_image(self, stretch, rays, station);
}

/* Changes the stretch's values, for a station @offset_m above their middle. */
static void treat(const MfMirror *self, const Stretch *stretch, const MfStation *station,
                  double offset_m)
{
    MfFan *fan = stretch->fan;
    double complex *amplitudes = stretch->amplitudes + fan->last;
    double complex *shifts = stretch->shifts + fan->last;
    mf_kernels()->phase_table(fan->last + 1, offset_m, stretch->across, shifts);
    for (int j = 1; j <= fan->last; j++)
        shifts[-j] = conj(shifts[j]);
    mf_fan_analyse(fan, stretch->values, amplitudes);
    for (int j = -fan->last; j <= fan->last; j++)
        amplitudes[j] *= shifts[j];
    cut_and_mirror(self, stretch, station);
    for (int j = -fan->last; j <= fan->last; j++)
        amplitudes[j] *= stretch->fades[abs(j)] * conj(shifts[j]);
    mf_fan_synthesise(fan, amplitudes, stretch->values);
}

static void set_ramp(MfMirror *self, double width_m)
{
    const int count = (int)ceil(2 * MF_FADE_WIDTHS * width_m / self->heights.step_m);
    if (count == (int)self->ramp->len)
        return;
    g_array_set_size(self->ramp, (guint)count);
    for (int i = 0; i < count; i++)
        g_array_index(self->ramp, double, i) =
            erfc(MF_FADE_WIDTHS * (1 - (2 * i + 1.0) / count)) / 2;
}

/* The share of @point that is taken, in a stretch from @low up to @high. */
static inline double share(const MfMirror *self, int low, int high, int point)
{
    const int inside = MIN(point - low, high - 1 - point);
    return inside < (int)self->ramp->len ? g_array_index(self->ramp, double, inside) : 1;
}

void mf_mirror_apply(MfMirror *self, const MfStation *station, double complex *field)
{
    const MfAxis *heights = &self->heights;
    const int middle = (int)lround((station->z_m - heights->first_m) / heights->step_m);
    const int half = (int)ceil((station->reach_m + mf_cone_margin_m(&self->cone, station->step_m)) /
                               heights->step_m);
    const int low = MAX(middle - half, self->floor);
    const int high = middle + half;
    const int end = MIN(high, heights->count);
    const Stretch *stretch = stretch_for(self, 2 * half);
    const int first = middle - stretch->fan->points / 2;
    set_ramp(self, mf_cone_fade_m(&self->cone, station->step_m));

    memset(stretch->values, 0, (size_t)stretch->fan->points * sizeof *field);
    for (int i = low; i < end; i++)
        stretch->values[i - first] = share(self, low, high, i) * field[i];
    treat(self, stretch, station, station->z_m - mf_axis_at(heights, middle));
    memset(field, 0, (size_t)MIN(middle, heights->count) * sizeof *field);
    for (int i = low; i < end; i++) {
        const double taken = share(self, low, high, i);
        field[i] = (1 - taken * taken) * field[i] + taken * stretch->values[i - first];
    }
}
