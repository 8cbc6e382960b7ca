package dev.scrubjay.fault;

import static dev.scrubjay.fault.internal.Entry.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.scrubjay.fault.WeibullFit.Parameter;
import dev.scrubjay.fault.internal.Entry;
import dev.scrubjay.input.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WeibullFitTest {
    /** Onset, width, shape and saturation. */
    private static final double[] TRUE = {2.4, 15, 1.6, 3e-8};

    /** A campaign's LET, tilt and fluence, and the upsets of one draw from that curve. */
    private static final double[][] PLAN = {
        {1, 0, 1e7, 0}, {2, 0, 1e7, 0}, {3, 0, 1e7, 114}, {5, 0, 1e6, 109}, {5, 45, 1e6, 214},
        {10, 0, 1e5, 57}, {20, 0, 1e5, 152}, {20, 60, 1e5, 92}, {40, 0, 1e5, 186}, {60, 0, 1e5, 179}
    };

    private static final int BITS = 65_536;

    @TempDir
    Path directory;

    private static double mean(double[] run) {
        double cos = Math.cos(Math.toRadians(run[1]));
        double x = Math.max(0, run[0] / cos - TRUE[0]) / TRUE[1];
        return TRUE[3] * (1 - Math.exp(-Math.pow(x, TRUE[2]))) * run[2] * cos * BITS;
    }

    private static BeamRun run(double[] plan, long upsets) {
        return new BeamRun(plan[0], plan[2], upsets, BITS, plan[1], upsets);
    }

    private static List<BeamRun> drawn() {
        return Arrays.stream(PLAN).map(plan -> run(plan, (long) plan[3])).toList();
    }

    private static List<Parameter> parameters(WeibullFit fit) {
        return List.of(fit.onset(), fit.width(), fit.shape(), fit.saturation());
    }

    /** From SciPy 1.17: Nelder-Mead on all four parameters, and Brent's method on each profile. */
    private static void assertIsThatOfTheDraw(WeibullFit fit) {
        double[][] expected = {
            {2.25152, 1.90385, 2.52834}, {12.8176, 10.9993, 15.3307},
            {1.78719, 1.49762, 2.15189}, {2.78844e-8, 2.54417e-8, 3.05660e-8}
        };
        for (int i = 0; i < 4; i++) {
            Parameter parameter = parameters(fit).get(i);
            assertThat(parameter.value()).isCloseTo(expected[i][0], withinPercentage(0.05));
            assertThat(parameter.low()).isCloseTo(expected[i][1], withinPercentage(0.05));
            assertThat(parameter.high()).isCloseTo(expected[i][2], withinPercentage(0.05));
        }
    }

    @Test
    void agreesWithAnIndependentFit() {
        WeibullFit fit = WeibullFit.ofIons(drawn());
        assertIsThatOfTheDraw(fit);
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void runsWithNoUpsetsHoldTheOnsetUp() {
        Parameter without = WeibullFit.ofIons(drawn().subList(2, PLAN.length)).onset();
        assertThat(without.low()).isLessThan(WeibullFit.ofIons(drawn()).onset().low() - 0.05);
    }

    /** A share of 95% of 200 has a standard deviation of 3.1, so 181 lies three below. */
    @Test
    @Tag("long")
    void theIntervalsHoldTheTruthIn95Of100Campaigns() {
        int[] held = new int[4];
        for (int seed = 0; seed < 200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<BeamRun> runs = new ArrayList<>();
            for (double[] plan : PLAN) {
                double u = random.nextDouble();
                runs.add(run(
                        plan,
                        mean(plan) == 0 ? 0 : PoissonDistribution.of(mean(plan)).inverseCumulativeProbability(u)));
            }
            List<Parameter> fitted = parameters(WeibullFit.ofIons(runs));
            Arrays.setAll(
                    held,
                    i -> held[i]
                            + (fitted.get(i).low() <= TRUE[i]
                                            && TRUE[i] <= fitted.get(i).high()
                                    ? 1
                                    : 0));
        }
        System.out.println("Of 200 intervals, these hold onset, width, shape and saturation: " + Arrays.toString(held));
        assertThat(IntStream.of(held)).allSatisfy(count -> assertThat(count).isBetween(181, 198));
    }

    @Test
    void warnsWhenSaturationWasNeverReached() {
        WeibullFit fit = WeibullFit.ofIons(Arrays.stream(new double[] {2, 3, 4, 5, 6, 7})
                .mapToObj(let -> new double[] {let, 0, 1e6})
                .map(plan -> run(plan, Math.round(mean(plan))))
                .toList());
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("saturation was never reached"));
        assertThat(fit.saturation().high()).isInfinite();
        assertThat(fit.saturation().low()).isBetween(0.0, TRUE[3]);
    }

    @Test
    void warnsWhenEveryRunIsSaturated() {
        WeibullFit fit = WeibullFit.ofIons(IntStream.of(40, 50, 60, 70, 80)
                .mapToObj(let -> BeamRun.of(let, 1e6, 1000, 1000))
                .toList());
        assertThat(fit.saturation().value()).isCloseTo(1e-6, withinPercentage(0.1));
        assertThat(String.join("\n", fit.warnings())).contains("down the onset", "down the width", "down the shape");
    }

    @Test
    void clustersDoNotNarrowTheIntervalsIfTheirEventsAreGiven() {
        WeibullFit fit = WeibullFit.ofIons(Arrays.stream(PLAN)
                .map(plan -> new BeamRun(
                        plan[0], plan[3] == 0 ? plan[2] : 25 * plan[2], 25 * (long) plan[3], BITS, plan[1], (long)
                                plan[3]))
                .toList());
        assertIsThatOfTheDraw(fit);
    }

    @Test
    void scatterBeyondChanceWidensTheIntervals() {
        WeibullFit fit = WeibullFit.ofIons(Arrays.stream(PLAN)
                .map(plan -> run(new double[] {plan[0], plan[1], 400 * plan[2]}, 400 * (long) plan[3]))
                .toList());
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("scatter"));
        // As Poisson counts, these would give the saturation to 0.5% and miss the truth, which is 7% away.
        assertThat(fit.saturation().high() / fit.saturation().value()).isGreaterThan(1.04);
    }

    @Test
    void withNoUpsetsThereIsOnlyABound() {
        assertThatThrownBy(() -> WeibullFit.ofIons(List.of(BeamRun.of(5, 1e7, 0, 100), BeamRun.of(60, 1e7, 0, 100))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("below 3e-9 cm2/bit");
    }

    private Path table(String header, double letScale) throws IOException {
        StringBuilder text = new StringBuilder(header).append('\n');
        for (double[] plan : PLAN) {
            text.append("Kr," + plan[0] * letScale + "," + -plan[1] + "," + plan[2] + "," + (long) plan[3] + "\n");
        }
        return Entry.write(directory, text.toString());
    }

    @Test
    void aTableIsFittedByItselfOrInAScenario() throws IOException {
        Path file = table("Ion,LET (MeV cm2/g),Angle (deg),Fluence (ions/cm2),Errors", 1000);
        assertIsThatOfTheDraw(WeibullFit.read(file, OptionalLong.of(BITS)));
        Object runs = map("file", file, "bits", BITS);
        assertThat(Entry.read("ion", Entry.SRAM, "cross-section", runs, "let", 150, "flux", "1 /cm2/s")
                        .upsetsPerCellSecond())
                .isCloseTo(2.78844e-8, withinPercentage(0.05));
        assertThatThrownBy(() -> Entry.read("proton", Entry.SRAM, "cross-section", runs, "spectrum", "polar-800km"))
                .hasMessageContaining("these runs are of ions");
    }

    @Test
    void protonsAreNotCorrectedForTilt() throws IOException {
        WeibullFit fit = WeibullFit.read(table("beam,Energy (MeV),tilt,fluence,upsets", 1), OptionalLong.of(BITS));
        assertThat(fit.isOfProtons()).isTrue();
        assertThat(fit.runs().get(7).exposure()).isEqualTo(1e5 * BITS);
        assertThat(fit.warnings().get(0)).contains("tilts are ignored");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "LET,fluence,upsets;5,1e7,3|--bits",
                "LET,fluence,upsets,bits;5,1e7,2.5,8|not a whole number",
                "LET,fluence,upsets,bits;5,0,2,8|a fluence is",
                "LET,fluence,upsets,bits;5000,1,2,8|at most 150",
                "LET,fluence,upsets,bits,tilt;5,1,2,8,90|0 to 80",
                "LET,fluence,upsets,bits,tilt (rad);5,1,2,8,1|in degrees",
                "LET,fluence,upsets,bits,events;5,1,2,8,3|cannot come from",
                "LET eff,fluence,upsets,bits,tilt;5,1,2,8,45|corrected for tilt already",
                "LET,fluence (1e6 /cm2),upsets,bits;5,1,2,8|per cm2"
            })
    void aTableThatWouldMisleadIsRefused(String text, String cause) throws IOException {
        Path file = Entry.write(directory, text.replace(';', '\n'));
        assertThatThrownBy(() -> WeibullFit.read(file, OptionalLong.empty()))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(file.toString(), cause);
    }
}
