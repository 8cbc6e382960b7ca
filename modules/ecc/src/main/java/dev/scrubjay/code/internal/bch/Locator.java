package dev.scrubjay.code.internal.bch;

import java.util.Arrays;

/**
 * The Berlekamp-Massey algorithm for a binary code, in which every second step has no discrepancy and is skipped. It
 * keeps scratch arrays, so it is for one thread.
 */
final class Locator {
    private final int[] current = new int[Bch.MAX_T + 1];
    private final int[] currentLogs = new int[Bch.MAX_T + 1];

    /** The polynomial as it was before its length last grew, and room for the next such copy. */
    private int[] earlierLogs = new int[Bch.MAX_T + 1];

    private int[] spare = new int[Bch.MAX_T + 1];

    /**
     * Finds the monic polynomial whose roots are α^e for each wrong exponent e, from the logarithms of the power sums.
     * Returns its degree and writes its lower coefficients into {@code polynomial}, or returns -1 for over t errors.
     */
    int find(LogTables field, int t, int[] sumLogs, int[] polynomial) {
        char[] exp = field.exp;
        char[] log = field.log;
        Arrays.fill(current, 1, t + 1, 0);
        Arrays.fill(currentLogs, 1, t + 1, field.logOfZero);
        current[0] = 1;
        currentLogs[0] = 0;
        earlierLogs[0] = 0;
        int errors = 0;
        int earlierErrors = 0;
        int earlierDiscrepancyLog = 0;
        int gap = 1;
        for (int step = 0; step < 2 * t; step += 2, gap += 2) {
            int discrepancy = 0;
            for (int i = 0; i <= errors; i++) {
                discrepancy ^= exp[currentLogs[i] + sumLogs[step + 1 - i]];
            }
            if (discrepancy == 0) {
                continue;
            }
            boolean grows = 2 * errors <= step;
            if (grows) {
                if (step + 1 - errors > t) {
                    return -1;
                }
                System.arraycopy(currentLogs, 0, spare, 0, errors + 1);
            }
            int[] earlier = earlierLogs;
            int factor = field.reduce(log[discrepancy] + field.order - earlierDiscrepancyLog);
            for (int i = 0; i <= earlierErrors; i++) {
                int coefficient = current[i + gap] ^ exp[factor + earlier[i]];
                current[i + gap] = coefficient;
                currentLogs[i + gap] = log[coefficient];
            }
            if (grows) {
                earlierLogs = spare;
                spare = earlier;
                earlierErrors = errors;
                earlierDiscrepancyLog = log[discrepancy];
                errors = step + 1 - errors;
                gap = 0;
            }
        }
        // The algorithm's polynomial has the roots' inverses, so its reverse has the roots.
        for (int i = 0; i < errors; i++) {
            polynomial[i] = current[errors - i];
        }
        return errors;
    }
}
