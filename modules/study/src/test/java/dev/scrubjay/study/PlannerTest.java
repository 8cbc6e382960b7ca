package dev.scrubjay.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlannerTest {
    private static final String MEMORY = """
            memory: {words: 65536, code: 'hamming:32'}
            faults: {type: strike, rate: 1e-7 /cell/day}
            mission: 1000 d
            """;

    @Test
    void findsTheLongestPeriodWhoseUpperBoundMeetsTheBudget() {
        Plan plan = Study.of(Studies.scenario(MEMORY + "sweep: {scrub.period: [1 h, 1 d]}"))
                .plan(Budget.ofProbability(1e-5))
                .get(0);
        double exact =
                Exact.patrol(65_536, 38, 1, 1e-7, plan.period().orElseThrow().toNanos() / 86_400e9, 1000);
        assertThat(plan.result().failure().high()).isLessThanOrEqualTo(1e-5);
        // The bound lies up to 5% above the estimate, whose error is within 10% (4 sigma), and the search ends within
        // 3%.
        assertThat(exact).isBetween(1e-5 / 1.05 / 1.1 / 1.03, 1e-5 * 1.05);
    }

    @Test
    void ranksByCostAndSaysWhyAPointCannotWork() {
        List<Plan> plans = Study.of(Studies.scenario(MEMORY.replace("/cell/day", "/cell/day, shape: 'row:2'")
                        + "sweep: {memory: [{words: 4096, code: 'hamming:32'}, {words: 4096, code: 'bch:32,t=3', interleave: 2},"
                        + " {words: 4096, code: 'hamming:32', interleave: 2}]}"))
                .plan(Budget.ofFit(10));
        assertThat(plans).extracting(Plan::feasible).containsExactly(true, true, false);
        assertThat(plans)
                .extracting(plan -> plan.result().cost().storageOverhead())
                .containsExactly(6 / 32.0, 18 / 32.0, 6 / 32.0);
        assertThat(plans.get(1).period()).contains(Duration.ofDays(1000));
        assertThat(plans.get(2).reason()).contains("Single strikes defeat the code");
        assertThat(plans.get(2).period()).isEmpty();
    }

    @Test
    void doesNotClaimWhatTooFewTrialsCannotShow() {
        Plan plan = Study.of(Studies.scenario(MEMORY + "trials: 100"))
                .plan(Budget.ofProbability(1e-5))
                .get(0);
        assertThat(plan.feasible()).isFalse();
        assertThat(plan.reason()).contains("cannot be shown");
    }

    @Test
    void claimsNoPeriodThatThePolicyIgnoresNorMoreBandwidthThanIsAllowed() {
        // 65,536 reads of 10 ns every 10 ms.
        Study study = Study.of(Studies.scenario(MEMORY
                + "trials: 50\nenvironment: saa\nscrub: {policy: scheduled, periods: {saa: 10 ms, quiet: 10 ms}}"));
        Plan plan = study.plan(Budget.ofProbability(0.5)).get(0);
        assertThat(plan.feasible()).isTrue();
        assertThat(plan.period()).isEmpty();
        Plan limited =
                study.plan(Budget.ofProbability(0.5).withBandwidthShare(0.01)).get(0);
        assertThat(limited.feasible()).isFalse();
        assertThat(limited.reason()).contains("6.554%");
    }

    @Test
    void aFitIsOneFailureInABillionHours() {
        assertThat(Budget.ofFit(1000).probabilityOver(Duration.ofHours(100_000)))
                .isCloseTo(1 - Math.exp(-0.1), within(1e-15));
    }
}
