package dev.scrubjay.fault.internal.drift;

import static dev.scrubjay.fault.internal.Entry.SRAM;
import static dev.scrubjay.fault.internal.Entry.TLC;
import static dev.scrubjay.fault.internal.Entry.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.scrubjay.fault.Drift;
import dev.scrubjay.fault.internal.Entry;
import dev.scrubjay.input.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DriftProviderTest {
    /** The normal tail beyond 2 standard deviations. */
    private static final double TWO_SIGMA = 0.022750131948;

    @TempDir
    Path directory;

    private static double wrongAfter(Entry entry, Duration age) {
        return ((Drift) entry.models().get(0)).misreadProbability(1, age);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "age,level,mean,sigma\n1 h,0,0,1\n1 h,1,10,1\n100 h,0,0,1\n100 h,1,6,2\n",
                "Level;Age (h);Mean (V);Sigma (V)\n1;100,0;6,0;2\n0;100,0;0;1\n0;1;0;1\n1;1;10;1\n"
            })
    void aTableIsLinearInLogAge(String text) throws IOException {
        Entry entry = Entry.read("drift", SRAM, "file", Entry.write(directory, text));
        // Half way, level 1 is at 8 with a sigma of 1.5, and the threshold is still at 5.
        assertThat(wrongAfter(entry, Duration.ofHours(10))).isCloseTo(TWO_SIGMA, withinPercentage(1e-6));
        assertThat(entry.reading().warnings()).singleElement().asString().contains("extrapolated");
    }

    @Test
    void aTableAndItsThresholdsCanStandInTheScenario() {
        Object ages = List.of(map("age", "1 y", "means", List.of(0, 10), "sigmas", List.of(1, 1)));
        Entry entry = Entry.read("drift", SRAM, "ages", ages, "thresholds", List.of(8));
        assertThat(wrongAfter(entry, Duration.ofNanos(1))).isCloseTo(TWO_SIGMA, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1 h,0,0,1|give each of levels",
                "1,0,0,1;1,1,5,1|no unit",
                "1 h,0,0,1;1 h,1,-5,1|not above",
                "1 h,0,0,1;1 h,1,5,-1|sigma of 0 or more",
                "1 h,0,0,1;60 min,0,0,1|twice",
                "1 h,2,0,1|out of range"
            })
    void aBrokenTableIsRefused(String rows, String cause) throws IOException {
        Path file = Entry.write(directory, "age,level,mean,sigma\n" + rows.replace(';', '\n'));
        assertThatThrownBy(() -> Entry.read("drift", SRAM, "file", file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aScaleInTheHeadingOfAgesIsNotPassedOver() throws IOException {
        Path file = Entry.write(directory, "age (1000 s),level,mean,sigma\n1,0,0,1\n1,1,9,1\n");
        assertThatThrownBy(() -> Entry.read("drift", SRAM, "file", file)).hasMessageContaining("not a unit of time");
    }

    @Test
    void presetsGiveTheirSourceAndTheirAssumptions() {
        Entry phaseChange = Entry.read("drift", TLC, "preset", "phase-change");
        assertThat(phaseChange.assumptions()).containsExactly("conductances", "noise", "thresholds");
        assertThat(phaseChange.reading().sources()).singleElement().asString().contains("aihwkit");
        Entry nand = Entry.read("drift", TLC, "preset", "tlc-nand", "thresholds", "tracking");
        assertThat(nand.assumptions()).containsExactly("sigmas", "younger-words");
        assertThat(nand.reading().sources()).singleElement().asString().contains("second-hand");
        assertThatThrownBy(() -> Entry.read("drift", SRAM, "preset", "tlc-nand"))
                .hasMessageContaining("bits-per-cell");
    }

    @Test
    void thePresetWarnsUnlessItsNoiseIsSpokenOf() {
        assertThat(Entry.read("drift", TLC, "preset", "phase-change").reading().warnings())
                .singleElement()
                .asString()
                .contains("optimistic", "programming-noise: preset");
        Entry quiet = Entry.read("drift", TLC, "preset", "phase-change", "programming-noise", "none");
        assertThat(quiet.reading().warnings()).isEmpty();
        assertThat(wrongAfter(quiet, Duration.ofSeconds(20))).isZero();
    }

    @Test
    void noiseIsOneNumberOrOneForEachLevel() {
        Object ages = List.of(map("age", "1 y", "means", List.of(0, 10), "sigmas", List.of(0, 0)));
        Entry entry = Entry.read(
                "drift",
                SRAM,
                "ages",
                ages,
                "thresholds",
                List.of(5),
                "programming-noise",
                List.of(1, 1.5),
                "read-noise",
                2);
        assertThat(wrongAfter(entry, Duration.ofHours(1))).isCloseTo(TWO_SIGMA, withinPercentage(0.01));
        Entry cut = Entry.read("drift", SRAM, "ages", ages, "programming-noise", 3, "verify-window", 4);
        assertThat(wrongAfter(cut, Duration.ofHours(1))).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "read-noise, preset, only the phase-change",
        "read-noise, lots, not a number",
        "verify-window, 3, there is none"
    })
    void badNoiseNamesItsKey(String key, String value, String cause) {
        assertThatThrownBy(() -> Entry.read("drift", TLC, "preset", "tlc-nand", key, value))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(key, cause);
    }
}
