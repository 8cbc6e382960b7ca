package dev.scrubjay.fault.internal.strike;

import static dev.scrubjay.fault.internal.Entry.SRAM;
import static dev.scrubjay.fault.internal.Entry.TLC;
import static dev.scrubjay.fault.internal.Entry.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.Footprint;
import dev.scrubjay.fault.ReferenceTables;
import dev.scrubjay.fault.StrikeShape;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.fault.UpsetRate;
import dev.scrubjay.fault.internal.Entry;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.EccMemory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StrikeProviderTest {
    @TempDir
    Path directory;

    private static Entry shaped(Object shape) {
        return Entry.read("strike", SRAM, "upset-rate", "1 /bit/s", "shape", shape);
    }

    private static Entry inEnvironment(Object environment) {
        return Entry.read("strike", SRAM, "preset", "leo-alsat-1", "environment", environment);
    }

    @ParameterizedTest
    @CsvSource({
        "ground-65nm, 1, 1.6608e-11",
        "ground-16nm, 300, 1.44e-10",
        "neutron-28nm, 1, 1.73784e-12",
        "leo-alsat-1, 1, 4.04e-7",
        "LEO_1050-1425km, 2, 1.526e-6"
    })
    void presetsCountUpsetsPerBitWhateverTheShape(String preset, double multiplier, double perBitDay) {
        Entry entry = Entry.read("strike", SRAM, "preset", preset, "flux-multiplier", multiplier, "shape", "block:2x2");
        assertThat(entry.strikes().ratePerCellSecond().orElseThrow() * 4 * 86_400)
                .isCloseTo(perBitDay, withinPercentage(1e-6));
        assertThat(entry.reading().sources()).hasSize(1);
        assertThat(UpsetRate.named(preset)
                        .times(multiplier)
                        .strikes(StrikeShape.row(4))
                        .ratePerCellSecond()
                        .orElseThrow())
                .isCloseTo(perBitDay / 4 / 86_400, withinPercentage(1e-6));
    }

    @Test
    void aSecondHandFigureSaysSo() {
        assertThat(Entry.read("strike", SRAM, "preset", "ground-28nm").reading().sources())
                .singleElement()
                .asString()
                .contains("66 FIT/Mbit", "UG116", "second-hand");
    }

    @Test
    void theMeasuredTableIsReadAsItIsAndThePresetEqualsIt() throws IOException {
        Path file = ReferenceTables.clusters("cy62167_65nm_proton_multiplicity.csv");
        List<int[]> rows = Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToInt(Integer::parseInt)
                        .toArray())
                .toList();
        for (int energy : new int[] {40, 186}) {
            double events = rows.stream()
                    .filter(row -> row[0] == energy)
                    .mapToInt(row -> row[2])
                    .sum();
            double cells = rows.stream()
                    .filter(row -> row[0] == energy)
                    .mapToInt(row -> row[1] * row[2])
                    .sum();
            Entry entry = shaped(map("file", file, "energy", energy + " MeV"));
            assertThat(entry.strikes().shape().meanCells()).isCloseTo(cells / events, withinPercentage(1e-9));
            assertThat(entry.upsetsPerCellSecond()).isCloseTo(1, withinPercentage(1e-9));
        }
        assertThat(shaped("sram-65nm-protons").strikes().shape())
                .hasToString(shaped(map("file", file, "energy", 186))
                        .strikes()
                        .shape()
                        .toString());
        assertThatThrownBy(() -> shaped(map("file", file))).hasMessageContaining("40, 80, 124, 164, 186");
        assertThatThrownBy(() -> shaped(map("file", file, "energy", 50))).hasMessageContaining("shape.energy");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1,90\n2,10\n", "Size;Events\r\n1;0,9\r\n2;0,1\r\n", "Run 7\n\ncount\tmultiplicity\n9\t1\n1\t2"})
    void plainTablesHaveTwoColumns(String text) throws IOException {
        assertThat(shaped(map("file", Entry.write(directory, text)))
                        .strikes()
                        .shape()
                        .meanCells())
                .isCloseTo(1.1, withinPercentage(1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "size,events/1,5/1,6|appears twice",
                "40,1,5/40,2,6|need a header",
                "LET,events,cells/5,10,25|total cells by LET",
                "size,events/1,-5|out of range",
                "size,events/0,5|out of range",
                "size,events/1,0|above zero"
            })
    void unclearTablesAreRefused(String text, String cause) {
        assertThatThrownBy(() -> shaped(map("file", Entry.write(directory, text.replace('/', '\n')))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void inlineSizesTakeAHorizontalShare() {
        StrikeShape shape = shaped(map("sizes", map(1, "90%", 2, "10%"), "horizontal", "25%"))
                .strikes()
                .shape();
        assertThat(shape.probability(shape.footprints().indexOf(Footprint.block(2, 1))))
                .isCloseTo(0.025, withinPercentage(1e-9));
        assertThat(shaped(map("sizes", map(1, 9, 3, 1))).assumptions())
                .containsExactly("shape.horizontal", "shape.forms");
        assertThatThrownBy(() -> shaped(map("sizes", map(1, 90, 2, "10%")))).hasMessageContaining("all the weights");
    }

    @Test
    void aShiftMattersOnlyToMultilevelCells() {
        Map<String, Object> shift = map("magnitudes", map(1, 0.7, 2, 0.3), "down", "100%");
        assertThat(Entry.read("strike", TLC, "count", 1, "shift", shift)
                        .strikes()
                        .shift()
                        .probability(-2))
                .isCloseTo(0.3, withinPercentage(1e-9));
        assertThat(Entry.read("strike", TLC, "count", 1).assumptions()).contains("shift.magnitudes", "shift.down");
        assertThat(Entry.read("strike", SRAM, "count", 1, "shape", "single").assumptions())
                .isEmpty();
        assertThat(Entry.read("strike", SRAM, "count", 1, "shape", "single", "shift", map("down", 1))
                        .assumptions())
                .isEmpty();
    }

    @Test
    void ratesThatMayCountTheWrongThingAreQuestioned() {
        assertThat(Entry.read("strike", SRAM, "rate", "692 FIT/Mbit", "shape", "row:2")
                        .reading()
                        .warnings())
                .singleElement()
                .asString()
                .contains("upset-rate");
        assertThatThrownBy(() -> Entry.read("strike", SRAM, "rate", "1 /cell/s", "count", 2))
                .hasMessageContaining("only one of");
        assertThatThrownBy(() -> Entry.read("strike", SRAM, "rtae", "1 /cell/s"))
                .hasMessageContaining("rtae");
    }

    @Test
    void anomalyPassesKeepTheMeanRateAndTakeTheirShare() {
        Entry entry = inEnvironment("saa");
        assertThat(entry.assumptions()).contains("environment.every", "environment.length");
        assertThat(entry.reading().sources()).anyMatch(source -> source.contains("HPLPB202537"));
        Environment orbit = entry.strikes().environment();
        Strikes strikes = Strikes.atRate(1, Duration.ofDays(1)).in(orbit);
        try (EccMemory ram =
                EccMemory.builder().code("none:32").words(64).addFaults(strikes).build()) {
            Map<String, Integer> byPhase = new HashMap<>();
            ram.faults()
                    .addListener(event ->
                            byPhase.merge(orbit.phaseAt(event.timeNanos()).name(), 1, Integer::sum));
            ram.advance(Duration.ofDays(20));
            // 40,960 strikes, split 39,936 to 1,024, each within five standard deviations.
            assertThat(byPhase.get("saa")).isBetween(38_936, 40_936);
            assertThat(byPhase.get("quiet")).isBetween(864, 1184);
        }
    }

    @Test
    void aSolarEventAddsItsExposureOnce() {
        Strikes strikes = inEnvironment(map("preset", "solar-event", "start", "3 d", "length", "2 d", "factor", 100))
                .strikes();
        assertThat(strikes.expectedEvents(SRAM, Duration.ofDays(30)))
                .isCloseTo(4.04e-7 * 1024 * 39 * (28 + 200), withinPercentage(1e-9));
        assertThatThrownBy(() -> inEnvironment("solar-event")).hasMessageContaining("needs its figures");
        assertThatThrownBy(() -> inEnvironment(map("preset", "saa", "every", "5 min")))
                .hasMessageContaining("shorter");
    }
}
