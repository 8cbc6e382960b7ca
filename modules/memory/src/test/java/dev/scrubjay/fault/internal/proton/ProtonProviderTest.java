package dev.scrubjay.fault.internal.proton;

import static dev.scrubjay.fault.internal.Entry.SRAM;
import static dev.scrubjay.fault.internal.Entry.TLC;
import static dev.scrubjay.fault.internal.Entry.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.scrubjay.environment.Environments;
import dev.scrubjay.fault.EnergySpectrum;
import dev.scrubjay.fault.Protons;
import dev.scrubjay.fault.StrikeShape;
import dev.scrubjay.fault.Weibull;
import dev.scrubjay.fault.internal.Entry;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.EccMemory;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtonProviderTest {
    private static final Object CURVE =
            map("onset", "5000 keV", "width", "20 MeV", "shape", 1, "saturation", "1e-13 cm2/bit");
    private static final double AT_45 = 1e-13 * (1 - Math.exp(-2));

    @ParameterizedTest
    @CsvSource({"45, flux, 100 /cm2/s", "0.045 GeV, flux, 100 protons/cm2/s", "45 MeV, fluence, 8.64e7 p/cm2"})
    void aBeamUpsetsCrossSectionTimesFluxWhateverTheShape(String energy, String key, String amount) {
        Object shift = map("magnitudes", map(2, 1), "down", 1);
        Entry entry = Entry.read(
                "proton", TLC, "cross-section", CURVE, "energy", energy, key, amount, "shape", "row:4", "shift", shift);
        assertThat(entry.strikes().ratePerCellSecond().orElseThrow())
                .isCloseTo(3 * 100 * AT_45 / 4, withinPercentage(1e-7));
        assertThat(entry.strikes().shift().probability(-2)).isEqualTo(1);
    }

    /** A flat spectrum to 205 MeV gives the integral of 1 − exp(−x/20) to 200. */
    @Test
    void aMemorySeesTheIntegralOfCrossSectionTimesFluxInItsPasses() {
        Protons protons = Protons.of(
                        new Weibull(5, 20, 1, 1e-13), EnergySpectrum.differential(Map.of(1.0, 1e3, 205.0, 1e3)))
                .withShape(StrikeShape.row(2))
                .in(Environments.southAtlanticAnomaly(Duration.ofHours(4), Duration.ofMinutes(15), 1));
        double rate = 1e-10 * (200 - 20 * (1 - Math.exp(-10)));
        assertThat(protons.upsetsPerBitSecond()).isCloseTo(rate, withinPercentage(0.001));
        try (EccMemory ram = EccMemory.builder()
                .code("hsiao:32")
                .words(1 << 20)
                .addFaults(protons)
                .build()) {
            ram.advance(Duration.ofMinutes(225));
            assertThat(ram.counters().upsetCells()).isZero();
            ram.advance(Duration.ofMinutes(15));
            double expected = rate * 39 * (1 << 20) * 4 * 3600;
            assertThat((double) ram.counters().upsetCells()).isCloseTo(expected, within(4 * Math.sqrt(2 * expected)));
        }
    }

    @Test
    void protonsBelowTheOnsetWarnThatTheyDoNothing() {
        Entry entry = Entry.read("proton", SRAM, "cross-section", CURVE, "energy", 3, "flux", "1 /cm2/s");
        assertThat(entry.upsetsPerCellSecond()).isZero();
        assertThat(entry.reading().warnings()).singleElement().asString().contains("protons upset nothing");
    }

    @Test
    void aCurveOfLetIsRefused() {
        Object curve = map("onset", "1 MeV cm2/mg", "width", 20, "shape", 1, "saturation", "1e-13 cm2/bit");
        assertThatThrownBy(() -> Entry.read("proton", SRAM, "cross-section", curve, "spectrum", "polar-800km"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("onset", "not a unit of energy");
    }
}
