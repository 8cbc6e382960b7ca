package dev.scrubjay.memory.internal.spi.random;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * SplitMix64 (Steele, Lea and Flood, 2014), with a state that can be set at no cost, as a new trial needs. The
 * methods overridden here give the same numbers on every JDK; those inherited from the JDK need not.
 */
public final class RandomStream implements RandomGenerator {
    private static final long GAMMA = 0x9E3779B97F4A7C15L;

    private final UniformRandomProvider source = this::nextLong;
    private final ZigguratSampler.Exponential exponential = ZigguratSampler.Exponential.of(source);
    private final ZigguratSampler.NormalizedGaussian gaussian = ZigguratSampler.NormalizedGaussian.of(source);
    private long state;

    public RandomStream(long state) {
        this.state = state;
    }

    /** Returns the seed of the {@code n}th child of a seed. Children are as unrelated as two random numbers. */
    public static long child(long seed, long n) {
        return at(at(seed, 0), n);
    }

    /** Returns the {@code n}th number of the stream that starts from a state, without stepping through the others. */
    public static long at(long state, long n) {
        return mix(state + (n + 1) * GAMMA);
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    public long state() {
        return state;
    }

    public void restart(long state) {
        this.state = state;
    }

    @Override
    public long nextLong() {
        state += GAMMA;
        return mix(state);
    }

    @Override
    public long nextLong(long bound) {
        if (bound <= 0 || bound >= 1L << 62) {
            return source.nextLong(bound);
        }
        // Lemire (2019) on 63 bits: the product's high part is uniform once low parts under 2^63 mod bound are refused.
        while (true) {
            long bits = nextLong() >>> 1;
            long low = bits * bound & Long.MAX_VALUE;
            if (low >= bound || low >= (Long.MAX_VALUE % bound + 1) % bound) {
                return Math.multiplyHigh(bits, bound << 1);
            }
        }
    }

    @Override
    public int nextInt(int bound) {
        return (int) nextLong(bound);
    }

    @Override
    public boolean nextBoolean() {
        return nextLong() < 0;
    }

    @Override
    public double nextDouble() {
        return (nextLong() >>> 11) * 0x1p-53;
    }

    @Override
    public double nextExponential() {
        return exponential.sample();
    }

    @Override
    public double nextGaussian() {
        return gaussian.sample();
    }

    /** Draws a Poisson count. Above a mean of 10^9 it is a rounded normal, whose skew is off by under 10^-4. */
    public static long poisson(RandomGenerator random, double mean) {
        if (mean > 1e9) {
            return Math.round(mean + Math.sqrt(mean) * random.nextGaussian());
        } else if (mean > 30) {
            return PoissonSampler.of(random::nextLong, mean).sample();
        }
        long count = 0;
        for (double sum = random.nextExponential(); sum < mean; sum += random.nextExponential()) {
            count++;
        }
        return count;
    }
}
