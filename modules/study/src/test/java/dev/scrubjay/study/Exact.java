package dev.scrubjay.study;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Failure probabilities for independent flips, from theory. Nothing here comes from the simulator. */
final class Exact {
    private Exact() {}

    /** The probability that over c of n bits are wrong after a time in which each takes this many flips on average. */
    static double tail(int n, int c, double flips) {
        double q = -Math.expm1(-2 * flips) / 2;
        double term = Math.pow(1 - q, n);
        double sum = 0;
        for (int k = 1; k <= n; k++) {
            term *= (n - k + 1.0) / k * q / (1 - q);
            sum += k > c ? term : 0;
        }
        return sum;
    }

    static double noScrub(long words, int n, int c, double rate, double mission) {
        return -Math.expm1(words * Math.log1p(-tail(n, c, rate * mission)));
    }

    /**
     * For any sweep in address order under any rate: multiplies over each word's gaps, in steps of time that hold all
     * changes of pace and rate. Over 512 words, even samples stand for them.
     *
     * @param pace sweeps in a unit of time, at a time
     */
    static double swept(
            long words, int n, int c, DoubleUnaryOperator rate, DoubleUnaryOperator pace, double step, double mission) {
        long samples = Math.min(words, 512);
        double log = 0;
        for (long i = 0; i < samples; i++) {
            double toNextVisit = (i + (samples == words ? 1 : 0.5)) / samples;
            double flips = 0;
            for (long k = 0; k < Math.round(mission / step); k++) {
                double rateNow = rate.applyAsDouble((k + 0.5) * step);
                double paceNow = pace.applyAsDouble((k + 0.5) * step);
                double left = step;
                while (left * paceNow >= toNextVisit) {
                    left -= toNextVisit / paceNow;
                    log += Math.log1p(-tail(n, c, flips + rateNow * toNextVisit / paceNow));
                    flips = 0;
                    toNextVisit = 1;
                }
                flips += rateNow * left;
                toNextVisit -= paceNow * left;
            }
            log += Math.log1p(-tail(n, c, flips));
        }
        return -Math.expm1(log * words / samples);
    }

    /** Multiplies over each word's first gap, whole periods and last gap. Over 4,096 words, even samples stand for them. */
    static double patrol(long words, int n, int c, double rate, double period, double mission) {
        long samples = Math.min(words, 4096);
        double log = 0;
        for (long i = 0; i < samples; i++) {
            double first = Math.min(mission, (i + (samples == words ? 1 : 0.5)) * period / samples);
            double whole = Math.floor((mission - first) / period);
            log += Math.log1p(-tail(n, c, rate * first))
                    + whole * Math.log1p(-tail(n, c, rate * period))
                    + Math.log1p(-tail(n, c, rate * (mission - first - whole * period)));
        }
        return -Math.expm1(log * words / samples);
    }

    /**
     * What comes to a word at random, as rates.
     *
     * @param mends reads that write a correction back, if at least {@code mendFrom} bits are wrong
     * @param reads reads that do not
     */
    record Touches(double mends, int mendFrom, double reads, double writes) {}

    static double random(long words, int n, int c, double rate, double period, double mission) {
        return touched(words, n, c, rate, new Touches(1 / period, 1, 0, 0), mission);
    }

    /** A Markov chain on a word's wrong bits, with one more state for a failed read. */
    static double touched(long words, int n, int c, double rate, Touches touches, double mission) {
        int failed = Math.min(n, c + 8) + 1;
        double fastest = n * rate + touches.mends + touches.reads + touches.writes;
        int squarings = Math.max(0, Math.getExponent(fastest * mission) + 1);
        double step = Math.scalb(mission, -squarings);
        // Uniformisation: every entry stays positive, so probabilities of 1e-20 keep their digits.
        double[][] jump = new double[failed + 1][failed + 1];
        for (int k = 0; k < failed; k++) {
            jump[k][k + 1] += (n - k) * rate / fastest;
            jump[k][Math.max(0, k - 1)] += k * rate / fastest;
            jump[k][k > c ? failed : k < touches.mendFrom ? k : 0] += touches.mends / fastest;
            jump[k][k > c ? failed : k] += touches.reads / fastest;
            jump[k][0] += touches.writes / fastest;
        }
        jump[failed][failed] = 1;
        double[][] power = new double[failed + 1][failed + 1];
        double[][] chain = new double[failed + 1][failed + 1];

        for (int k = 0; k <= failed; k++) {
            power[k][k] = 1;
        }
        double weight = Math.exp(-fastest * step);
        for (int j = 0; j < 40; weight *= fastest * step / ++j, power = times(power, jump)) {
            for (int from = 0; from <= failed; from++) {
                for (int to = 0; to <= failed; to++) {
                    chain[from][to] += weight * power[from][to];
                }
            }
        }
        double[][] whole = chain;
        for (int i = 0; i < squarings; i++) {
            whole = times(whole, whole);
        }
        return -Math.expm1(
                words * Math.log1p(-Arrays.stream(whole[0], c + 1, failed + 1).sum()));
    }

    private static double[][] times(double[][] a, double[][] b) {
        double[][] product = new double[a.length][a.length];
        for (int i = 0; i < a.length; i++) {
            for (int k = 0; k < a.length; k++) {
                for (int j = 0; j < a.length; j++) {
                    product[i][j] += a[i][k] * b[k][j];
                }
            }
        }
        return product;
    }

    static double of(String policy, long words, int n, int c, double rate, double period, double mission) {
        return switch (policy) {
            case "none" -> noScrub(words, n, c, rate, mission);
            case "patrol" -> patrol(words, n, c, rate, period, mission);
            default -> random(words, n, c, rate, period, mission);
        };
    }
}
