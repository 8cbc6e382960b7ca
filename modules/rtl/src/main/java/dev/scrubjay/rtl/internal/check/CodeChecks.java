package dev.scrubjay.rtl.internal.check;

import dev.scrubjay.rtl.internal.build.Widths;
import dev.scrubjay.rtl.internal.code.Expectation;
import dev.scrubjay.rtl.internal.link.Step;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The checks of data paths and the decoder: one word at a time, with time to spare. */
final class CodeChecks {
    /** Every pair of a codeword of up to 141 bits. */
    private static final int MAX_PAIRS = 10_000;

    private static final int HEAVIER_ERRORS = 1000;
    private static final int MAX_MASKS = 256;

    private CodeChecks() {}

    static void cleanAccesses(Runs runs) {
        Widths widths = runs.profile().widths();
        BigInteger ones = Widths.ones(widths.dataBits());
        BigInteger stripes =
                Widths.ones(2 * widths.dataBits()).divide(BigInteger.valueOf(3)).and(ones);
        List<BigInteger> patterns = new ArrayList<>(List.of(ones, BigInteger.ZERO, stripes, stripes.xor(ones)));
        for (int bit = 0; bit < widths.dataBits(); bit++) {
            patterns.addAll(List.of(BigInteger.ZERO.setBit(bit), ones.clearBit(bit)));
        }
        for (BigInteger data : patterns) {
            Script script = runs.nextCase();
            int word = script.anyWord();
            script.write(word, data).displace(word, word).read(word);
        }
        for (int i = 0; widths.lanes() > 1 && i < 1L << Math.min(widths.lanes(), 8); i++) {
            Script script = runs.nextCase();
            int word = script.anyWord();
            boolean all = 1L << Math.min(widths.lanes(), 32) <= MAX_MASKS;
            BigInteger enables = all || i == 0 ? BigInteger.valueOf(i) : new BigInteger(widths.lanes(), runs.random());
            script.prepare(word, BigInteger.ZERO)
                    .writeLanes(word, enables)
                    .pause()
                    .readLanes(word)
                    .pause()
                    .read(word);
        }
        Script everyWord = runs.newScript();
        for (int word = 0; word < widths.words(); word++) {
            everyWord.write(word).idle(1);
        }
        for (int word = 0; word < widths.words(); word++) {
            everyWord.read(word).idle(1);
        }
        runs.run(everyWord);
    }

    /** Each bit flips in both directions. An error that stays in the cells must be flagged each time. */
    static void singleFlips(Runs runs) {
        Widths widths = runs.profile().widths();
        for (int bit = 0; bit < widths.codewordBits(); bit++) {
            for (BigInteger data : List.of(
                    BigInteger.ZERO,
                    Widths.ones(widths.dataBits()),
                    runs.nextCase().anyData())) {
                Script script = runs.nextCase();
                int word = bit % 2 == 0 ? script.anyWord() : widths.words() - 1 - bit / 2 % widths.words();
                script.write(word, data).displace(word, word).flip(word, BigInteger.ZERO.setBit(bit));
                script.read(word).pause().read(word).pause();
                if (bit == 0) {
                    script.settle();
                }
            }
        }
    }

    static void doubleFlips(Runs runs) {
        int bits = runs.profile().widths().codewordBits();
        // If the code is too weak, two bits of its lightest codeword show it.
        int[] weakest = Step.bitsOf(runs.profile().rules().lightestCodeword().orElse(BigInteger.ZERO));
        for (int i = 1; i < weakest.length; i++) {
            readWith(runs, BigInteger.ZERO.setBit(weakest[0]).setBit(weakest[i]));
        }
        double share = MAX_PAIRS / (bits * (bits - 1.0) / 2);
        for (int first = 0; first < bits; first++) {
            for (int second = 0; second < first; second++) {
                if (second == first - 1 || runs.random().nextDouble() < share) {
                    readWith(runs, BigInteger.ZERO.setBit(first).setBit(second));
                }
            }
        }
    }

    static void heavierErrors(Runs runs) {
        int most = Math.max(5, runs.profile().rules().promisedFlips() + 1);
        for (int i = 0; i < HEAVIER_ERRORS; i++) {
            readWith(runs, runs.nextCase().anyFlips(3 + i % (most - 2)));
        }
    }

    private static void readWith(Runs runs, BigInteger error) {
        if (runs.profile().rules().of(error) != Expectation.ANYTHING) {
            Script script = runs.nextCase();
            int word = script.anyWord();
            script.prepare(word, error).read(word).pause();
        }
    }

    static void byteWritesIntoBadWords(Runs runs) {
        Widths widths = runs.profile().widths();
        for (int bit = 0; bit < widths.codewordBits(); bit++) {
            for (int i = 0; i < Math.min(widths.lanes(), 8); i++) {
                writeInto(runs, BigInteger.ZERO.setBit(bit), (bit + i) % widths.lanes());
            }
        }
        for (int i = 0; i < Math.max(256, 4 * widths.lanes()); i++) {
            writeInto(runs, runs.nextCase().error(Expectation.FLAGGED), i % widths.lanes());
        }
    }

    /** The word is read after one partial write and after two, and then a whole write must cure it. */
    private static void writeInto(Runs runs, BigInteger error, int lane) {
        Script script = runs.nextCase();
        int word = script.anyWord();
        script.prepare(word, error)
                .writeLane(word, lane)
                .displace(word, word)
                .read(word)
                .pause();
        script.access(Script.Kind.PARTIAL_WRITE, word).pause().read(word).pause();
        script.write(word).pause().read(word);
    }

    /** The very first access meets the registers as reset left them, and cells that hold anything until written. */
    static void powerUp(Runs runs) {
        for (int i = 0; i < 16; i++) {
            for (Script.Kind kind : Script.kinds(runs.profile())) {
                Script script = runs.newScript().idle(i % 4);
                int word = script.anyWord();
                runs.run(script.access(kind, word).read(word));
            }
        }
        int bits = runs.profile().widths().codewordBits();
        for (int i = 0; i < 16; i++) {
            Script script = runs.newScript();
            script.filledWords().forEach(word -> script.flip(word, new BigInteger(bits, runs.random())));
            runs.run(script.scrub(i % 2 == 1).readFilled().fill().readFilled());
        }
    }
}
