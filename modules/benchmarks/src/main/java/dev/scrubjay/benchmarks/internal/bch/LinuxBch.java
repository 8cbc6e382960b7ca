package dev.scrubjay.benchmarks.internal.bch;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Decoder;
import dev.scrubjay.code.Status;
import dev.scrubjay.ecc.internal.spi.Bits;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Linux's lib/bch.c, through the program that {@code run-bch} builds, set up as one of Scrubjay's codes. Linux takes
 * data and check bits as bytes with the highest power of x first, so each is Scrubjay's number in big-endian order.
 *
 * @param code a BCH code of whole bytes, whose generator has the full degree m t
 * @param polynomial the primitive polynomial of its field
 */
record LinuxBch(Code code, int polynomial) {
    /** Returns the best nanoseconds a word. */
    double time(boolean encoding, long[][] words) throws IOException, InterruptedException {
        return Double.parseDouble(new String(run(encoding ? "encode" : "decode", words), StandardCharsets.US_ASCII));
    }

    /** Throws unless both give the same check bits for each word's data, and decode each word alike. */
    void crossCheck(long[][] words) throws IOException, InterruptedException {
        Decoder decoder = new Decoder(code);
        long[] data = code.newData();
        long[] codeword = code.newCodeword();
        ByteBuffer expected = ByteBuffer.allocate(words.length * (Bits.groups(code.codewordBits(), 8) + 1));
        for (long[] word : words) {
            code.encode(word, codeword);
            expected.put(checkBytes(codeword));
            Status status = decoder.decode(word, data, codeword);
            expected.put((byte) (status == Status.UNCORRECTABLE ? -1 : decoder.correctedBits()));
            expected.put(dataBytes(data));
        }
        int differs = Arrays.mismatch(expected.array(), run("check", words));
        if (differs >= 0) {
            throw new IllegalStateException(
                    code.name() + " and Linux differ on word " + differs / (expected.capacity() / words.length));
        }
    }

    private byte[] run(String mode, long[][] words) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("target/linux-bch", mode));
        IntStream.of(code.correctsSymbols(), polynomial, code.dataBits() / 8, words.length)
                .forEach(number -> command.add(String.valueOf(number)));
        Process linux = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (OutputStream in = linux.getOutputStream()) {
            for (long[] word : words) {
                in.write(dataBytes(word));
                in.write(checkBytes(word));
            }
        }
        byte[] output = linux.getInputStream().readAllBytes();
        if (linux.waitFor() != 0) {
            throw new IOException("the driver of Linux's library failed");
        }
        return output;
    }

    private byte[] dataBytes(long[] word) {
        return highestFirst(word, 0, code.dataBits());
    }

    private byte[] checkBytes(long[] codeword) {
        return highestFirst(codeword, code.dataBits(), code.checkBits());
    }

    private static byte[] highestFirst(long[] word, int from, int bits) {
        byte[] bytes = new byte[Bits.groups(bits, 8)];
        for (int i = 0; i < bits; i++) {
            bytes[i / 8] |= (byte) (Bits.bit(word, from + bits - 1 - i) << (7 - i % 8));
        }
        return bytes;
    }
}
