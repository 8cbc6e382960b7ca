package dev.scrubjay.code.verilog;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.ParityCheckMatrix;
import dev.scrubjay.code.internal.linear.Patterns;
import dev.scrubjay.input.InputException;
import java.util.List;
import java.util.Optional;

/** The bodies of an encoder and a decoder, with a Java model that does just what they do. */
interface Logic {
    /** The most errors that a decoder matches one by one. */
    int MAX_PATTERNS = 20_000;

    /**
     * Returns the logic that a code's matrix describes, or a voter for a code that stores three copies.
     *
     * @throws InputException if neither will do
     */
    static Logic of(Code code) {
        Optional<ParityCheckMatrix> matrix = code.parityCheck();
        Optional<List<int[]>> errors =
                matrix.flatMap(ParityCheckMatrix::correctableErrors).filter(found -> found.size() <= MAX_PATTERNS);
        if (errors.isPresent()) {
            return TableLogic.of(code, matrix.orElseThrow(), errors.get());
        } else if (matrix.isEmpty() && VoterLogic.suits(code)) {
            return new VoterLogic(code.dataBits());
        } else if (matrix.isPresent()
                || Patterns.count(code.codewordBits(), code.symbolBits(), code.correctsSymbols()) > MAX_PATTERNS) {
            throw new InputException(code.name() + " corrects too many patterns for a decoder that"
                    + " matches each syndrome; use a smaller t or fewer data bits, as in bch:64,t=2");
        } else if (code.dataBits() > Code.MAX_DATA_BITS) {
            throw new InputException(code.name() + " is too long for a decoder that matches each syndrome; use at most "
                    + Code.MAX_DATA_BITS + " data bits");
        }
        throw new InputException(code.name() + " does not give its matrix; if it is linear, let its plug-in implement"
                + " Code.parityCheck(), or write its masks to a file and export matrix:FILE");
    }

    /** Returns a code that behaves as this logic does. */
    Code model();

    /** Returns the width of the decoder's syndrome port, at least 1. */
    int syndromeBits();

    /** Returns the most bits that one decoding flips. */
    int mostFlips();

    /** Returns the errors of several bits that vectors must hold to reach every part of the decoder. */
    List<int[]> errorsToTry();

    /** Returns statements that drive {@code codeword} from {@code data}. */
    String encoder();

    /** Returns statements that drive {@code data}, {@code syndrome} and the two flags from {@code codeword}. */
    String decoder();

    /** Returns further statements of the decoder, which drive the ports of {@link CorrectionPorts}. */
    String corrections(CorrectionPorts ports);
}
