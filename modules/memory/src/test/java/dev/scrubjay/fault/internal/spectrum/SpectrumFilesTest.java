package dev.scrubjay.fault.internal.spectrum;

import static dev.scrubjay.fault.internal.Entry.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.scrubjay.fault.internal.Entry;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.memory.internal.spi.settings.Reading;
import dev.scrubjay.memory.internal.spi.settings.Section;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Every file here is made up, and holds one spectrum: 1/x particles per m², second and steradian at or above x, for x
 * from 1 to 100 MeV·cm²/mg or MeV.
 */
class SpectrumFilesTest {
    private static final String CREME = creme(6, "1.0000E+03  1.0000E+05  201  2  92  SILICON", x -> 1e-3 / x / x);
    private static final String SPENVIS = """
            '*', 8, 1, 2, 0, 3, 3, 3, 2
            'SPENVIS 0.0'
            'PRJ_HDR', -1,'An ion, and an electron'
            'MIS_DUR',  1, 2.000000E+00,'days'
            'PLT_HDR', -1,'LET'
            'LET','MeV cm!u2!n g!u-1!n', 1,'LET(Si)'
            'IFlux','m!u-2!n sr!u-1!n', 1,'Integral Fluence'
            'DFlux','(m!u-2!n sr!u-1!n) (MeV cm!u2!n g!u-1!n)!u-1!n', 1,'Differential Fluence'
              1.0E+03,  1.728E+05,  1.728E+02
              1.0E+04,  1.728E+04,  1.728E+00
              1.0E+05,  1.728E+03,  1.728E-02
            'End of Block'
            '*', 4, 0, 1, 0, 2, 2, -1, 1
            'PLT_HDR', -1,'Trapped electrons'
            'Energy','MeV', 1,'Energy'
            'IFlux','cm!u-2!n s!u-1!n', 1,'Integral Flux'
              1.0, 9.0E+09
              7.0, 1.0E+09
            'End of Block'
            '*', 6, 0, 1, 0, 4, 5, 3, 0
            'PRJ_HDR', -1,'An ion, and an electron'
            'Energy','MeV', 1,'Energy'
            'Exposure','hrs', 2,'Exposure'
            'DFlux','m!u-2!n sr!u-1!n s!u-1!n MeV!u-1!n', 1,'Differential Flux'
            'IFlux','m!u-2!n sr!u-1!n s!u-1!n', 1,'Integral Flux'
              1.0, 5, 5, 1.0, 1.0
              10.0, 5, 5, 0.01, 0.1
              100.0, 5, 5, 0.0001, 0.01
            'End of File'
            """;
    private static final String OMERE = """
            #=======
            # OMERE 0.0
            # Energy spectrum :
            #       LET      Integral fluxDifferential flux
            #MeV.cm2.g-1         cm-2.s-1   cm-2.s-1.MeV-1
            1.0e+03   1.256637e-03   1.256637e-06
            1.0e+04   1.256637e-04   1.256637e-08
            1.0e+05   1.256637e-05   1.256637e-10
            """;
    private static final Map<String, String> FILES = Map.of(
            "creme",
            CREME,
            "creme-integral",
            creme(5, "1.0000E+03  1.0000E+05  201  2  92  SILICON", x -> 1 / x),
            "creme-energy",
            creme(4, "1.0000+000  1.0000E+02  201  1  2  ALUMINUM", x -> 1 / x / x) + " 7 7 7\r\n",
            "spenvis",
            SPENVIS,
            "omere",
            OMERE,
            "omere-energy",
            OMERE.replace("LET", "Energy")
                    .replace(".cm2.g-1", "")
                    .replace("MeV  ", "keV  ")
                    .replace("e-06", "e-03")
                    .replace("e-08", "e-05")
                    .replace("e-10", "e-07"));

    @TempDir
    Path directory;

    private Reading reading = new Reading(Path.of(""));

    private static String creme(int kind, String grid, DoubleUnaryOperator flux) {
        StringBuilder text =
                new StringBuilder(" 2 made-up   200 " + kind + "\r\n %Created by nobody\r\n %\r\n " + grid);
        for (int i = 0; i <= 200; i++) {
            text.append(i % 6 == 0 ? "\r\n" : "")
                    .append(String.format(Locale.ROOT, " %.4E", flux.applyAsDouble(Math.pow(10, i / 100.0))));
        }
        return text + "\r\n\r\n";
    }

