package dev.scrubjay.code.verilog;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Decoder;
import dev.scrubjay.code.internal.linear.Patterns;
import dev.scrubjay.ecc.internal.spi.Bits;
import dev.scrubjay.input.InputException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * The lines of a {@code $readmemh} file, each with what the Java code makes of one data word and one error. Each is
 * also put to the logic's model, so that a code which does not do what its matrix says is refused, simulator or not.
 */
final class Vectors {
    private static final int RANDOM_ERRORS = 256;

    private final Code code;
    private final Code model;
    private final Decoder decoder;
    private final int syndromeBits;
    private final Optional<CorrectionPorts> ports;
    private final Random random = new Random(1);
    private final List<String> lines = new ArrayList<>();

    private Vectors(Code code, Logic logic, Optional<CorrectionPorts> ports) {
        this.code = code;
        this.ports = ports;
        model = logic.model();
        decoder = new Decoder(code);
        syndromeBits = logic.syndromeBits();
    }

    static List<String> of(Code code, Logic logic, Optional<CorrectionPorts> ports) {
        Vectors vectors = new Vectors(code, logic, ports);
        // Zero and each single one fix an affine encoder completely.
        vectors.add(code.newData());
        for (int bit = 0; bit < code.dataBits(); bit++) {
            vectors.add(Bits.toWord(BigInteger.ONE.shiftLeft(bit), code.dataBits()));
        }
        Patterns.bits(code.codewordBits(), 1).forEach(vectors::addError);
        logic.errorsToTry().forEach(vectors::addError);
        for (int i = 0; i < RANDOM_ERRORS; i++) {
            int[] positions = new int[2 + i % 4];
            Arrays.setAll(positions, unused -> vectors.random.nextInt(code.codewordBits()));
            vectors.addError(positions);
        }
        return vectors.lines;
    }

    private void addError(int[] positions) {
        add(Bits.random(random, code.dataBits()), positions);
    }

    private void add(long[] data, int... positions) {
        long[] received = code.newCodeword();
        code.encode(data, received);
        Arrays.stream(positions).forEach(position -> Bits.flip(received, position));
        String line = line(code, data, received);
        String modelled = line(model, data, received);
        if (!line.equals(modelled)) {
            throw new InputException(code.name() + " does not behave as its matrix or its three copies say, so the"
                    + " hardware would differ from it; as data_codeword_received_decoded_syndrome_status, it gives "
                    + line + " where the hardware would give " + modelled);
        }
        lines.add(line + ports.map(wanted -> corrections(wanted, received)).orElse(""));
    }

    private String corrections(CorrectionPorts wanted, long[] received) {
        long[] corrected = code.newCodeword();
        decoder.decode(received, code.newData(), corrected);
        return "_" + String.join("_", wanted.fields(decoder, corrected));
    }

    private String line(Code source, long[] data, long[] received) {
        long[] codeword = code.newCodeword();
        source.encode(data, codeword);
        long[] decoded = code.newData();
        String flags =
                switch (source.decode(received, decoded)) {
                    case CLEAN -> "0";
                    case CORRECTED -> "1";
                    case UNCORRECTABLE -> "2";
                };
        return String.join(
                "_",
                Bits.hex(data, code.dataBits()),
                Bits.hex(codeword, code.codewordBits()),
                Bits.hex(received, code.codewordBits()),
                Bits.hex(decoded, code.dataBits()),
                Bits.hex(new long[] {source.syndrome(received)}, syndromeBits),
                flags);
    }
}
