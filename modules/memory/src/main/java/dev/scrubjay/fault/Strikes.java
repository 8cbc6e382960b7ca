package dev.scrubjay.fault;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.snapshot.internal.Saved;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/** Particle strikes, uniform over all cells, check cells included. Immutable: each option returns a changed copy. */
public final class Strikes implements FaultModel {
    private final double perCellSecond;
    private final long count;
    private final long spanNanos;
    private final StrikeShape shape;
    private final LevelShift shift;
    private final Environment environment;

    private Strikes(
            double perCellSecond,
            long count,
            long spanNanos,
            StrikeShape shape,
            LevelShift shift,
            Environment environment) {
        this.perCellSecond = perCellSecond;
        this.count = count;
        this.spanNanos = spanNanos;
        this.shape = shape;
        this.shift = shift;
        this.environment = environment;
    }

    /** Returns a Poisson process of single-cell strikes, at so many strikes per cell in a time. */
    public static Strikes atRate(double strikesPerCell, Duration per) {
        if (!(strikesPerCell >= 0) || Double.isInfinite(strikesPerCell)) {
            throw new InputException("a strike rate must be zero or positive, not " + strikesPerCell);
        }
        double seconds = (double) Nanos.positive(per, "the time of a rate") / Nanos.SECOND;
        return new Strikes(
                strikesPerCell / seconds, -1, 0, StrikeShape.single(), LevelShift.oneLevel(), Environment.steady());
    }

    /** Returns exactly so many single-cell strikes, at uniform times from 0 to {@code within}. */
    public static Strikes exactly(long count, Duration within) {
        if (count < 0) {
            throw new InputException("a count of strikes must be zero or positive, not " + count);
        }
        return new Strikes(
                0,
                count,
                Nanos.positive(within, "the time of the strikes"),
                StrikeShape.single(),
                LevelShift.oneLevel(),
                Environment.steady());
    }

    /** Sets the footprints. The number of strikes stays, so larger ones upset more cells. */
    public Strikes withShape(StrikeShape newShape) {
        return new Strikes(perCellSecond, count, spanNanos, newShape, shift, environment);
    }

    /** Sets how multilevel cells move. */
    public Strikes withShift(LevelShift newShift) {
        return new Strikes(perCellSecond, count, spanNanos, shape, newShift, environment);
    }

    /** Multiplies the rate by an environment's factor. An exact count stays, and is spread in that proportion. */
    public Strikes in(Environment newEnvironment) {
        if (count > 0 && newEnvironment.exposureUntil(spanNanos) == 0) {
            throw new InputException(
                    "the environment's factor is 0 throughout, so the strikes have no time to fall in");
        }
        return new Strikes(perCellSecond, count, spanNanos, shape, shift, newEnvironment);
    }

    /** Returns the strikes per cell and second where the environment's factor is 1, unless the count is exact. */
    public OptionalDouble ratePerCellSecond() {
        return count < 0 ? OptionalDouble.of(perCellSecond) : OptionalDouble.empty();
    }

    /** Returns the footprints. */
    public StrikeShape shape() {
        return shape;
    }

    /** Returns how multilevel cells move. */
    public LevelShift shift() {
        return shift;
    }

    /** Returns how the rate varies. */
    public Environment environment() {
        return environment;
    }

    @Override
    public double expectedEvents(Layout layout, Duration time) {
        double exposure = environment.exposureUntil(Nanos.of(time));
        if (count < 0) {
            return perCellSecond * layout.cells() * exposure / Nanos.SECOND;
        }
        return count == 0 ? 0 : count * Math.min(1, exposure / environment.exposureUntil(spanNanos));
    }

    @Override
    public Optional<List<Strikes>> asStrikes(Layout layout) {
        return count < 0 ? Optional.of(List.of(this)) : Optional.empty();
    }

    @Override
    public boolean startsAlike() {
        return true;
    }

    @Override
    public FaultProcess start(FaultContext context) {
        return new Arrivals(context);
    }

    /** Steps through exposure rather than time, so that a varying rate costs nothing more. */
    private final class Arrivals implements FaultProcess {
        private final FaultContext context;
        private final RandomGenerator random;
        private final double meanGap;
        private double exposure;
        private long left;
        private long next;

        Arrivals(FaultContext context) {
            this.context = context;
            this.random = context.random();
            this.meanGap = Nanos.SECOND / (perCellSecond * context.layout().cells());
            rewind();
        }

        @Override
        public boolean rewind() {
            exposure = 0;
            left = count;
            draw();
            return true;
        }

        private void draw() {
            if (count < 0 && perCellSecond > 0) {
                exposure += random.nextExponential() * meanGap;
                next = environment.nanosAtExposure(exposure);
            } else if (left > 0) {
                // The least of n uniform values on what remains takes the share 1 - exp(-E/n) of it.
                double remaining = environment.exposureUntil(spanNanos) - exposure;
                exposure -= remaining * StrictMath.expm1(-random.nextExponential() / left--);
                next = Math.min(spanNanos, environment.nanosAtExposure(exposure));
            } else {
                next = NEVER;
            }
        }

        @Override
        public long nextNanos() {
            return next;
        }

        @Override
        public void fire() {
            context.faults().strikeAnywhere(shape, shift, random);
            draw();
            // Rounding must not put a strike before the last.
            next = Math.max(next, context.nowNanos());
        }

        @Override
        public String identity() {
            return "strikes "
                    + (count < 0 ? Saved.number(perCellSecond) + " /cell/s" : count + " in " + spanNanos + " ns") + ", "
                    + shape + ", " + shift + ", " + environment;
        }

        @Override
        public void save(DataOutput out) throws IOException {
            out.writeDouble(exposure);
            Saved.write(out, new long[] {left, next});
        }

        @Override
        public void restore(DataInput in) throws IOException {
            exposure = in.readDouble();
            left = in.readLong();
            next = in.readLong();
        }
    }
}
