/* The files of probes, profilers and sondes, each written afresh in its maker's layout. */
#include "cases.h"

#include "core/import/tables/media.h"

static void test_layouts(void)
{
    static const char *const texts[] = {
        ("// MK21 EXPORT DATA FILE  (EDF)\n"
         "Num Data Fields : 4\n"
         "Field1 : Time (sec)\n"
         "Field2 : Frame\n"
         "Field3 : Depth (ft)\n"
         "Field4 : Sound Velocity (m/s)\n"
         "// Data\n"
         "0.0\t9F6E4984\t10\t1510\n"
         "0.1\t12345678\t100\t1500\n"
         "0.2\tA9362E35\t200\t1490\n"),
        ("// This is a MK21 EXPORT DATA FILE  (EDF)\n"
         "Depth Coeff. 1 : 0.0\n"
         "//\n"
         "Depth (ft) - Temperature (°C) - Sound Velocity (m/s)\n"
         "10\t18\t1510\n"
         "100\t15\t1500\n"
         "200\t12\t1490\n"
         "210\t0\t0\n"),
        ("Previous File Location :\t1\n"
         "15;0.0;1.0;0.0\n"
         "Date / Time\tSOUND VELOCITY;M\tPRESSURE;C\tTEMPERATURE;\t\n"
         "1/2/2020 10:00:00\t0.000\t0.01\t9\t\n"
         "1/2/2020 10:00:01\t1510\t3.048\t18\t\n"
         "1/2/2020 10:00:02\t1500\t30.48\t15\t\n"
         "1/2/2020 10:00:03\t1490\t60.96\t12\t\n"),
        ("Now: 05/06/2013 08:10:41\n"
         "MiniSVP: S/N 1\n"
         "Pressure units: ft\n"
         "00.1\t20\t0000.000\n"
         "10\t18\t1510\n"
         "100\t15\t1500\n"
         "200\t12\t1490\n"),
        ("[Header]\n"
         "[SensorData]\n"
         "1,SV.X2,2,SV,m/s,0.1,1375,1625\n"
         "[MeasurementMetadata]\n"
         "Columns=Date,Battery,SV,Depth\n"
         "Units=yyyy-mm-dd,V,m/s,ft\n"
         "\n"
         "[MeasurementData]\n"
         "2020-01-01,7.9,1510,10\n"
         "2020-01-01,7.8,1500,100\n"
         "2020-01-01,7.7,1490,200\n"),
        ("Index: 1\n"
         "<END_OF_HEADER>\n"
         "\n"
         " Press, Depth, SV\n"
         " dbar, ft, m/s\n"
         "\n"
         " 3, 10, 1490\n"
         " 61, 200, 1510\n"
         " 29, 95, 10\n"
         "\n"
         " 3, 10, 1510\n"
         " 31, 100, 1500\n"
         " 61, 200, 1490\n"),
        ("$MVS12,00010,0003,220142,20,05,2017,3.048,1510,18,35,\n"
         "30.48,1500,15,35,\n"
         "60.96,1490,12,35,\n"
         "4751.82,N,12224.13,W,0.0,AML*76\\\n"),
    };
    for (gsize index = 0; index < G_N_ELEMENTS(texts); index++) {
        g_test_message("%s", texts[index]);
        g_autoptr(MfImport) import = import_of(texts[index], MF_PURPOSE_AUTO);
        assert_rows(import->table, "3.048 1510; 30.48 1500; 60.96 1490", 1e-9);
        g_assert_cmpuint(import->warnings->len, ==, 0);
    }
}

/* The depths, at a latitude of 30°, and the speeds are from the UNESCO tables. */
static void test_by_pressure(void)
{
    static const char *const cases[][2] = {
        {"[cast header]\n"
         "DisplayTime=yes\n"
         "DisplayBattery=yes\n"
         "Latitude=30\n"
         "SensorName=SV-C.Xchange SV.X SN 1\n"
         "SensorName=P-T.Xchange P.X SN 2\n"
         "[data]\n"
         "\n"
         "10:00:00,1510,0,7.0\n"
         "10:00:02,1620,10000,7.1\n",
         "0 1510; 9712.653 1620"},
        {"LAT ( ddmm.mmmmmmm,N):  3000.00,N\n"
         "SER1 Type: 6, AML_uSVPT\n"
         "<END_OF_HEADER>\n"
         "Z4 12.0 13.3\n"
         "M 0 1510 18\n"
         "M 10000 1620 2\n",
         "0 1510; 9712.653 1620"},
        {"CTD,20200101\n"
         "NUMBER_HEADERS = 2\n"
         "LATITUDE = -30.0\n"
         "CTDPRS,CTDPRS_FLAG_W,CTDTMP,CTDTMP_FLAG_W,CTDSAL,CTDSAL_FLAG_W\n"
         "DBAR,,IPTS-68,,PSS-78,\n"
         "0,2,20,2,35,2\n"
         "10,2,25,4,35,2\n"
         "20,2,20,2,-999,9\n"
         "5000,2,10,2,35,6\n"
         "END_DATA\n",
         "0 1521.462; 4908.560 1573.409"},
    };
    for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
        g_autoptr(MfImport) import = import_of(cases[index][0], MF_PURPOSE_AUTO);
        assert_rows(import->table, cases[index][1], 1e-3);
    }
}

