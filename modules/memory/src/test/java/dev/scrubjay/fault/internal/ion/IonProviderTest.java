package dev.scrubjay.fault.internal.ion;

import static dev.scrubjay.fault.internal.Entry.SRAM;
import static dev.scrubjay.fault.internal.Entry.TLC;
import static dev.scrubjay.fault.internal.Entry.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.scrubjay.fault.internal.Entry;
import dev.scrubjay.input.InputException;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IonProviderTest {
    private static final double AT_20 = 2.6e-7 * (1 - Math.exp(-Math.pow(19.9 / 70, 1.2)));

    @TempDir
    Path directory;

    private Entry spectrum(String text, String kind, String fluxUnit, String letUnit) throws IOException {
        Object table =
                map("file", Entry.write(directory, text), "kind", kind, "flux-unit", fluxUnit, "let-unit", letUnit);
        return Entry.read("ion", SRAM, "preset", "sram-65nm", "spectrum", table, "tilt", 0);
    }

    @ParameterizedTest
    @CsvSource({
        "flux, 100 /cm2/s",
        "flux, 6000 ions/cm²/min",
        "flux, 1e6 m^-2 s^-1",
        "flux, 100 per cm2 per second",
        "flux, 100 ions/(cm2·s)",
        "fluence, 8.64e7 /cm2"
    })
    void fluxIsReadAsPeopleWriteIt(String key, String amount) {
        Entry entry =
                Entry.read("ion", SRAM, "preset", "sram-65nm", "let", "10 MeV·cm²/mg", key, amount, "tilt", "60°");
        assertThat(entry.upsetsPerCellSecond()).isCloseTo(50 * AT_20, withinPercentage(1e-7));
        assertThat(entry.assumptions()).containsExactlyInAnyOrder("scatter", "azimuth");
        assertThat(entry.reading().sources()).hasSize(2).allMatch(source -> source.contains("second-hand"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"100", "100 /s", "100 /cm2", "100 cm2/s", "100 /cm2/s/sr", "100 /mm2/s", "-1 /cm2/s"})
    void anUnclearFluxIsRefused(String flux) {
        assertThatThrownBy(() -> Entry.read("ion", SRAM, "preset", "sram-65nm", "let", 20, "flux", flux))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("flux");
    }

    @ParameterizedTest
    @CsvSource({"2.6e-7 cm2/bit, 3", "26 um2/bit, 3", "26 µm²/cell, 1", "26 square microns/bit, 3", "2.6e-7 cm2/cell, 1"
    })
    void aCrossSectionPerBitCountsEachBitOfACell(String saturation, int factor) {
        Object curve = map("onset", 0.1, "width", 70, "shape", 1.2, "saturation", saturation);
        Entry entry = Entry.read("ion", TLC, "cross-section", curve, "let", 20, "flux", "1 /cm2/s");
        assertThat(entry.upsetsPerCellSecond()).isCloseTo(factor * AT_20, withinPercentage(1e-7));
        assertThat(entry.assumptions()).contains("region", "shift.down");
    }

    @Test
    void aSpectrumGivesTheSameRateInOtherUnits() throws IOException {
        assertThat(spectrum("LET,flux\n20,1\n", "lines", "/m2/s", "MeV cm2/mg").upsetsPerCellSecond())
                .isCloseTo(1e-4 * AT_20, withinPercentage(1e-7));
        // A flat density of 5 per unit of LET, over 0.2 about 20, is one ion.
        assertThat(spectrum("19.9,5\n20.1,5\n", "differential", "/cm2/s", "MeV cm2/mg")
                        .upsetsPerCellSecond())
                .isCloseTo(AT_20, withinPercentage(0.001));
        assertThat(spectrum("19900,5e-3\n20100,5e-3\n", "differential", "/cm2/s", "MeV cm2/g")
                        .upsetsPerCellSecond())
                .isCloseTo(AT_20, withinPercentage(0.001));
        assertThat(spectrum("20.1,0\n19.9,86400\n", "integral", "/cm2/day", "MeV cm2/mg")
                        .upsetsPerCellSecond())
                .isCloseTo(AT_20, withinPercentage(0.001));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "LET,flux;1,5;2,6|cannot rise",
                "LET,flux;1000,5;2000,1|let-unit",
                "LET (MeV cm2/g),flux;1,5;2,1|let-unit",
                "LET,differential flux;1,5;2,1|kind: integral",
                "LET,flux (/m2/s/sr);1,5;2,1|flux-unit",
                "LET,flux;1,5;1,4|twice"
            })
    void aSpectrumThatContradictsItsScenarioIsRefused(String text, String cause) {
        assertThatThrownBy(() -> spectrum(text.replace(';', '\n'), "integral", "/cm2/s", "MeV cm2/mg"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void theDepthIsAnAssumptionUntilItIsGiven() {
        Object curve = map("onset", 30, "width", 30, "shape", 2, "saturation", "10 µm²");
        Entry assumed = Entry.read("ion", SRAM, "cross-section", curve, "spectrum", "polar-800km");
        assertThat(assumed.assumptions()).contains("depth", "max-tilt");
        assertThat(assumed.reading().sources()).anyMatch(source -> source.contains("CREME96"));
        Entry given = Entry.read(
                "ion", SRAM, "cross-section", curve, "spectrum", "polar-800km", "depth", "250 nm", "max-tilt", "0 deg");
        assertThat(given.assumptions()).doesNotContain("depth", "max-tilt");
        // A flatter box has longer chords for its depth, which let the plentiful ions below the onset upset it.
        assertThat(given.upsetsPerCellSecond()).isGreaterThan(3 * assumed.upsetsPerCellSecond());
    }

    @ParameterizedTest
    @CsvSource({
        "depth, 1, no unit",
        "depth, 0 um, 0.001 to 1000",
        "max-tilt, 90, 89.9",
        "tilt, 30, isotropic",
        "spectrum, geo, polar-800km"
    })
    void anOrbitRefusesWhatCannotBe(String key, String value, String cause) {
        assertThatThrownBy(() -> Entry.read("ion", SRAM, "preset", "sram-65nm", "spectrum", "polar-800km", key, value))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(key.equals("tilt") ? "spectrum" : key, cause);
    }

    @Test
    void ionsBelowTheOnsetWarnThatTheyDoNothing() {
        Entry entry = Entry.read("ion", SRAM, "preset", "sram-65nm", "let", 0.05, "flux", "1 /cm2/s");
        assertThat(entry.upsetsPerCellSecond()).isZero();
        assertThat(entry.reading().warnings()).anyMatch(warning -> warning.contains("upset nothing"));
    }
}
