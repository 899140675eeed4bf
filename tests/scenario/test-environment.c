/* The air, the ground, the water and the seabed against their formulas. */
#include "core/scenario/environment.h"
#include "suite.h"

#include <math.h>

static double m_units_at(const MfScenario *scenario, double x_m, double height_m)
{
    g_autoptr(MfTable) profile = mf_environment_index_profile(scenario, x_m);
    g_assert_cmpint(profile->rows, >=, 2);
    return mf_table_interpolate(profile, 1, height_m) / 2e-6;
}

static double speed_at(const MfScenario *scenario, double x_m, double depth_m)
{
    g_autoptr(MfTable) profile = mf_environment_water_profile(scenario, x_m);
    return mf_table_interpolate(profile, 1, depth_m);
}

static void test_ducts(void)
{
    g_autoptr(MfScenario) standard = load("valleys", NULL);
    g_assert_cmpfloat_with_epsilon(m_units_at(standard, 0, 500), 59, 1e-9);
    g_assert_false(mf_environment_air_varies(standard));

    g_autoptr(MfScenario) surface = load("ground-duct", NULL);
    g_assert_cmpfloat_with_epsilon(m_units_at(surface, 0, 100), -15, 1e-9);
    g_assert_cmpfloat_with_epsilon(m_units_at(surface, 0, 200), -15 + 11.8, 1e-9);

    g_autoptr(MfScenario) elevated = load("elevated-duct", NULL);
    g_assert_cmpfloat_with_epsilon(m_units_at(elevated, 0, 500), 59, 1e-9);
    g_assert_cmpfloat_with_epsilon(m_units_at(elevated, 0, 580), 39, 1e-9);

    /* A fall of 39 N-units a kilometre is the four-thirds Earth. */
    g_autoptr(MfScenario) curved = load("standard", WITH("atmosphere.n_profile=0 315; 1000 276"));
    g_assert_cmpfloat_with_epsilon(m_units_at(curved, 0, 1000) - m_units_at(curved, 0, 0), 118,
                                   0.05);
}

static void test_evaporation_duct(void)
{
    g_autoptr(MfScenario) scenario =
        load("evaporation-duct", WITH("atmosphere.evaporation_ducts=0 10; 1000 30"));
    g_assert_true(mf_environment_air_varies(scenario));
    for (int step = 0; step < 100; step++) {
        const double z_m = 0.03 * pow(1.09, step);
        g_assert_cmpfloat_with_epsilon(m_units_at(scenario, 500, z_m),
                                       0.125 * (z_m - 20 * log(1 + z_m / 0.00015)), 3e-4);
    }
}

static void test_ends_have_gradients(void)
{
    static const char *const profiles[] = {"atmosphere.m_profile=5 300",
                                           "atmosphere.m_profile=0 1; 0 2; 9 3; 9 4"};
    for (guint index = 0; index < G_N_ELEMENTS(profiles); index++) {
        g_autoptr(MfScenario) scenario = load("standard", WITH(profiles[index]));
        g_autoptr(MfTable) table = mf_environment_index_profile(scenario, 0);
        const int last = table->rows - 1;
        g_assert_cmpfloat(mf_table_at(table, 0, 0), <, mf_table_at(table, 1, 0));
        g_assert_cmpfloat(mf_table_at(table, last - 1, 0), <, mf_table_at(table, last, 0));
        g_assert_cmpfloat(mf_table_at(table, last - 1, 1), ==, mf_table_at(table, last, 1));
    }
}

static void test_layers_move(void)
{
    g_autoptr(MfScenario) air = load("rising-duct", NULL);
    g_assert_cmpfloat_with_epsilon(m_units_at(air, 1e5, 265) - m_units_at(air, 1e5, 315), 24, 1e-9);

    g_autoptr(MfScenario) sea = load("front", NULL);
    g_assert_true(mf_environment_water_varies(sea));
    g_assert_cmpfloat(speed_at(sea, 6000, 35), ==, 1525);
    g_assert_cmpfloat(speed_at(sea, 6000, 55), ==, 1490);
    g_assert_cmpfloat(speed_at(sea, -5, 35), ==, 1490);
    g_assert_cmpfloat(speed_at(sea, 0, 35), ==, 1490);
    g_assert_cmpfloat(speed_at(sea, 1e6, 55), ==, 1525);
}

static void test_unlike_profiles_fade(void)
{
    g_autoptr(MfScenario) sea = load(
        "front", WITH("water.profiles=0 0 1500; 0 40 1500; 0 40 1480; 100 0 1520; 100 80 1440"));
    g_assert_cmpfloat_with_epsilon(speed_at(sea, 25, 40 - 1e-9), 0.75 * 1500 + 0.25 * 1480, 1e-6);
    g_assert_cmpfloat_with_epsilon(speed_at(sea, 25, 40), 1480, 1e-9);
    g_assert_cmpfloat_with_epsilon(speed_at(sea, 25, 200), 0.75 * 1480 + 0.25 * 1440, 1e-9);

    /* In the air, the shorter profile's gradient goes on. */
    g_autoptr(MfScenario) air =
        load("standard", WITH("atmosphere.m_profiles=0 0 0; 0 100 10; 10 0 0; 10 50 0; 10 300 0"));
    g_assert_cmpfloat_with_epsilon(m_units_at(air, 5, 300), 15, 1e-9);
}