static void test_out_of_water(void)
{
    g_autoptr(MfImport) dry =
        import_of("pressure,temperature,conductivity (mS/cm)\n0.1,25,0.004\n1,15,43\n50,10,38\n",
                  MF_PURPOSE_AUTO);
    g_assert_cmpint(dry->table->rows, ==, 2);
    assert_noted(dry->notes, "in air");
    g_autoptr(MfImport) untared = import_of(
        "RapidSV: S/N 1\nPressure units: m\n9.75 0\n10.75 1510\n59.75 1500\n", MF_PURPOSE_AUTO);
    assert_rows(untared->table, "1 1510; 50 1500", 1e-9);
    assert_noted(untared->warnings, "not zeroed");
}

static void test_named_and_given(void)
{
    /* UNESCO's check value: 40 °C at 10,000 dbar is a potential 36.89073 °C. */
    g_assert_cmpfloat_with_epsilon(
        1.00024 * mf_seawater_temperature_c(40, 36.89073 / 1.00024, 10000), 40, 1e-4);
    g_autoptr(MfImport) model =
        import_of("pressure,thetao,so\n10000,36.88188,40\n", MF_PURPOSE_AUTO);
    g_assert_cmpfloat_with_epsilon(mf_table_at(model->table, 0, 1), 1731.995, 1e-3);

    const char *xbt = "a,b,speed\n67.99136,0,1400\n49.99568,5000,1400\n";
    g_autoptr(MfImport) import = import_with(
        xbt, MF_PURPOSE_AUTO,
        "pressure = b, temperature (F) = 1, salinity = 35 PSU, latitude = 30 deg", NULL);
    assert_rows(import->table, "0 1521.462; 4908.560 1573.409", 1e-3);
    static const char *const wrong[][2] = {{"colour = 1", "not a quantity"},
                                           {"salinity = 35", "nor a value with its unit"}};
    for (gsize index = 0; index < G_N_ELEMENTS(wrong); index++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(mf_import_text(xbt, "data", MF_PURPOSE_AUTO,
                                     &(MfImportChoice){wrong[index][0], NULL}, &error));
        mf_assert_contains(error->message, wrong[index][1]);
    }
}

/* Each gives what the same levels do as a Wyoming listing. */
static void test_soundings(void)
{
    static const char *const texts[] = {
        ("%TITLE%\n"
         " XXX 260101/0000\n"
         "\n"
         " LEVEL HGHT TEMP DWPT WDIR WSPD\n"
         "%RAW%\n"
         " 1000.00, 34.00, -9999.00, -9999.00, -9999.00, -9999.00\n"
         " 965.00, 400.00, 24.00, 22.00, 150.00, 23.00\n"
         " 954.00, 500.00, 27.00, 8.00, -9999.00, -9999.00\n"
         " 901.00, 1000.00, 23.50, 5.00, 145.00, 29.99\n"
         "%END%\n"
         " 1, 2, 3, 4, 5, 6\n"),
        ("#ZZM00000001 2026 01 01 00 2303    3 ncdc-nws ncdc-nws  450000   100000\n"
         "21     0  96500B  400   240B-9999    20   150    23\n"
         "20 -9999  95400 -9999   270B-9999   190 -9999 -9999\n"
         "10   200  90100  1000B  235B  301 -9999   145    30\n"
         "#ZZM00000001 2026 01 01 12 1103    1 ncdc-nws ncdc-nws  450000   100000\n"
         "21     0  96000B  400   100B-9999    20   150    23\n"),
        ("Station name\tInvented\n"
         "Elapsed time HeightMSL P Temp Dewp Speed GpsHeightMSL\n"
         "s m hPa °C °C m/s m\n"
         "0 400 965 24 22 3 401\n"
         "20 500 954 27 8 //// 502\n"
         "120 1000 901 23.5 5 7 1003\n"),
        ("Started at: 1 JAN 26\n"
         "  Time AscRate Hgt/MSL Pressure   Temp  RH   Dewp\n"
         "min  s     m/s       m      hPa   degC   %   degC\n"
         "  0  0     0.0     400    965.0   24.0  89   22.0\n"
         "  0 20     5.0     500    954.0   27.0  30    8.0\n"
         "  2  0     5.0    1000    901.0   23.5  30    5.0\n"),
    };
    g_autoptr(MfImport) listed = import_of(
        "PRES HGHT TEMP DWPT\n965 400 24 22\n954 500 27 8\n901 1000 23.5 5\n", MF_PURPOSE_AUTO);
    for (gsize index = 0; index < G_N_ELEMENTS(texts); index++) {
        g_test_message("%s", texts[index]);
        g_autoptr(MfImport) import = import_of(texts[index], MF_PURPOSE_AUTO);
        g_assert_cmpfloat(import->station_m, ==, 400);
        g_assert_cmpint(import->table->rows, ==, 3);
        /* IGRA's height is computed, and its humidity rounded. */
        for (int at = 0; at < 6; at++)
            g_assert_cmpfloat_with_epsilon(import->table->values[at], listed->table->values[at],
                                           import->format == MF_FORMAT_IGRA ? 0.5 : 1e-9);
    }
}

