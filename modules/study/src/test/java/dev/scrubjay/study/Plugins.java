package dev.scrubjay.study;

import dev.scrubjay.code.Code;
import dev.scrubjay.controller.CellPort;
import dev.scrubjay.controller.Controller;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.controller.ControllerProvider;
import dev.scrubjay.controller.StandardController;
import dev.scrubjay.fault.FaultContext;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProcess;
import dev.scrubjay.fault.FaultProvider;
import dev.scrubjay.fault.Footprint;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.layout.Cell;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.scrub.ScrubContext;
import dev.scrubjay.scrub.ScrubPolicies;
import dev.scrubjay.scrub.ScrubPolicy;
import dev.scrubjay.scrub.ScrubPolicyProvider;
import dev.scrubjay.scrub.ScrubSchedule;
import dev.scrubjay.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.LongUnaryOperator;

/** Users' plug-ins, right and wrong. The policies use nothing that release 1 lacked. */
public final class Plugins {
    private Plugins() {}

    /** Runs a study with these plug-ins in sight. */
    static PointResult run(String yaml, Object... values) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {Plugins.class.getResource("/plugins/")}, before)) {
            thread.setContextClassLoader(loader);
            return Studies.run(yaml, values);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    /** A policy of a period, given by when it next visits a word. */
    private abstract static class Policy implements ScrubPolicyProvider {
        abstract LongUnaryOperator visits(ScrubContext context, Duration period);

        @Override
        public ScrubPolicy configure(Settings settings, Scope scope) {
            Duration period = settings.duration("period");
            return context -> {
                LongUnaryOperator visits = visits(context, period);
                return new ScrubSchedule() {
                    @Override
                    public long nextVisitNanos(long word) {
                        return visits.applyAsLong(word);
                    }

                    @Override
                    public long visits() {
                        return (long) ((double) context.words() * context.nowNanos() / period.toNanos());
                    }

                    @Override
                    public long periodNanos() {
                        return period.toNanos();
                    }
                };
            };
        }
    }

    /** Only forwards to the built-in patrol. */
    public static final class ForwardingPatrol extends Policy {
        @Override
        public String name() {
            return "forwarding";
        }

        @Override
        LongUnaryOperator visits(ScrubContext context, Duration period) {
            return ScrubPolicies.patrol(period).start(context)::nextVisitNanos;
        }
    }

    /** Visits at random without saying so. */
    public static final class OwnRandom extends Policy {
        @Override
        public String name() {
            return "own-random";
        }

        @Override
        LongUnaryOperator visits(ScrubContext context, Duration period) {
            return word -> context.nowNanos() + 1 + (long) (context.random().nextExponential() * period.toNanos());
        }
    }

    /** A patrol that never reaches the last word. */
    public static final class Forgetful extends Policy {
        @Override
        public String name() {
            return "forgetful";
        }

        @Override
        LongUnaryOperator visits(ScrubContext context, Duration period) {
            ScrubSchedule patrol = ScrubPolicies.patrol(period).start(context);
            return word -> word == context.words() - 1 ? ScrubSchedule.NEVER : patrol.nextVisitNanos(word);
        }
    }

    /** The standard controller behind a port that spoils what a visit writes. It says that it is memoryless. */
    private abstract static class Spoilt implements ControllerProvider {
        /** Returns what to do with each codeword that one controller's visits write back. */
        abstract BiConsumer<Long, long[]> writeBack(Code code, CellPort cells);

        @Override
        public ControllerFactory configure(Settings settings) {
            return (code, cells, errors) -> {
                BiConsumer<Long, long[]> writeBack = writeBack(code, cells);
                boolean[] visiting = {false};
                Controller standard = StandardController.defaults()
                        .create(
                                code,
                                new CellPort() {
                                    @Override
                                    public void read(long word, long[] codeword) {
                                        cells.read(word, codeword);
                                    }

                                    @Override
                                    public void write(long word, long[] codeword) {
                                        (visiting[0] ? writeBack : (BiConsumer<Long, long[]>) cells::write)
                                                .accept(word, codeword);
                                    }

                                    @Override
                                    public boolean replaceWithSpare(long word) {
                                        return false;
                                    }
                                },
                                errors);
                return (Controller) Proxy.newProxyInstance(
                        Controller.class.getClassLoader(),
                        new Class<?>[] {Controller.class},
                        (self, method, arguments) -> {
                            visiting[0] = method.getName().equals("finishScrub");
                            try {
                                return method.invoke(standard, arguments);
                            } catch (InvocationTargetException e) {
                                throw e.getCause();
                            }
                        });
            };
        }
    }

    /** Drops every write-back of a visit. */
    public static final class NeverWritesBack extends Spoilt {
        @Override
        public String name() {
            return "never-writes-back";
        }

        @Override
        BiConsumer<Long, long[]> writeBack(Code code, CellPort cells) {
            return (word, codeword) -> {};
        }
    }

    /** Writes back a valid codeword of wrong data, in every fourth word. */
    public static final class WritesBackWrong extends Spoilt {
        @Override
        public String name() {
            return "writes-back-wrong";
        }

        @Override
        BiConsumer<Long, long[]> writeBack(Code code, CellPort cells) {
            long[] data = code.newData();
            return (word, codeword) -> {
                code.decode(codeword, data);
                data[0] ^= word % 4 == 0 ? 1 : 0;
                code.encode(data, codeword);
                cells.write(word, codeword);
            };
        }
    }

    /** Writes each word back only once, which takes a memory that it says it has not. */
    public static final class TiresSecretly extends Spoilt {
        @Override
        public String name() {
            return "tires";
        }

        @Override
        BiConsumer<Long, long[]> writeBack(Code code, CellPort cells) {
            Set<Long> done = new HashSet<>();
            return (word, codeword) -> {
                if (done.add(word)) {
                    cells.write(word, codeword);
                }
            };
        }
    }

    /** Flips single bits at {@code rate} a cell and day by a process of its own, and says that it is {@code claimed} times that. */
    public static final class OwnFlips implements FaultProvider {
        @Override
        public String name() {
            return "own-flips";
        }

        @Override
        public List<FaultModel> configure(Settings settings, Scope scope) {
            double rate = settings.number("rate", 0, 1);
            double claimed = settings.number("claimed", 0, 1e6, 1);
            return List.of(new FaultModel() {
                @Override
                public Optional<List<Strikes>> asStrikes(Layout layout) {
                    return Optional.of(List.of(Strikes.atRate(claimed * rate, Duration.ofDays(1))));
                }

                @Override
                public double expectedEvents(Layout layout, Duration time) {
                    return rate * layout.cells() * time.toSeconds() / 86_400;
                }

                @Override
                public FaultProcess start(FaultContext context) {
                    return new Flips(context, 86_400e9 / rate / context.layout().cells());
                }
            });
        }
    }

    private static final class Flips implements FaultProcess {
        private final FaultContext context;
        private final double meanNanos;
        private double next;

        Flips(FaultContext context, double meanNanos) {
            this.context = context;
            this.meanNanos = meanNanos;
            next = meanNanos * context.random().nextExponential();
        }

        @Override
        public long nextNanos() {
            return (long) Math.ceil(next);
        }

        @Override
        public void fire() {
            Layout layout = context.layout();
            Cell cell = layout.cellOf(
                    context.random().nextLong(layout.words()), context.random().nextInt(layout.cellsPerWord()));
            context.faults()
                    .strike(cell, Footprint.block(1, 1), context.random().nextBoolean() ? 1 : -1);
            next += meanNanos * context.random().nextExponential();
        }
    }
}