static double complex permittivity_of(const char *surface, const char *frequency)
{
    g_autoptr(MfScenario) scenario = load("evaporation-duct", WITH(surface, frequency));
    double complex permittivity = 0;
    g_assert_true(mf_environment_permittivity(scenario, &permittivity));
    return permittivity;
}

static void test_grounds(void)
{
    /* The example's constants are those of sea water from another model; Im ε = 60 σ λ. */
    const char *frequency = "source.frequency_hz=9993081933.3";
    const double complex given = permittivity_of("ground.surface=dielectric", frequency);
    const double complex sea = permittivity_of("ground.surface=sea", frequency);
    g_assert_cmpfloat_with_epsilon(cimag(given), 60 * 17.0488 * 0.03, 0.05);
    g_assert_cmpfloat(cabs(sea - given), <, 0.15 * cabs(given));

    const char *low = "source.frequency_hz=29979245.8";
    g_assert_cmpfloat(cabs(permittivity_of("ground.surface=wet-ground", low) - (30 + 6 * I)), <,
                      0.01);
    g_assert_cmpfloat(cabs(permittivity_of("ground.surface=dry-ground", low) - (3 + 0.06 * I)), <,
                      0.01);
    g_assert_cmpfloat(cabs(permittivity_of("ground.surface=fresh-water", low) - (80 + 1.9 * I)), <,
                      0.2);

    g_autoptr(MfScenario) hill = load("hill", NULL);
    double complex unused = 0;
    g_assert_false(mf_environment_permittivity(hill, &unused));
    g_assert_cmpfloat(mf_environment_ground_m(hill, 10000), ==, 100);
}

static void test_bottoms(void)
{
    g_autoptr(MfScenario) wedge = load("wedge", NULL);
    g_assert_cmpfloat_with_epsilon(mf_environment_depth_m(wedge, 9000, 4000), 400, 1e-3);
    g_assert_false(mf_environment_depth_varies_along(wedge));

    g_autoptr(MfScenario) turned = load("wedge", WITH("bathymetry.bearing_deg=-90"));
    g_assert_cmpfloat_with_epsilon(mf_environment_depth_m(turned, 2000, 4000), 100, 1e-3);
    g_assert_true(mf_environment_depth_varies_along(turned));

    g_autoptr(MfScenario) canyon = load("canyon", NULL);
    g_assert_cmpfloat_with_epsilon(mf_environment_depth_m(canyon, 77, -800), 120 + 60 / G_E, 1e-9);
    g_autoptr(MfScenario) seamount = load("seamount", NULL);
    g_assert_cmpfloat_with_epsilon(mf_environment_depth_m(seamount, 6900, 1500), 200 - 120 / G_E,
                                   1e-9);
}

static void test_fluids(void)
{
    g_autoptr(MfScenario) graded = load("sediment", NULL);
    g_assert_cmpint(mf_environment_layer_count(graded), ==, 1);
    g_assert_cmpfloat(mf_environment_layer(graded, 0).top.speed_m_s, ==, 1490);
    g_assert_cmpfloat(mf_environment_layer(graded, 0).bottom.density, ==, 1.8);
    g_autoptr(MfScenario) even = load("layered", NULL);
    g_assert_cmpfloat(mf_environment_layer(even, 0).bottom.loss_db, ==, 0.3);

    /* Over one wavelength a wave loses what the fluid says. */
    const MfFluid rock = mf_environment_halfspace(graded);
    const double complex k = mf_fluid_wavenumber(&rock, 50);
    g_assert_cmpfloat_with_epsilon(20 * log10(exp(cimag(k) * 2 * G_PI / creal(k))), 0.3, 1e-9);
}

static double absorption_db_km(const MfScenario *scenario)
{
    const MfFluid water = mf_environment_water(scenario, 1480);
    return 20 *
           log10(exp(1000 * cimag(mf_fluid_wavenumber(&water, scenario->source.frequency_hz))));
}

static void test_absorption(void)
{
    g_autoptr(MfScenario) none = load("flat", NULL);
    g_assert_cmpfloat(absorption_db_km(none), ==, 0);
    g_autoptr(MfScenario) given =
        load("flat", WITH("water.absorption=constant", "water.absorption_db_km=0.25"));
    g_assert_cmpfloat_with_epsilon(absorption_db_km(given), 0.25, 1e-6);

    /* Thorp's own form is 0.1 f²/(1 + f²) + 40 f²/(4100 + f²) + 2.75e-4 f² for each 1000 yards. */
    g_autoptr(MfScenario) thorp = load("absorption", WITH("source.frequency_hz=1e4"));
    g_assert_cmpfloat_with_epsilon(absorption_db_km(thorp),
                                   (10.0 / 101 + 4000.0 / 4200 + 0.0275) / 0.9144, 0.015);
}

void add_environment_tests(void)
{
    g_test_add_func("/environment/ducts", test_ducts);
    g_test_add_func("/environment/evaporation-duct", test_evaporation_duct);
    g_test_add_func("/environment/ends-have-gradients", test_ends_have_gradients);
    g_test_add_func("/environment/layers-move", test_layers_move);
    g_test_add_func("/environment/unlike-profiles-fade", test_unlike_profiles_fade);
    g_test_add_func("/environment/grounds", test_grounds);
    g_test_add_func("/environment/bottoms", test_bottoms);
    g_test_add_func("/environment/fluids", test_fluids);
    g_test_add_func("/environment/absorption", test_absorption);
}