static void test_renamed_flags(void)
{
    static const char *const headers[] = {"Depth,Depth flag,Speed,Speed flag", "Depth,QF,Speed,QF",
                                          "Depth,CTDPRS_FLAG_W,Speed,SVEL_FLAG_W",
                                          "Depth,A_FLAG_W,Speed,B_FLAG_W",
                                          "Depth,Scan,Speed,Quality flag"};
    for (gsize index = 0; index < G_N_ELEMENTS(headers); index++) {
        g_autofree char *text =
            g_strconcat(headers[index], "\n0,2,1500,2\n10,2,1555,4\n20,2,1490,2\n", NULL);
        g_autoptr(MfImport) import = import_of(text, MF_PURPOSE_AUTO);
        assert_rows(import->table, "0 1500; 20 1490", 1e-9);
        assert_noted(import->warnings, "taken for WOCE’s flags");
    }
    g_autoptr(MfImport) other =
        import_of("Depth,Speed,Oxygen flag\n0,1500,2\n10,1495,4\n20,1490,2\n", MF_PURPOSE_AUTO);
    assert_rows(other->table, "0 1500; 10 1495; 20 1490", 1e-9);
    assert_refused("PRES,TEMP,TEMP_QC,PSAL\n0,9,4,35\n10,8,4,35\n", MF_PURPOSE_AUTO,
                   "“TEMP” is flagged");
    assert_refused("7 1 9 35 4\n5 2 8 35 4\n9 3 7 35 5\n8 4 6 35 4\n", MF_PURPOSE_AUTO,
                   "what it is for");
}

static void test_unit_twice(void)
{
    g_autoptr(MfImport) import =
        import_of("Depth (m),Speed (m/s)\n(m),(m/s)\n0,1500\n90,1490\n", MF_PURPOSE_AUTO);
    assert_rows(import->table, "0 1500; 90 1490", 1e-9);
}

static void test_bottles(void)
{
    g_autoptr(MfImport) import = import_of("BOTTLE,20200101\nSTNNBR,DEPTH,CTDPRS,CTDTMP,CTDSAL\n"
                                           ",METERS,DBAR,IPTS-68,PSS-78\n3,5100,0,20,35\n"
                                           "3,5100,5000,10,35\n4,900,10,5,35\n4,900,800,4,35\n"
                                           "4,900,850,4,35\nEND_DATA\n",
                                           MF_PURPOSE_AUTO);
    assert_rows(import->table, "0 1521.462; 4902.08 1573.409", 0.05);
    assert_noted(import->warnings, "several profiles");
}

void add_probe_tests(void)
{
    g_test_add_func("/probes/unit-twice", test_unit_twice);
    g_test_add_func("/probes/bottles", test_bottles);
    g_test_add_func("/probes/renamed-flags", test_renamed_flags);
    g_test_add_func("/probe/layouts", test_layouts);
    g_test_add_func("/probe/by-pressure", test_by_pressure);
    g_test_add_func("/probe/out-of-water", test_out_of_water);
    g_test_add_func("/probe/named-and-given", test_named_and_given);
    g_test_add_func("/probe/soundings", test_soundings);
}
