/* Numbers with units, and the keys of [view]. */
#include "../support/scratch.h"
#include "core/scenario/amount.h"
#include "core/scenario/document.h"
#include "suite.h"

#include <locale.h>
#include <math.h>

static void test_units(void)
{
    static const struct {
        const char *text, *unit;
        double value; /* NAN if it is refused */
    } amounts[] = {
        {"2.4 GHz", "Hz", 2.4e9},
        {"2,4ghz", "Hz", 2.4e9},
        {"1e2 kHz", "Hz", 1e5},
        {"1.1km", "m", 1100},
        {"600 ft", "m", 182.88},
        {"−2 nmi", "m", -3704},
        {"3 deg", "°", 3},
        {"3°", "°", 3},
        {"1500 kg/m3", "g/cm³", 1.5},
        {"2 dB", "dB", 2},
        {"118 M-units/km", "M-units/km", 118},
        {"1d2", "m", 100},
        {"2 km", "Hz", NAN},
        {"2 m", NULL, NAN},
        {"25 M", "m", NAN},
        {"25,000 ft", "m", NAN},
        {"km", "m", NAN},
        {"1 2 m", "m", NAN},
        {"1e308 km", "m", NAN},
        {"", "m", NAN},
    };
    for (guint index = 0; index < G_N_ELEMENTS(amounts); index++) {
        double value = 0;
        const gboolean read =
            mf_amount_parse(amounts[index].text, amounts[index].unit, &value, NULL);
        if (read ? value != amounts[index].value : !isnan(amounts[index].value))
            g_test_fail_printf("“%s” gave %d, %.17g", amounts[index].text, read, value);
    }
}

static void test_units_in_a_file(void)
{
    const char *const edits[] = {"source.frequency_hz=2.4 GHz", "domain.range_m=25km",
                                 "ground.terrain=0 10 ft; 2 km, 100ft; 3km 5", NULL};
    g_autoptr(MfScenario) scenario = mf_scenario_load("hill", edits, NULL);
    g_autofree char *terrain = mf_param_format_table(scenario->ground.terrain);
    g_assert_cmpfloat(scenario->source.frequency_hz, ==, 2.4e9);
    g_assert_cmpfloat(scenario->domain.range_m, ==, 25000);
    g_assert_cmpstr(terrain, ==, "0 3.048; 2000 30.48; 3000 5");

    g_autoptr(GError) error = NULL;
    g_assert_null(
        mf_scenario_load("hill", (const char *const[]){"source.frequency_hz=2 km", NULL}, &error));
    mf_assert_contains(error->message,
                       "2 km has a unit that does not suit it; use one of: Hz, kHz, MHz, GHz");
}

static void assert_shown(double value, const char *unit, const char *expected)
{
    g_autofree char *text = mf_amount_show(value, unit);
    double again = 0;
    g_assert_cmpstr(text, ==, expected);
    g_assert_true(mf_amount_parse(g_strdelimit(text, ",", '.'), unit, &again, NULL));
    g_assert_cmpfloat(fabs(again / value - 1), <, 0.005);
}

static void test_shown(void)
{
    g_autofree char *before = g_strdup(setlocale(LC_NUMERIC, NULL));
    setlocale(LC_NUMERIC, "C");
    assert_shown(2.862405, "°", "2.86°");
    assert_shown(2.4e9, "Hz", "2.4 GHz");
    assert_shown(1575.42e6, "Hz", "1.57542 GHz");
    assert_shown(25000, "m", "25 km");
    assert_shown(1490.5, "m/s", "1490.5 m/s");
    assert_shown(1234.56789, "m", "1235 m");
    assert_shown(1e-6, NULL, "1e-06");
    setlocale(LC_NUMERIC, before);
}

static void test_shown_in_german(void)
{
    g_autofree char *before = g_strdup(setlocale(LC_NUMERIC, NULL));
    if (!setlocale(LC_NUMERIC, "de_DE.UTF-8")) {
        g_test_skip("There is no German locale");
        return;
    }
    assert_shown(1.575e9, "Hz", "1,575 GHz");
    setlocale(LC_NUMERIC, before);
}

static MfQuantity quantity_of(const char *example, const char *edit)
{
    g_autoptr(MfScenario) scenario =
        mf_scenario_load(example, (const char *const[]){edit, NULL}, NULL);
    return scenario->view.quantity;
}

static void test_usual_quantity(void)
{
    g_assert_cmpint(quantity_of("hill", NULL), ==, MF_QUANTITY_LOSS);
    g_assert_cmpint(quantity_of("hill", "view.db_range=80 160"), ==, MF_QUANTITY_LOSS);
    g_assert_cmpint(quantity_of("hill", "view.db_range=-60 0"), ==, MF_QUANTITY_LEVEL);
    g_assert_cmpint(quantity_of("wedge", NULL), ==, MF_QUANTITY_LEVEL);
    g_assert_cmpint(quantity_of("wedge", "view.quantity=factor"), ==, MF_QUANTITY_LEVEL);
}

static void test_view_is_saved(void)
{
    g_autoptr(MfDocument) document = mf_document_load("wedge", NULL);
    g_autofree char *before = mf_document_text(document);
    g_autoptr(MfScenario) plain = mf_document_build(document, NULL, NULL);
    MfViewSettings view = plain->view;
    view.db_range = (MfInterval){-90, -50};
    view.zoom_m[1] = (MfInterval){0, 150};
    view.plane = MF_PLANE_ALONG;
    view.exact = MF_VIEW_SOLUTION | 4;
    mf_document_set_view(document, &view);
    g_autofree char *text = mf_document_text(document);
    g_assert_cmpstr(text + strlen(before), ==,
                    "\n[view]\nquantity = level\ndb_range = -90 -50\nzoom_m = 0 0 0 150\nplane = "
                    "along\ntransect_below = false\nexact = lloyd-mirror exact\n");
    g_autoptr(MfScenario) saved = mf_document_build(document, NULL, NULL);
    g_assert_true(saved->view.exact == view.exact && saved->view.zoom_m[1].high == 150);

    mf_document_set_view(document, NULL);
    g_autofree char *after = mf_document_text(document);
    g_assert_cmpstr(after, ==, before);
}

void add_amount_tests(void)
{
    g_test_add_func("/amounts/units", test_units);
    g_test_add_func("/amounts/in-a-file", test_units_in_a_file);
    g_test_add_func("/amounts/shown", test_shown);
    g_test_add_func("/amounts/shown-in-german", test_shown_in_german);
    g_test_add_func("/view/usual-quantity", test_usual_quantity);
    g_test_add_func("/view/saved", test_view_is_saved);
}
