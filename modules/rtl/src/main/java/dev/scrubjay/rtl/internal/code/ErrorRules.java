package dev.scrubjay.rtl.internal.code;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.rtl.internal.binding.Behaviour;
import dev.scrubjay.rtl.internal.binding.Role;
import dev.scrubjay.rtl.internal.build.Design;
import dev.scrubjay.rtl.internal.build.Widths;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What each error should draw. A named code is asked. For a learned one the answer follows from the number of flips
 * and the parity-check matrix, and never from the design's decoder, which is the thing under test.
 */
public final class ErrorRules {
    private final LinearMap map;
    private final Optional<Code> named;
    private final Optional<BigInteger> lightestCodeword;
    private final Set<BigInteger> singleSyndromes;
    private final boolean canFlag;
    private final boolean unmatchedIsCorrected;
    private final int corrects;
    private final int detects;

    /** Whether the code could correct more than the design is known to. */
    private final boolean mayCorrectMore;

    ErrorRules(Design design, LinearMap map) {
        this.map = map;
        Behaviour declared = design.binding().behaviour();
        Widths widths = design.widths();
        named = declared.code();
        lightestCodeword = map.lightestCodeword();
        singleSyndromes = IntStream.range(0, widths.codewordBits())
                .mapToObj(bit -> map.syndrome(BigInteger.ZERO.setBit(bit)))
                .collect(Collectors.toSet());
        canFlag = design.has(Role.UNCORRECTABLE);
        unmatchedIsCorrected = declared.unmatched() == Behaviour.Unmatched.CORRECTED;
        // The defaults rest on the pins and the widths, so that a slip in the encoder cannot lower them.
        int checkBits = Math.min(30, widths.codewordBits() - widths.dataBits());
        boolean roomForSec = 1L << checkBits > widths.codewordBits();
        boolean roomForSecDed = 1L << checkBits >= 2L * widths.codewordBits();
        boolean distanceTwo =
                lightestCodeword.filter(bits -> bits.bitCount() <= 2).isPresent();
        corrects = declared.corrects().orElse(design.has(Role.CORRECTED) || (roomForSec && !distanceTwo) ? 1 : 0);
        boolean detectsOneMore = corrects == 0 ? checkBits > 0 : corrects == 1 && roomForSecDed;
        detects = declared.detects().orElse(canFlag && detectsOneMore ? corrects + 1 : corrects);
        mayCorrectMore = declared.corrects().isEmpty() && lightestCodeword.isEmpty();
    }

    /** Returns what the design owes for a word that differs from its codeword in these bits. */
    public Expectation of(BigInteger error) {
        if (error.signum() == 0) {
            return Expectation.CLEAN;
        }
        Expectation due = named.isPresent() ? askCode(named.get(), error) : derive(error);
        return canFlag || due.isRecoverable() ? due : Expectation.ANYTHING;
    }

    private Expectation askCode(Code code, BigInteger error) {
        long[] data = code.newData();
        long[] codeword = code.newCodeword();
        code.encode(data, codeword);
        Arrays.setAll(codeword, i -> codeword[i] ^ error.shiftRight(64 * i).longValue());
        Status status = code.decode(codeword, data);
        if (status == Status.UNCORRECTABLE) {
            return error.bitCount() > 2 ? unmatched() : Expectation.FLAGGED;
        } else if (Arrays.stream(data).anyMatch(limb -> limb != 0)) {
            return Expectation.ANYTHING;
        }
        return status == Status.CLEAN ? Expectation.CLEAN : Expectation.CORRECTED;
    }

    private Expectation derive(BigInteger error) {
        BigInteger inUse = error.and(map.usedPositions());
        int flips = error.bitCount();
        if (!inUse.equals(error)) {
            // A position that is always stored alike may be checked or ignored.
            return inUse.signum() == 0 && flips == 1 ? Expectation.RIGHT_OR_FLAGGED : Expectation.ANYTHING;
        } else if (flips <= corrects) {
            return Expectation.CORRECTED;
        } else if (flips <= detects) {
            return mayCorrectMore ? Expectation.RIGHT_OR_FLAGGED : Expectation.FLAGGED;
        }
        BigInteger syndrome = map.syndrome(error);
        boolean mayMislead = syndrome.signum() == 0 || (corrects == 1 && singleSyndromes.contains(syndrome));
        return mayMislead || corrects > 1 || mayCorrectMore ? Expectation.ANYTHING : unmatched();
    }

    private Expectation unmatched() {
        return unmatchedIsCorrected ? Expectation.FLAGGED_SOMEHOW : Expectation.FLAGGED;
    }

    /** Returns the bits of a codeword that is as near to zero as any, if it has at most four. */
    public Optional<BigInteger> lightestCodeword() {
        return lightestCodeword;
    }

    /** Returns the most flips about which something is promised, as far as that is known. */
    public int promisedFlips() {
        return Math.max(corrects, detects);
    }

    /** Returns advice for a design that let an error through, if the cause may lie in its binding; or nothing. */
    public String advice(BigInteger error) {
        int distance = lightestCodeword.map(BigInteger::bitCount).orElse(5);
        if (named.isEmpty() && distance <= Math.min(4, corrects + detects)) {
            return " The code that the design writes has distance " + distance + ", which is too little to correct "
                    + corrects + " and detect " + detects + "; if that is meant, name the code, or declare"
                    + " code: {corrects: N, detects: M}.";
        }
        return error.bitCount() > detects && !unmatchedIsCorrected
                ? " If that is meant, declare errors.unmatched: corrected."
                : "";
    }

    @Override
    public String toString() {
        return named.map(Code::name)
                .orElse("learned, distance "
                        + lightestCodeword
                                .map(bits -> String.valueOf(bits.bitCount()))
                                .orElse("over 4")
                        + "; must correct " + corrects + " and detect " + detects);
    }
}
