package dev.scrubjay.testkit;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.scrub.ScrubContext;
import dev.scrubjay.scrub.ScrubPolicies;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubSchedule;
import java.io.DataInput;
import java.io.DataOutput;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ScrubPolicyContractTest {
    private static final long STEP = 1000;

    private static ScrubPolicyContract contractOf(ScrubPolicy policy) {
        return new ScrubPolicyContract() {
            @Override
            protected ScrubPolicy policy() {
                return policy;
            }
        };
    }

    private static Map<String, ScrubPolicy> builtIn() {
        List<Environment.Phase> phases = List.of(
                new Environment.Phase("quiet", ofMinutes(70), 1),
                new Environment.Phase("belt", ofMinutes(13), 100),
                new Environment.Phase("eclipse", ofMinutes(17), 1));
        Map<String, Duration> periods = Map.of("quiet", ofHours(1), "belt", ofMinutes(7));
        Map<String, ScrubPolicy> policies = new TreeMap<>();
        policies.put("none", ScrubPolicies.none());
        policies.put("patrol", ScrubPolicies.patrol(ofHours(1)));
        policies.put("patrol at 1 ns a word", ScrubPolicies.patrol(Duration.ofNanos(37)));
        policies.put("patrol once a year", ScrubPolicies.patrol(Duration.ofDays(365)));
        policies.put("refresh", ScrubPolicies.refresh(ofHours(1)));
        policies.put("random", ScrubPolicies.random(ofHours(1)));
        policies.put("adaptive", ScrubPolicies.adaptive(ofMinutes(5), ofHours(1), ofMinutes(30), 0.5));
        policies.put("scheduled", ScrubPolicies.scheduled(Environment.repeating(phases), periods));
        policies.put("scheduled once", ScrubPolicies.scheduled(Environment.once(phases), periods));
        policies.put("idle", ScrubPolicies.idle(Duration.ofNanos(1), 0.5, Duration.ofNanos(500)));
        return policies;
    }

    @TestFactory
    Stream<DynamicNode> builtInPoliciesKeepTheContract() {
        return builtIn().entrySet().stream()
                .map(entry -> Contracts.testsOf(entry.getKey(), contractOf(entry.getValue())));
    }

    @Test
    void everyBuiltInPolicyIsCovered() {
        assertThat(builtIn().keySet())
                .containsAll(Arrays.stream(ScrubPolicies.class.getDeclaredMethods())
                        .filter(method -> Modifier.isPublic(method.getModifiers()))
                        .map(Method::getName)
                        .toList());
    }

    /** A right schedule, for a subclass to spoil: one visit each microsecond, from the last word down. */
    private static class Downward implements ScrubSchedule {
        final ScrubContext context;

        Downward(ScrubContext context) {
            this.context = context;
        }

        long sweepNanos() {
            return STEP * context.words();
        }

        @Override
        public long nextVisitNanos(long word) {
            long first = (context.words() - word) * STEP;
            return first + (Math.floorDiv(context.nowNanos() - first, sweepNanos()) + 1) * sweepNanos();
        }

        @Override
        public long visits() {
            return context.nowNanos() / STEP;
        }

        @Override
        public long periodNanos() {
            return sweepNanos();
        }

        @Override
        public boolean hasSteadyPeriod() {
            return true;
        }
    }

    @TestFactory
    DynamicNode anotherOrderKeepsTheContract() {
        return Contracts.testsOf("downward", contractOf(Downward::new));
    }

    private static void assertFails(ScrubPolicy policy, Consumer<ScrubPolicyContract> test, String bug) {
        assertThatThrownBy(() -> test.accept(contractOf(policy)))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith(bug)
                .hasMessageContaining("seed 1");
    }

    @Test
    void findsAVisitAtThePresent() {
        assertFails(
                context -> new Downward(context) {
                    @Override
                    public long nextVisitNanos(long word) {
                        long next = super.nextVisitNanos(word);
                        return next - sweepNanos() == context.nowNanos() ? context.nowNanos() : next;
                    }
                },
                ScrubPolicyContract::visitsLieAheadAndStayPut,
                "The next visit is not strictly after the present");
    }

    @Test
    void findsAPeriodCountedFromTheQuestion() {
        ScrubPolicy policy = context -> new Downward(context) {
            @Override
            public long nextVisitNanos(long word) {
                return context.nowNanos() + sweepNanos();
            }
        };
        assertFails(
                policy,
                ScrubPolicyContract::skippingEqualsVisitingEveryWord,
                "Skipping clean words changes when a word is visited");
        assertFails(
                policy, ScrubPolicyContract::visitsLieAheadAndStayPut, "A visit moves without a call of reschedule()");
    }

    /** With uniform gaps of mean T, a word that is hit waits 2T/3 on average, and a new draw waits T. */
    @Test
    void findsRandomGapsThatHaveAMemory() {
        assertFails(
                context -> new Downward(context) {
                    @Override
                    public long nextVisitNanos(long word) {
                        return context.nowNanos() + 1 + context.random().nextLong(2 * sweepNanos());
                    }
                },
                ScrubPolicyContract::skippingEqualsVisitingEveryWord,
                "Skipping clean words changes when a word is visited");
    }

    @Test
    void findsACountOneNanosecondLate() {
        assertFails(
                context -> new Downward(context) {
                    @Override
                    public long visits() {
                        return (context.nowNanos() - 1) / STEP;
                    }
                },
                ScrubPolicyContract::countAgreesWithVisitTimes,
                "visits() does not count the visits that nextVisitNanos gives");
    }

    @Test
    void findsSkippedVisitsLeftUncounted() {
        assertFails(
                context -> new Downward(context) {
                    @Override
                    public long visits() {
                        return context.visitsMade();
                    }
                },
                ScrubPolicyContract::skippingEqualsVisitingEveryWord,
                "Skipping clean words changes the count of visits");
    }

    @Test
    void findsAWrongPeriod() {
        assertFails(
                context -> new Downward(context) {
                    @Override
                    public long periodNanos() {
                        return 2 * sweepNanos();
                    }
                },
                ScrubPolicyContract::steadyPeriodIsTheRealOne,
                "periodNanos() is not the mean time between visits");
    }

    @Test
    void findsASetterThatDoesNothing() {
        assertFails(
                context -> new Downward(context) {
                    @Override
                    public void setPeriodNanos(long periodNanos) {}
                },
                ScrubPolicyContract::periodCanBeSetMidway,
                "Setting the period does not change the pace to it");
    }

    @Test
    void findsARefreshOutOfOrder() {
        assertFails(
                context -> new Downward(context) {
                    @Override
                    public boolean refreshes() {
                        return true;
                    }
                },
                ScrubPolicyContract::refreshGoesInAddressOrder,
                "refreshes() is true, but the visits are not in address order");
    }

    @Test
    void findsAStreamOfThePolicysOwn() {
        Random own = new Random(1);
        assertFails(
                context -> new Downward(context) {
                    @Override
                    public long nextVisitNanos(long word) {
                        return context.nowNanos() + 1 + (long) (own.nextExponential() * sweepNanos());
                    }
                },
                ScrubPolicyContract::sameSeedGivesTheSameRun,
                "Two runs with one seed differ");
    }

    @Test
    void findsAStartingWordThatIsNotSaved() {
        assertFails(
                context -> new Downward(context) {
                    private final long start = context.random().nextLong(context.words());

                    @Override
                    public long nextVisitNanos(long word) {
                        return super.nextVisitNanos((word + start) % context.words());
                    }

                    @Override
                    public void save(DataOutput out) {}

                    @Override
                    public void restore(DataInput in) {}
                },
                ScrubPolicyContract::snapshotContinuesTheRun,
                "A snapshot loses some of the schedule's state");
    }

    @Test
    void findsAWakeUpThatNeverMovesOn() {
        assertFails(
                context -> new Downward(context) {
                    @Override
                    public long nextWakeNanos() {
                        return STEP;
                    }
                },
                ScrubPolicyContract::visitsLieAheadAndStayPut,
                "wake() does not move the next wake-up on");
    }
}
