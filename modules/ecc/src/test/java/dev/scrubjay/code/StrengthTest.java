package dev.scrubjay.code;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scrubjay.code.analysis.ErrorOutcome;
import dev.scrubjay.code.internal.linear.Patterns;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The numbers of wrong symbols that codes claim to correct and detect: true, and no smaller than they could be. */
class StrengthTest {
    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
            none:8 1 0 0
            parity:8 1 0 1
            parity:16,ways=4 1 0 1
            tmr:8 1 1 1
            hamming:32 1 1 1
            secded:64 1 1 2
            secded:16,overall=first,parity=odd,unmatched=corrected 1 1 2
            hsiao:32 1 1 2
            sec-daec:32 1 1 1
            opentitan:32,inverted=true 1 1 2
            opentitan:64,unmatched=corrected 1 1 2
            veer:32,unmatched=corrected 1 1 2
            ip-daec:32 3 0 1
            ip-daec-packed:64 3 0 1
            scc:32 3 1 1
            scc:16,cell=2 2 1 1
            bch:21,t=2 1 2 2
            bch:21,t=2,extended=true 1 2 3
            bch:16,t=3 1 3 3
            rs:32,symbol=3,t=1 3 1 1
            rs:8,symbol=3,t=2 3 2 2
            masks:4,rows=0xb/0xd/0xe 1 1 1
            masks:4,rows=0xb/0xd/0xe/0x7 1 1 2
            masks:1,rows=1/1/1/1 1 2 2
            masks:1,rows=1/1/1/1/1 1 2 3
            masks:2,rows=1/2/1/2,corrects=symbol:2 2 1 1
            masks:2,rows=1/2/1/2,corrects=adjacent:2 1 1 1
            """)
    void claimsAreTheDistanceOfTheDecoder(String name, int symbolBits, int corrects, int detects) {
        Code code = Codes.parse(name);
        assertThat(List.of(code.symbolBits(), code.correctsSymbols(), code.detectsSymbols()))
                .containsExactly(symbolBits, corrects, detects);
        assertThat(outcomes(code, corrects)).isSubsetOf(ErrorOutcome.CORRECTED);
        assertThat(outcomes(code, corrects + 1)).anyMatch(outcome -> outcome != ErrorOutcome.CORRECTED);
        assertThat(outcomes(code, detects)).isSubsetOf(ErrorOutcome.CORRECTED, ErrorOutcome.DETECTED);
        assertThat(outcomes(code, detects + 1)).containsAnyOf(ErrorOutcome.MISCORRECTED, ErrorOutcome.UNDETECTED);
    }

    /** Returns what comes of all the errors in up to so many symbols. */
    private static Set<ErrorOutcome> outcomes(Code code, int most) {
        long[] data = Bits.random(new Random(1), code.dataBits());
        long[] received = code.newCodeword();
        long[] read = code.newData();
        Set<ErrorOutcome> outcomes = new HashSet<>();
        for (int[] error : Patterns.symbols(code.codewordBits(), code.symbolBits(), most)) {
            code.encode(data, received);
            Arrays.stream(error).forEach(position -> Bits.flip(received, position));
            Status verdict = code.decode(received, read);
            outcomes.add(ErrorOutcome.of(verdict, Arrays.equals(read, data)));
        }
        return outcomes;
    }
}
