package dev.scrubjay.code;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecoderTest {
    /** Flips are positions; those that are listed as unused are set too, and must come out as zero. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hsiao:64 | | | CLEAN | 0 | 0
            hsiao:64 | 70 | | CORRECTED | 1 | 1
            hsiao:64 | 3 70 | | UNCORRECTABLE | 0 | 0
            secded:64,parity=odd | 71 | | CORRECTED | 1 | 1
            tmr:70 | 0 71 209 | | CORRECTED | 3 | 3
            bch:64,t=4,extended=true | 1 63 64 92 | | CORRECTED | 4 | 4
            ip-daec:32 | | 41 | CLEAN | 0 | 0
            ip-daec:32 | 6 7 8 | 41 | CORRECTED | 3 | 1
            rs:64,symbol=8,t=2 | 7 8 9 15 | | CORRECTED | 4 | 2
            rs:70,symbol=6,t=2 | 60 63 64 95 | 70 71 | CORRECTED | 4 | 2
            opentitan:32,unmatched=corrected | 5 | | CORRECTED | 1 | 1
            opentitan:32,unmatched=corrected | 32 33 34 35 36 37 38 | | CORRECTED | 0 | 0
            """)
    void givesTheCorrectedCodewordAndCounts(
            String name, @Nullable String flips, @Nullable String unused, Status status, int bits, int symbols) {
        Code code = Codes.parse(name);
        long[] written = code.newCodeword();
        code.encode(Bits.random(new Random(1), code.dataBits()), written);
        long[] struck = flipped(written, flips);
        long[] word = flipped(struck, unused);
        Decoder decoder = new Decoder(code);
        // An earlier result must not linger.
        decoder.decode(flipped(written, "0"), code.newData(), code.newCodeword());

        assertThat(decoder.decode(word, code.newData(), word)).isEqualTo(status);
        assertThat(word).isEqualTo(bits > 0 ? written : struck);
        assertThat(List.of(decoder.correctedBits(), decoder.correctedSymbols())).containsExactly(bits, symbols);
    }

    private static long[] flipped(long[] word, @Nullable String positions) {
        long[] copy = word.clone();
        if (positions != null) {
            Arrays.stream(positions.split(" ", -1)).forEach(position -> Bits.flip(copy, Integer.parseInt(position)));
        }
        return copy;
    }
}
