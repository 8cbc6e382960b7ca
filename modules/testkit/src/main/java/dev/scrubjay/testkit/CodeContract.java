package dev.scrubjay.testkit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.testkit.internal.code.CapabilityChecks;
import dev.scrubjay.testkit.internal.code.CodeChecks;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The tests that every {@link Code} should pass. Extend this class and write {@link #code()}. A code is taken to correct
 * any one bit, unless the other protected methods declare more or less.
 *
 * <p>The first line of a failure names the bug. A test that does not apply is skipped with its reason. Later releases
 * may add tests.
 */
public abstract class CodeContract {
    /** For subclasses. */
    protected CodeContract() {}

    /** Returns the code under test. */
    protected abstract Code code();

    /** Returns up to how many flipped bits are always corrected. The default is 1. */
    protected int correctsBits() {
        return 1;
    }

    /** Returns up to how many flipped bits never give wrong data unflagged. The default is {@link #correctsBits()}. */
    protected int detectsBits() {
        return correctsBits();
    }

    /** Returns further errors that are always corrected, such as {@link ErrorPattern#inOneCell}. By default, none. */
    protected Stream<ErrorPattern> alsoCorrects() {
        return Stream.empty();
    }

    /** Returns further errors that never give wrong data unflagged. By default, none. */
    protected Stream<ErrorPattern> alsoDetects() {
        return Stream.empty();
    }

    /**
     * Returns how many errors of one weight are tried: all up to this number, else a sample. The default is 100,000.
     * For over 512 data bits it is less, so that all weights together take seconds, and at least 50.
     */
    protected int patternsPerWeight() {
        Code code = code();
        return code.dataBits() <= Code.MAX_DATA_BITS
                ? 100_000
                : Math.max(50, 50_000_000 / code.codewordBits() / Math.max(1, detectsBits()));
    }

    /** Returns the seed of the data and the samples. The default is 1. */
    protected long seed() {
        return 1;
    }

    private CodeChecks checks() {
        return new CodeChecks(code(), seed());
    }

    private long handles(int fewestBits, int mostBits, Stream<ErrorPattern> further, boolean flaggingIsEnough) {
        if (correctsBits() < 0 || detectsBits() < correctsBits() || patternsPerWeight() < 1) {
            throw new IllegalArgumentException(
                    "correctsBits() must be from 0 to detectsBits(), and patternsPerWeight() at least 1; they are "
                            + correctsBits() + ", " + detectsBits() + " and " + patternsPerWeight());
        }
        CodeChecks checks = checks();
        return checks.handles(checks.errors(fewestBits, mostBits, patternsPerWeight()), flaggingIsEnough)
                + checks.handles(further.map(ErrorPattern::toArray), flaggingIsEnough);
    }

    /** The widths fit together, and the decoder ignores just the positions that they leave unused. */
    @Test
    public void widthsDescribeTheCodeword() {
        checks().description();
    }

    /** A codeword is clean, and both decode and extract give its data. */
    @Test
    public void dataSurvivesTheRoundTrip() {
        checks().roundTrip();
    }

    /** Inputs are left alone and their spare bits ignored; outputs are overwritten and their spare bits zero. */
    @Test
    public void arraysAreUsedAsDocumented() {
        checks().arrays();
    }

    /** The syndrome is zero exactly for a clean word, and only a corrected word's data differs from what was read. */
    @Test
    public void verdictAgreesWithSyndromeAndData() {
        checks().verdicts();
    }

    /** The errors of {@link #correctsBits()} and {@link #alsoCorrects()} give the right data, unflagged. */
    @Test
    public void correctsWhatItPromises() {
        assumeTrue(handles(1, correctsBits(), alsoCorrects(), false) > 0, "no correction is declared");
    }

    /** The errors of {@link #detectsBits()} and {@link #alsoDetects()} are flagged or give the right data. */
    @Test
    public void detectsWhatItPromises() {
        assumeTrue(
                handles(correctsBits() + 1, detectsBits(), alsoDetects(), true) > 0,
                "no detection beyond correction is declared");
    }

    /** If the code states its strength in symbols, errors up to that are corrected or detected. Studies rely on it. */
    @Test
    public void statedStrengthHolds() {
        new CapabilityChecks(code(), seed()).strength();
    }

    /** If there is a {@link Code#checkFunction()}, it gives what encode does. */
    @Test
    public void checkFunctionAgreesWithEncode() {
        new CapabilityChecks(code(), seed()).checkFunction();
    }

    /** If there is a {@link Code#parityCheck()}, it gives the syndromes, the data's places, and errors that are corrected. */
    @Test
    public void parityCheckDescribesTheCode() {
        new CapabilityChecks(code(), seed()).parityCheck();
    }

    /** Results do not depend on earlier calls or on other threads. A race is found only if it happens. */
    @Test
    public void keepsNoState() {
        checks().sharing();
    }

    /** If the code's family is on the class path, {@link Codes#parse} of its name gives a code that acts alike. */
    @Test
    public void nameMakesTheCodeAgain() {
        checks().name();
    }
}