    /** Reads a file of those above, or a table with {@code |} between its lines, with keys such as {@code a=b&c=d}. */
    private Spectrum read(String file, Axis axis, String keys) throws IOException {
        Map<String, Object> section =
                map("file", Entry.write(directory, FILES.getOrDefault(file, file.replace('|', '\n'))));
        for (String pair : keys.split("&", -1)) {
            if (!pair.isEmpty()) {
                section.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
            }
        }
        reading = new Reading(Path.of(""));
        Spectrum spectrum = SpectrumSettings.read(
                new Section(Node.of(map("spectrum", section), "test.yaml"), reading), axis, true, 2);
        reading.refuseUnknownKeys();
        return spectrum;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            creme ! LET ! ''
            creme ! LET ! kind=differential&flux-unit=/m2/s/sr&let-unit=MeV cm2/g
            creme-integral ! LET ! ''
            creme-energy ! ENERGY ! ''
            spenvis ! LET ! ''
            spenvis ! LET ! kind=differential&flux-unit=/m2/s/sr&duration=48 h
            spenvis ! ENERGY ! ''
            spenvis ! ENERGY ! kind=differential&block=3
            omere ! LET ! ''
            omere ! LET ! kind=differential
            omere-energy ! ENERGY ! ''
            omere-energy ! ENERGY ! kind=differential
            1 1 1|10 0.1 0.01|100 0.01 0.0001 ! LET ! flux-unit=/m2/s/sr
            1,1,1|10,0.01,0.1|100,0.0001,0.01 ! LET ! flux-unit=/m2/s/sr
            LET;IntFlux;DiffFlux|1;1;1|10;0,1;0,01|100;0,01;0,0001 ! LET ! flux-unit=/m2/s/sr
            LET,differential flux,integral flux|1,1,1|10,0.01,0.1|100,1e-4,0.01 ! LET ! flux-unit=/m2/s/sr
            LET (MeV cm2/g),Integral flux (/m2/s/sr)|1e3,1|1e5,0.01 ! LET ! ''
            LET,flux (m-2 s-1 sr-1 (MeV cm2/g)-1)|1,1e-3|100,1e-7 ! LET ! ''
            Energy (keV),flux (1/m2/s/sr/MeV)|1e3,1|1e5,1e-4 ! ENERGY ! ''
            energy,fluence|1,60|100,0.6 ! ENERGY ! kind=integral&flux-unit=/m2/sr&duration=1 min
            """)
    void everyFormGivesTheSameSpectrum(String file, Axis axis, String keys) throws IOException {
        Spectrum spectrum = read(file, axis, keys);
        assertThat(Spectrum.sum(spectrum.lines().subMap(0.0, 10.0)))
                .isCloseTo(0.9 * 4 * Math.PI * 1e-4, withinPercentage(0.5));
        assertThat(spectrum.points().lastKey()).isCloseTo(100, withinPercentage(1e-9));
        assertThat(reading.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            creme ! LET ! kind=integral ! spectrum.kind: the file's flux is differential
            creme ! LET ! let-unit=MeV cm2/mg ! spectrum.let-unit
            creme ! LET ! flux-unit=/cm2/s ! is in /m2/s/sr, not /cm2/s
            creme ! LET ! flux-unit=/m2/day/sr ! spectrum.flux-unit
            creme ! LET ! duration=1 d ! a flux, not a fluence
            creme ! ENERGY ! '' ! this is a LET spectrum
            creme-energy ! LET ! '' ! this is an energy spectrum
            omere-energy ! LET ! '' ! this is an energy spectrum
            Energy (MeV),flux|1,1|2,1 ! LET ! kind=lines&flux-unit=/cm2/s ! this is an energy spectrum
            omere ! LET ! flux-unit=/m2/s/sr ! is in /cm2/s
            omere ! LET ! kind=lines ! spectrum.kind
            spenvis ! LET ! duration=3 d ! over 2 d
            spenvis ! ENERGY ! block=2 ! such a spectrum: 3
            1,1,5|10,0.1,7|100,0.01,9 ! LET ! flux-unit=/cm2/s ! neither flux is the slope
            LET,flux|1,1|2,1 ! LET ! flux-unit=/cm2/s ! does not say what its flux counts
            LET,flux|1,1|2,1 ! LET ! kind=lines ! does not give the unit
            LET,flux|1,1|2,1 ! LET ! kind=lines&flux-unit=/cm2 ! duration
            LET (keV/um),flux|1,1|2,1 ! LET ! kind=lines&flux-unit=/cm2/s ! LET per length
            energy,flux|1,1|2,1 ! ENERGY ! kind=integral&flux-unit=/cm2/s/MeV ! unit of a differential flux
            36 made-up.HUP   20010|%Created by nobody ! LET ! '' ! of kind 10
            """)
    void contradictionsAndGapsAreRefused(String file, Axis axis, String keys, String cause) {
        assertThatThrownBy(() -> read(file, axis, keys))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aFileThatLostOrGainedLinesIsRefused() {
        Map.of(
                        CREME.replace(" 1.0000E-07", ""),
                        "cut short",
                        CREME + " 1.0\n",
                        "more values",
                        SPENVIS.substring(0, SPENVIS.indexOf("'End of Block'")),
                        "cut short",
                        SPENVIS.replace("  1.0E+04,  1.728E+04,  1.728E+00\n", ""),
                        "has 2 rows",
                        OMERE + "1.1e+05 1e-6\n",
                        "row of 3 numbers")
                .forEach((text, cause) -> assertThatThrownBy(() -> read(text, Axis.LET, ""))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(cause));
    }

    @Test
    void ofSeveralSpectraTheFirstIsTakenWithAWarning() throws IOException {
        String twice = SPENVIS.replace("End of File", "End of Block") + SPENVIS.replace("2.000000E+00", "4.0");
        double first = read(twice, Axis.LET, "").totalFlux();
        assertThat(reading.warnings()).singleElement().asString().contains("blocks 1, 4");
        assertThat(read(twice, Axis.LET, "block=4").totalFlux()).isCloseTo(first / 2, withinPercentage(1e-9));
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void protonsInALetSpectrumWarnIfTheyCouldUpset() throws IOException {
        Object section = map("file", Entry.write(directory, CREME.replace("201  2  92", "201  1  92")));
        for (double threshold : new double[] {0.5, 0.6}) {
            reading = new Reading(Path.of(""));
            SpectrumSettings.read(
                    new Section(Node.of(map("spectrum", section), "test.yaml"), reading), Axis.LET, true, threshold);
            assertThat(String.join("\n", reading.warnings()).contains("includes protons"))
                    .isEqualTo(threshold == 0.5);
        }
    }

    @Test
    void aSpectrumThatStartsTooHighWarns() throws IOException {
        read("5,2|9,1", Axis.LET, "kind=integral&flux-unit=/cm2/s");
        assertThat(reading.warnings()).singleElement().asString().contains("starts at LET 5", "from 2 up");
    }
}
