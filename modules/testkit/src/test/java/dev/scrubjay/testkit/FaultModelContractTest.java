package dev.scrubjay.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.environment.Environments;
import dev.scrubjay.fault.CellAgeing;
import dev.scrubjay.fault.DefectLaw;
import dev.scrubjay.fault.Drift;
import dev.scrubjay.fault.EnergySpectrum;
import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.HardFaults;
import dev.scrubjay.fault.HeavyIons;
import dev.scrubjay.fault.LetSpectrum;
import dev.scrubjay.fault.Protons;
import dev.scrubjay.fault.StrikeShape;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.fault.UpsetRegion;
import dev.scrubjay.fault.Weibull;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.MemoryBuilder;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class FaultModelContractTest {
    private static final Duration DAY = Duration.ofDays(1);
    private static final Strikes STRIKES = Strikes.atRate(0.01, DAY);
    private static final HardFaults STUCK = HardFaults.atRate(5, DAY, HardFaults.Extent.CELL);

    @Nested
    // snippet: model
    class ClusterContract extends FaultModelContract {
        @Override
        protected FaultModel model() {
            return Strikes.atRate(1e-3, Duration.ofDays(1)).withShape(StrikeShape.block(2, 2));
        }
    }
    // end snippet

    private static FaultModelContract contract(FaultModel model) {
        return contract(model, 1);
    }

    private static FaultModelContract contract(FaultModel model, int bitsPerCell) {
        return new FaultModelContract() {
            @Override
            protected FaultModel model() {
                return model;
            }

            @Override
            protected MemoryBuilder memory() {
                return super.memory().bitsPerCell(bitsPerCell);
            }
        };
    }

    @TestFactory
    Stream<DynamicNode> builtInModelsKeepTheContract() {
        return Stream.of(
                Contracts.testsOf("a flare", contract(STRIKES.in(Environments.solarEvent(DAY, DAY, 10)), 3)),
                Contracts.testsOf("an exact count", contract(Strikes.exactly(30, DAY))),
                Contracts.testsOf(
                        "ions",
                        contract(HeavyIons.of(Weibull.sram65nm(), UpsetRegion.sram65nm(), LetSpectrum.beam(20, 1e4)))),
                Contracts.testsOf(
                        "protons", contract(Protons.of(new Weibull(30, 10, 1, 1e-11), EnergySpectrum.beam(100, 1e8)))),
                Contracts.testsOf("stuck cells", contract(STUCK)),
                Contracts.testsOf(
                        "intermittent rows",
                        contract(HardFaults.exactly(2, HardFaults.Extent.ROW)
                                .spreadOver(DAY)
                                .intermittent(DAY, DAY))),
                Contracts.testsOf("drift", contract(Drift.phaseChange(3), 3)));
    }

    /** A right process that flips a bit about once a second, for a subclass to spoil. */
    private static class Flipper implements FaultProcess {
        final FaultContext context;
        long next;
        int fired;

        Flipper(FaultContext context) {
            this.context = context;
            next = gap();
        }

        long gap() {
            return context.random().nextLong(2_000_000_000L);
        }

        @Override
        public long nextNanos() {
            return next;
        }

        @Override
        public void fire() {
            context.faults().flipBits(fired++ % 64, 0);
            next += gap();
        }

        @Override
        public boolean rewind() {
            fired = 0;
            next = gap();
            return true;
        }

        @Override
        public void save(DataOutput out) throws IOException {
            out.writeLong(next);
            out.writeInt(fired);
        }

        @Override
        public void restore(DataInput in) throws IOException {
            next = in.readLong();
            fired = in.readInt();
        }
    }

    /** Starts another model's process, and says things about itself that a subclass chooses. */
    private static class Described implements FaultModel {
        private final FaultModel real;

        Described(FaultModel real) {
            this.real = real;
        }

        @Override
        public FaultProcess start(FaultContext context) {
            return real.start(context);
        }

        @Override
        public boolean startsAlike() {
            return true;
        }
    }

    @TestFactory
    DynamicNode aUsersModelKeepsTheContract() {
        return Contracts.testsOf("flipper", contract(new Described(Flipper::new)));
    }

    private static void assertFails(FaultModel model, Consumer<FaultModelContract> test, String bug) {
        assertThatThrownBy(() -> test.accept(contract(model)))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith(bug);
    }

    @Test
    void findsCallsThatBreakTheRules() {
        Consumer<FaultModelContract> test = FaultModelContract::eventsComeInOrderAndOnlyFromFire;
        assertFails(
                context -> new Flipper(context) {
                    @Override
                    public long nextNanos() {
                        return context.nowNanos() + gap();
                    }
                },
                test,
                "nextNanos has side effects");
        assertFails(
                context -> new Flipper(context) {
                    @Override
                    public void fire() {
                        super.fire();
                        next = gap();
                    }
                },
                test,
                "A fault is due in the past");
        assertFails(
                context -> new Flipper(context) {
                    @Override
                    public void fire() {
                        context.faults().flipBits(fired++, 0);
                        next += gap();
                    }
                },
                test,
                "fire throws");
        assertFails(
                context -> {
                    context.faults().flipBits(0, 0);
                    return new Flipper(context);
                },
                test,
                "start injects a fault");
        assertFails(
                context -> new Flipper(context) {
                    @Override
                    public boolean watchesWrites() {
                        return true;
                    }

                    @Override
                    public void written(long physicalWord, boolean byRefresh) {
                        context.faults().flipBits(physicalWord, 0);
                    }
                },
                test,
                "written injects a fault");
    }

    @Test
    void findsStateInTheWrongPlace() {
        Random ofTheModel = new Random(1);
        assertFails(
                context -> new Flipper(context) {
                    @Override
                    long gap() {
                        return ofTheModel.nextInt(1 << 30);
                    }
                },
                FaultModelContract::sameSeedGivesTheSameRun,
                "Two runs with one seed differ");
        FaultContext[] latest = new FaultContext[1];
        assertFails(
                context -> {
                    latest[0] = context;
                    return new Flipper(context) {
                        @Override
                        long gap() {
                            return latest[0].random().nextLong(1 << 30);
                        }
                    };
                },
                FaultModelContract::sameSeedGivesTheSameRun,
                "Two processes of one model share state");
        assertFails(
                context -> new Flipper(context) {
                    @Override
                    public void restore(DataInput in) throws IOException {
                        next = in.readLong();
                        in.readInt();
                    }
                },
                FaultModelContract::snapshotContinuesTheRun,
                "restore keeps state from after the snapshot");
        assertFails(
                new Described(context -> new Flipper(context) {
                    @Override
                    public boolean rewind() {
                        next = gap();
                        return true;
                    }
                }),
                FaultModelContract::rewindEqualsANewStart,
                "A rewound process differs");
    }

    private static FaultModel callingItself(Strikes description) {
        return new Described(STRIKES) {
            @Override
            public Optional<List<Strikes>> asStrikes(Layout layout) {
                return Optional.of(List.of(description));
            }
        };
    }

    /** Each side has 20,000 strikes in all, so the standard error of their ratio is 1%, and 10% is ten of those. */
    @Test
    void findsDescriptionsThatAreFalse() {
        Consumer<FaultModelContract> strikes = FaultModelContract::strikesDescribeTheProcess;
        assertFails(callingItself(Strikes.atRate(0.011, DAY)), strikes, "asStrikes does not describe");
        assertFails(
                callingItself(Strikes.atRate(0.005, DAY).withShape(StrikeShape.row(2))),
                strikes,
                "asStrikes does not describe");
        assertFails(
                new Described(STUCK) {
                    @Override
                    public Optional<List<DefectLaw>> asDefects(Layout layout) {
                        return STUCK.from(DAY.multipliedBy(5)).asDefects(layout);
                    }
                },
                FaultModelContract::defectsDescribeTheProcess,
                "asDefects does not describe");
        assertFails(
                new Described(STRIKES) {
                    @Override
                    public double expectedEvents(Layout layout, Duration time) {
                        return STRIKES.expectedEvents(layout, time) / layout.cellsPerWord();
                    }
                },
                FaultModelContract::expectedEventsIsAboutRight,
                "expectedEvents is far");
        FaultModel ageing = new Described(Drift.phaseChange(3)) {
            @Override
            public Optional<CellAgeing> asAgeing(Layout layout) {
                return Drift.phaseChange(3).withTrackingThresholds().asAgeing(layout);
            }
        };
        assertThatThrownBy(contract(ageing, 3)::ageingDescribesTheProcess)
                .hasMessageStartingWith("asAgeing does not describe");
    }

    @Test
    void refusesAModelThatDoesNothing() {
        assertThatThrownBy(contract(Strikes.atRate(1e-20, DAY))::sameSeedGivesTheSameRun)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("nothing would be tested");
    }
}
