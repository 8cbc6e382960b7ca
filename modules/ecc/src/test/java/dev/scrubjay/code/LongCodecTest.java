package dev.scrubjay.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.lang.management.ManagementFactory;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LongCodecTest {
    @ParameterizedTest
    @ValueSource(strings = {"hsiao:32", "hsiao:64", "secded:64", "tmr:64"})
    void givesTheCodewordOfTheArraysAndMendsIt(String name) {
        Code code = Codes.parse(name);
        LongCodec codec = new LongCodec(code);
        long data = 0xFEDC_BA98_7654_3210L & Bits.mask(code.dataBits());
        long[] parts = {codec.encode(data), codec.codewordPart(1), codec.codewordPart(2)};
        assertThat(Bits.toNumber(parts)).isEqualTo(Words.encode(code, Bits.toNumber(new long[] {data})));
        assertThat(codec.decode(parts[0] ^ 4, parts[1], parts[2])).isEqualTo(data);
        assertThat(codec.status()).isEqualTo(Status.CORRECTED);
        assertThat(codec.decode(parts[0], parts[1], parts[2])).isEqualTo(data);
        assertThat(codec.status()).isEqualTo(Status.CLEAN);
    }

    @Test
    void refusesToDropPartOfAWord() {
        assertThatThrownBy(() -> new LongCodec(Codes.parse("hsiao:65"))).hasMessageContaining("too wide");
        assertThatThrownBy(() -> new LongCodec(Codes.parse("hsiao:64")).decode(0))
                .hasMessageContaining("2 longs");
        assertThatThrownBy(() -> new LongCodec(Codes.parse("tmr:64")).decode(0, 0))
                .hasMessageContaining("3 longs");
    }

    /** Too few rounds for the optimizing compiler, whose escape analysis could hide garbage. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "none:64",
                "tmr:64",
                "tmr:512",
                "hsiao:64",
                "hsiao:512",
                "secded:64",
                "ip-daec:32",
                "ip-daec-packed:64",
                "bch:64,t=2",
                "bch:64,t=4",
                "bch:512,t=3,extended=true",
                "rs:64,symbol=3,t=1",
                "rs:64,symbol=9,t=1",
                "rs:512,symbol=8,t=4"
            })
    void nothingIsAllocatedOnAnyPath(String name) {
        Code code = Codes.parse(name);
        LongCodec codec = code.dataBits() <= 64 ? new LongCodec(code) : new LongCodec(Codes.parse("none:1"));
        Random random = new Random(1);
        long[] data = code.newData();
        long[] codeword = code.newCodeword();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int rounds = 1000;
        long allocated = 0;
        for (int pass = 0; pass < 2; pass++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int round = 0; round < rounds; round++) {
                code.encode(data, codeword);
                for (int flips = round % 7; flips > 0; flips--) {
                    Bits.flip(codeword, random.nextInt(code.codewordBits()));
                }
                code.extract(codeword, data);
                code.decode(codeword, data);
                codec.decode(
                        codec.encode(code.syndrome(codeword)) ^ round, codec.codewordPart(1), codec.codewordPart(2));
            }
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        // One smallest object, of 16 bytes, on any one of the seven paths would be over twice this.
        assertThat(allocated).isLessThan(rounds);
    }
}
