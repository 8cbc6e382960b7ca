package dev.scrubjay.cli.internal;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.CodeFamily;
import dev.scrubjay.code.CodeParameters;
import dev.scrubjay.code.Status;
import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.FaultProvider;
import dev.scrubjay.fault.LevelShift;
import dev.scrubjay.fault.StrikeShape;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.MemorySpec;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubPolicyProvider;
import dev.scrubjay.scrub.ScrubSchedule;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import dev.scrubjay.workload.Access;
import dev.scrubjay.workload.AccessStream;
import dev.scrubjay.workload.Workload;
import dev.scrubjay.workload.WorkloadProvider;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** The plug-ins of docs/extending.md, which {@link ScenarioPluginTest} runs. */
public final class Examples {
    private Examples() {}

    // snippet: code
    /** One bit, stored three times. */
    public static final class Thrice implements CodeFamily, Code {
        @Override
        public String name() {
            return "thrice";
        }

        @Override
        public Code create(CodeParameters parameters) {
            parameters.dataBits();
            return this;
        }

        @Override
        public int dataBits() {
            return 1;
        }

        @Override
        public int codewordBits() {
            return 3;
        }

        @Override
        public int correctsSymbols() {
            return 1;
        }

        @Override
        public void encode(long[] data, long[] codeword) {
            codeword[0] = 7 * (data[0] & 1);
        }

        @Override
        public Status decode(long[] codeword, long[] data) {
            data[0] = Long.bitCount(codeword[0] & 7) / 2;
            return syndrome(codeword) == 0 ? Status.CLEAN : Status.CORRECTED;
        }

        @Override
        public void extract(long[] codeword, long[] data) {
            data[0] = codeword[0] & 1;
        }

        @Override
        public long syndrome(long[] codeword) {
            return (codeword[0] ^ codeword[0] >>> 1) & 3;
        }
    }
    // end snippet

    // snippet: policy
    /** Visits all words at once, every so often. */
    public static final class Burst implements ScrubPolicyProvider {
        @Override
        public String name() {
            return "burst";
        }

        @Override
        public Optional<List<Key>> declaredKeys() {
            return Optional.of(List.of(
                    Key.time("every", "The time between bursts.").required().planned()));
        }

        @Override
        public ScrubPolicy configure(Settings settings, Scope scope) {
            long every = settings.duration("every").toNanos();
            return context -> new ScrubSchedule() {
                @Override
                public long nextVisitNanos(long word) {
                    return (context.nowNanos() / every + 1) * every;
                }

                @Override
                public long visits() {
                    return context.nowNanos() / every * context.words();
                }

                @Override
                public long periodNanos() {
                    return every;
                }
            };
        }
    }
    // end snippet

    // snippet: fault
    /** Alpha particles from the package, each of which upsets one cell. */
    public static final class Alphas implements FaultProvider {
        @Override
        public String name() {
            return "alphas";
        }

        @Override
        public Optional<List<Key>> declaredKeys() {
            return Optional.of(List.of(Key.time("mean-gap", "The mean time between two in the whole memory.")
                    .required()));
        }

        @Override
        public List<FaultModel> configure(Settings settings, Scope scope) {
            return List.of(new AlphaModel(settings.duration("mean-gap")));
        }
    }

    record AlphaModel(Duration meanGap) implements FaultModel {
        @Override
        public FaultProcess start(FaultContext context) {
            return new FaultProcess() {
                private long next = draw();

                private long draw() {
                    double gap = context.random().nextExponential() * meanGap.toNanos();
                    return gap < NEVER - context.nowNanos() ? context.nowNanos() + (long) gap : NEVER;
                }

                @Override
                public long nextNanos() {
                    return next;
                }

                @Override
                public void fire() {
                    context.faults().strikeAnywhere(StrikeShape.single(), LevelShift.oneLevel(), context.random());
                    next = draw();
                }
            };
        }

        @Override
        public double expectedEvents(Layout layout, Duration time) {
            return (double) time.toNanos() / meanGap.toNanos();
        }

        @Override
        public Optional<List<Strikes>> asStrikes(Layout layout) {
            return Optional.of(List.of(Strikes.atRate(1.0 / layout.cells(), meanGap)));
        }
    }
    // end snippet

    // snippet: workload
    /** Reads one word after another, round and round. */
    public static final class Scan implements WorkloadProvider {
        @Override
        public String name() {
            return "scan";
        }

        @Override
        public Optional<List<Key>> declaredKeys() {
            return Optional.of(
                    List.of(Key.time("interval", "The time between reads.").withDefault("1 s")));
        }

        @Override
        public Workload configure(Settings settings, MemorySpec memory) {
            return new ScanWorkload(
                    settings.duration("interval", Duration.ofSeconds(1)).toNanos(), memory.words());
        }
    }

    record ScanWorkload(long interval, long words) implements Workload {
        @Override
        public AccessStream start(RandomGenerator random, boolean writesOnly) {
            return new AccessStream() {
                private long reads;

                @Override
                public boolean next() {
                    return ++reads < Long.MAX_VALUE / interval;
                }

                @Override
                public long nanos() {
                    return reads * interval;
                }

                @Override
                public long word() {
                    return (reads - 1) % words;
                }

                @Override
                public Access access() {
                    return Access.READ;
                }
            };
        }

        @Override
        public double expectedReads(long nanos) {
            return (double) nanos / interval;
        }

        @Override
        public double expectedWrites(long nanos) {
            return 0;
        }
    }
    // end snippet
}
