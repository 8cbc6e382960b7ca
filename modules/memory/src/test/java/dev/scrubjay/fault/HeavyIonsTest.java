package dev.scrubjay.fault;

import static dev.scrubjay.fault.Watched.assertCount;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.MemoryBuilder;
import dev.scrubjay.memory.PowerUp;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeavyIonsTest {
    private static final Layout LAYOUT = Layout.of(1 << 16, 39, 1);
    private static final UpsetRegion REGION = UpsetRegion.sram65nm();

    private static HeavyIons beam(double let, double flux) {
        return HeavyIons.of(Weibull.sram65nm(), REGION, LetSpectrum.beam(let, flux));
    }

    private static double crossSection(double let) {
        return let < 0.1 ? 0 : 2.6e-7 * (1 - Math.exp(-Math.pow((let - 0.1) / 70, 1.2)));
    }

    private static StrikeShape shape(HeavyIons ions) {
        return ions.strikes(LAYOUT).get(0).shape();
    }

    static double upsetsPerCellSecond(List<Strikes> strikes) {
        return strikes.stream()
                .mapToDouble(part ->
                        part.ratePerCellSecond().orElseThrow() * part.shape().meanCells())
                .sum();
    }

    static double mean(StrikeShape shape, ToDoubleFunction<Footprint> value) {
        return IntStream.range(0, shape.footprints().size())
                .mapToDouble(i -> shape.probability(i)
                        * value.applyAsDouble(shape.footprints().get(i)))
                .sum();
    }

    private static long width(Footprint footprint) {
        return IntStream.range(0, footprint.cells())
                .map(footprint::columnOffset)
                .distinct()
                .count();
    }

    @Test
    void meanClusterSizesAreWithin15PercentOfTheMeasured() throws IOException {
        List<String[]> rows = ReferenceTables.rows("cy62167_65nm_heavy_ion_cluster_size.csv");
        assertThat(rows).hasSize(9);
        for (String[] row : rows) {
            assertThat(shape(beam(Double.parseDouble(row[0]), 1)).meanCells())
                    .isCloseTo(Double.parseDouble(row[2]) / Double.parseDouble(row[1]), withinPercentage(15));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 2, 3, 4, 5.2})
    void twoCellEventsAreMostlyVertical(double let) {
        StrikeShape shape = shape(beam(let, 1));
        double pairs = mean(shape, form -> form.cells() == 2 ? 1 : 0);
        assertThat(mean(shape, form -> form.cells() == 2 && width(form) == 1 ? 1 : 0) / pairs)
                .isGreaterThan(0.65);
    }

    @ParameterizedTest
    @CsvSource({"0.2, 0, 0", "5, 0, 0", "57, 60, 0", "20, 80, 37", "150, 45, -90", "0.06, 60, 0"})
    void aTiltedBeamFollowsEffectiveLet(double let, double tilt, double azimuth) {
        HeavyIons ions = beam(let, 300).tilted(tilt, azimuth);
        double cos = Math.cos(Math.toRadians(tilt));
        assertThat(List.of(upsetsPerCellSecond(ions.strikes(LAYOUT)), ions.upsetsPerBitSecond()))
                .allSatisfy(rate ->
                        assertThat(rate).isCloseTo(300 * cos * crossSection(let / cos), withinPercentage(1e-7)));
    }

    @Test
    void aMemoryInABeamSeesThatManyUpsets() {
        try (EccMemory ram = EccMemory.builder()
                .code("hsiao:32")
                .words(1 << 14)
                .addFaults(beam(15, 1e4))
                .build()) {
            ram.advance(Duration.ofSeconds(200));
            // Clusters of at most 9 cells make the variance at most 9 times the mean. The edges lose under 1%.
            double expected = 39.0 * (1 << 14) * 2e6 * crossSection(15);
            assertThat((double) ram.counters().upsetCells())
                    .isCloseTo(expected, within(5 * Math.sqrt(9 * expected) + 0.01 * expected));
        }
    }

    /** Throws ions at a grid and tests every cell against the ellipse, with no code in common with the quadrature. */
    @ParameterizedTest
    @CsvSource({"2, 0, 0", "20, 60, 0", "10, 70, 30"})
    void footprintsAgreeWithIonsThrownAtRandom(double let, double tilt, double azimuth) {
        SplittableRandom random = new SplittableRandom(3);
        Layout layout = LAYOUT.withPitch(1.1, 0.5);
        double halfWidth = Math.sqrt(0.344 * Math.pow(let, 0.873) / Math.PI / 1.25);
        double events = 0;
        double cells = 0;
        double columns = 0;
        for (int ion = 0; ion < 6000; ion++) {
            double cos = Math.cos(Math.toRadians(tilt));
            double angle = Math.toRadians(azimuth);
            double ux = Math.cos(angle);
            double uy = Math.sin(angle);
            double x = 1.1 * (20 + random.nextDouble());
            double y = 0.5 * (20 + random.nextDouble());
            List<Cell> hit = new ArrayList<>();
            for (int row = 0; row < 41; row++) {
                for (int column = 12; column < 29; column++) {
                    double dx = 1.1 * (column + 0.5) - x;
                    double dy = 0.5 * (row + 0.5) - y;
                    double shrink = (dx * ux + dy * uy) * (1 - cos);
                    double a = dx - shrink * ux;
                    double b = (dy - shrink * uy) / 1.25;
                    if (a * a + b * b <= halfWidth * halfWidth) {
                        hit.add(new Cell(0, row, column));
                    }
                }
            }
            assertThat(REGION.cells(layout, new Ion(0, x, y, let, tilt, azimuth)))
                    .isEqualTo(hit);
            events += hit.isEmpty() ? 0 : 1;
            cells += hit.size();
            columns += (double) hit.stream().map(Cell::column).distinct().count();
        }
        HeavyIons ions = beam(let, 1).tilted(tilt, azimuth);
        StrikeShape shape = ions.strikes(layout).get(0).shape();
        // Sizes vary by under 80% of their mean, so 6,000 ions give it to 1%.
        assertThat(shape.meanCells()).isCloseTo(cells / events, withinPercentage(4));
        assertThat(mean(shape, HeavyIonsTest::width)).isCloseTo(columns / events, withinPercentage(4));
    }

    @Test
    void scatterKeepsTheMeanAreaAndGivesItALogNormalTail() {
        double cells = 0.344 * Math.pow(57, 0.873) / (0.4 * 0.4);
        Strikes strikes =
                beam(57, 1).withScatter(0.5).strikes(LAYOUT.withPitch(0.4, 0.4)).get(0);
        assertThat(upsetsPerCellSecond(List.of(strikes))).isCloseTo(crossSection(57), withinPercentage(1e-7));
        assertThat(strikes.shape().meanCells()).isCloseTo(cells, withinPercentage(1));
        // 2.275% of a normal lies two standard deviations above its mean, which for ln(area) is -0.5^2 / 2.
        assertThat(mean(strikes.shape(), form -> form.cells() > cells * Math.exp(2 * 0.5 - 0.125) ? 1 : 0))
                .isCloseTo(0.02275, withinPercentage(5));
    }

    @Test
    void oneIonLandsWhereItIsAimed() {
        try (EccMemory ram = EccMemory.builder()
                .code("ip-daec:32")
                .words(256)
                .cellPitchMicrons(1, 1)
                .build()) {
            Layout layout = ram.layout();
            UpsetRegion unitDisc = new UpsetRegion(Math.PI * 1.01, 0, 1);
            List<Cell> hit = unitDisc.land(ram.faults(), layout, new Ion(0, 5.5, 0.5, 10, 60, 0), 2);
            assertThat(hit)
                    .containsExactly(
                            new Cell(0, 0, 3),
                            new Cell(0, 0, 4),
                            new Cell(0, 0, 5),
                            new Cell(0, 0, 6),
                            new Cell(0, 0, 7),
                            new Cell(0, 1, 5))
                    .allMatch(cell -> ram.faults().level(cell) == 2);
            assertThat(ram.counters().strikes()).isEqualTo(1);
            assertThatThrownBy(() -> unitDisc.cells(layout, new Ion(0, -1, 0, 10, 0, 0)))
                    .isInstanceOf(IndexOutOfBoundsException.class);
        }
    }

    @Test
    void integralAndDifferentialSpectraGiveTheIntegralOfCrossSectionTimesFlux() {
        // F(>L) = 1/L^2 - 1/100^2 has the density 2/L^3.
        double expected = 0;
        for (double let = 0.10005; let < 100; let += 1e-4) {
            expected += crossSection(let) * 2 / (let * let * let) * 1e-4;
        }
        LetSpectrum differential = LetSpectrum.differential(Map.of(0.1, 2e3, 1.0, 2.0, 100.0, 2e-6));
        LetSpectrum integral = LetSpectrum.integral(Map.of(0.1, 100.0, 100.0, 1e-4));
        assertThat(upsetsPerCellSecond(
                        HeavyIons.of(Weibull.sram65nm(), REGION, differential).strikes(LAYOUT)))
                .isCloseTo(expected, withinPercentage(0.01));
        assertThat(upsetsPerCellSecond(
                        HeavyIons.of(Weibull.sram65nm(), REGION, integral).strikes(LAYOUT)))
                .isCloseTo(expected + 1e-4 * crossSection(100), withinPercentage(0.01));
        assertThat(integral.fluxPerCm2Second()).isCloseTo(100, withinPercentage(1e-9));
    }

    @Test
    void higherLetMovesCellsFurtherDown(@TempDir Path directory) throws IOException {
        HeavyIons ions = HeavyIons.of(Weibull.sram65nm(), REGION, LetSpectrum.lines(Map.of(10.0, 4e4, 25.0, 1e4)))
                .withLetPerLevel(10);
        MemoryBuilder builder = EccMemory.builder()
                .code("ip-daec:32")
                .words(4096)
                .powerUp(PowerUp.RANDOM_DATA)
                .addFaults(ions);
        try (EccMemory ram = builder.build()) {
            List<Strikes> parts = ions.strikes(ram.layout());
            assertThat(parts).hasSize(2);
            assertThat(parts.get(0).shift().probability(-1)).isEqualTo(1);
            assertThat(parts.get(1).shift().probability(-3)).isEqualTo(1);
            assertThat(upsetsPerCellSecond(parts.subList(1, 2)))
                    .isCloseTo(3 * 1e4 * crossSection(25), withinPercentage(1e-7));
            ram.advance(Duration.ofSeconds(60));
            assertCount(ram.counters().strikes(), ions.expectedEvents(ram.layout(), Duration.ofSeconds(60)));
        }
        Watched.assertSnapshotContinues(builder, directory, ram -> ram.advance(Duration.ofSeconds(1)));
    }

    @Test
    void refusesARegionFarTooLargeForThePitch() {
        assertThatThrownBy(() -> beam(57, 1).strikes(LAYOUT.withPitch(0.01, 0.01)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cell pitch");
    }
}
