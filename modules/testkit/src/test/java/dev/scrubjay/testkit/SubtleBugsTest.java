package dev.scrubjay.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Status;
import dev.scrubjay.controller.CellPort;
import dev.scrubjay.controller.Controller;
import dev.scrubjay.controller.ControllerFactory;
import dev.scrubjay.controller.ErrorSink;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.log.FoundBy;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Bugs that need a wide word, an odd value, a full table or an exact order. The contract has its default settings. */
@Tag("long")
class SubtleBugsTest {
    private static Arguments bug(
            String slip, Consumer<ControllerContract> test, String message, ControllerFactory factory) {
        return arguments(slip, test, message, factory);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource({"widths", "masks", "values", "leftovers", "counters", "tables", "buffers", "claims"})
    void isFoundAndNamed(String slip, Consumer<ControllerContract> test, String message, ControllerFactory factory) {
        ControllerContract contract = new ControllerContract() {
            @Override
            protected ControllerFactory controller() {
                return factory;
            }

            @Override
            protected boolean poisons() {
                return true;
            }

            @Override
            protected int spareAfter() {
                return 3;
            }
        };
        assertThatThrownBy(() -> test.accept(contract))
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith(message);
    }

    private static ControllerFactory reporting(LongUnaryOperator syndrome, ToIntFunction<BitSet> blame) {
        return (c, p, e) -> new PlainController(c, p, e) {
            @Override
            void report(Status status, FoundBy foundBy, long word, long[] codeword) {
                long[] data = code.newData();
                long[] right = code.newCodeword();
                code.decode(codeword, data);
                code.encode(data, right);
                BitSet wrong = BitSet.valueOf(right);
                wrong.xor(BitSet.valueOf(codeword));
                boolean corrected = status == Status.CORRECTED;
                errors.report(
                        corrected ? ErrorKind.CORRECTED : ErrorKind.UNCORRECTABLE,
                        foundBy,
                        word,
                        syndrome.applyAsLong(code.syndrome(codeword)),
                        corrected ? blame.applyAsInt(wrong) : ErrorSink.NO_BIT);
            }
        };
    }

    static Stream<Arguments> widths() {
        Consumer<ControllerContract> singles = ControllerContract::everySingleFlipGetsTheCodesVerdict;
        return Stream.of(
                bug("a syndrome of 8 bits", singles, "The logged syndrome", reporting(s -> s & 0xFF, w -> -1)),
                bug("a syndrome of 32 bits", singles, "The logged syndrome", reporting(s -> s & 0xFFFF_FFFFL, w -> -1)),
                bug(
                        "the blamed bit in a byte",
                        singles,
                        "A report blames the wrong bit",
                        reporting(s -> s, w -> w.nextSetBit(0) & 0xFF)),
                bug(
                        "the highest bit is blamed",
                        ControllerContract::severalFlipsGetTheCodesVerdict,
                        "A report blames the wrong bit",
                        reporting(s -> s, w -> w.length() - 1)),
                bug(
                        "only the first limb is blamed",
                        ControllerContract::everyCorrectionBlamesABitOrNoneDoes,
                        "Some corrections blame a bit",
                        reporting(s -> s, w -> w.nextSetBit(0) < 64 ? w.nextSetBit(0) : -1)),
                bug(
                        "two limbs are merged at most",
                        ControllerContract::byteWriteIntoACleanWordLeavesItClean,
                        "A partial write stores wrong data",
                        masking(mask -> Arrays.fill(mask, Math.min(2, mask.length), mask.length, 0))));
    }

    private static ControllerFactory masking(Consumer<long[]> change) {
        return (c, p, e) -> new PlainController(c, p, e) {
            @Override
            public Status writePartial(long word, long[] data, long[] mask) {
                long[] changed = mask.clone();
                change.accept(changed);
                return super.writePartial(word, data, changed);
            }
        };
    }

    static Stream<Arguments> masks() {
        Consumer<ControllerContract> test = ControllerContract::anyMaskSelectsItsBits;
        return Stream.of(
                bug(
                        "an empty mask means all",
                        test,
                        "A write-back stores a wrong codeword",
                        masking(mask -> mask[0] = mask[0] == 0 ? -1 : mask[0])),
                bug(
                        "the top bit alone is taken for none",
                        test,
                        "A partial write stores wrong data",
                        masking(mask -> mask[0] = mask[0] == Long.MIN_VALUE ? 0 : mask[0])),
                bug(
                        "a full mask skips the check",
                        test,
                        "A word with an error is called clean",
                        (c, p, e) -> new PlainController(c, p, e) {
                            @Override
                            public Status writePartial(long word, long[] data, long[] mask) {
                                if (Arrays.stream(mask).allMatch(limb -> limb == -1)) {
                                    write(word, data);
                                    return Status.CLEAN;
                                }
                                return super.writePartial(word, data, mask);
                            }
                        }));
    }

    private static ControllerFactory trusting(long pattern) {
        return (c, p, e) -> new PlainController(c, p, e) {
            @Override
            Status decode(long[] codeword, long[] data) {
                Status status = super.decode(codeword, data);
                return codeword[0] == pattern
                                && Arrays.stream(codeword).skip(1).allMatch(limb -> limb == 0 || pattern == -1)
                        ? Status.CLEAN
                        : status;
            }
        };
    }

    static Stream<Arguments> values() {
        Consumer<ControllerContract> test = ControllerContract::noValueIsSpecial;
        return Stream.of(
                bug(
                        "cells of all ones are taken for erased",
                        test,
                        "A word with an error is called clean",
                        trusting(-1)),
                bug(
                        "cells of all zeros are taken for valid",
                        test,
                        "A word with an error is called clean",
                        trusting(0)),
                bug(
                        "a write of the same data is skipped",
                        test,
                        "write does not store",
                        (c, p, e) -> new PlainController(c, p, e) {
                            @Override
                            public void write(long word, long[] data) {
                                long[] old = code.newData();
                                if (peek(word, old) == Status.UNCORRECTABLE || !Arrays.equals(old, data)) {
                                    super.write(word, data);
                                }
                            }
                        }));
    }

    static Stream<Arguments> leftovers() {
        Consumer<ControllerContract> test = ControllerContract::nothingIsLeftOverFromAnEarlierAccess;
        return Stream.of(
                bug(
                        "a flagged read gives the last read's data",
                        test,
                        "A flagged word gives data that is not its own",
                        (c, p, e) -> new PlainController(c, p, e) {
                            private long[] last = code.newData();

                            @Override
                            public Status read(long word, long[] data) {
                                Status status = super.read(word, data);
                                if (status == Status.UNCORRECTABLE) {
                                    System.arraycopy(last, 0, data, 0, last.length);
                                }
                                last = data.clone();
                                return status;
                            }
                        }),
                bug(
                        "a partial write reuses what a peek fetched",
                        test,
                        "A word with an error is called clean",
                        (c, p, e) -> new PlainController(c, p, e) {
                            private final Map<Long, long[]> peeked = new HashMap<>();

                            @Override
                            public Status peek(long word, long[] data) {
                                peeked.put(word, load(word));
                                return super.peek(word, data);
                            }

                            @Override
                            void store(long word, long[] data) {
                                peeked.clear();
                                super.store(word, data);
                            }

                            @Override
                            Status check(long word, long[] data, FoundBy foundBy) {
                                return foundBy == FoundBy.PARTIAL_WRITE
                                                && peeked.containsKey(word)
                                                && decode(peeked.get(word), data) == Status.CLEAN
                                        ? Status.CLEAN
                                        : super.check(word, data, foundBy);
                            }
                        }),
                bug(
                        "a write cancels the visit of a word 2^20 away",
                        ControllerContract::addressesDoNotAlias,
                        "A scrub visit",
                        (c, p, e) -> new PlainController(c, p, e) {
                            @Override
                            void cancelWriteBack(long word) {
                                super.cancelWriteBack(word);
                                super.cancelWriteBack(word ^ 1 << 20);
                            }
                        }));
    }

    static Stream<Arguments> counters() {
        Consumer<ControllerContract> test = ControllerContract::manyErrorsChangeNothing;
        return Stream.of(
                bug(
                        "reports stop when a 16-bit counter is full",
                        test,
                        "An error that a read finds is not reported",
                        (c, p, e) -> new PlainController(c, p, e) {
                            private int count;

                            @Override
                            void report(Status status, FoundBy foundBy, long word, long[] codeword) {
                                if (count++ < 0xFFFF) {
                                    super.report(status, foundBy, word, codeword);
                                }
                            }
                        }),
                bug(
                        "a table of 1,024 faulty words overflows",
                        test,
                        "The controller throws",
                        (c, p, e) -> new PlainController(c, p, e) {
                            private final Map<Long, Integer> slots = new HashMap<>();
                            private final int[] counts = new int[1024];

                            @Override
                            void report(Status status, FoundBy foundBy, long word, long[] codeword) {
                                counts[slots.computeIfAbsent(word, any -> slots.size())]++;
                                super.report(status, foundBy, word, codeword);
                            }
                        }));
    }

    /** Poisons, in a table of some size whose keys are made from the address. */
    private static ControllerFactory poisoning(int size, LongUnaryOperator key, boolean visitsPoison) {
        return (c, p, e) -> new PlainController(c, p, e) {
            private final Set<Long> poisoned = new LinkedHashSet<>();

            @Override
            Status check(long word, long[] data, FoundBy foundBy) {
                Status status = super.check(word, data, foundBy);
                if (status == Status.UNCORRECTABLE
                        && poisoned.size() < size
                        && (visitsPoison || foundBy != FoundBy.SCRUB)) {
                    poisoned.add(key.applyAsLong(word));
                }
                return poisoned.contains(key.applyAsLong(word)) ? Status.UNCORRECTABLE : status;
            }

            @Override
            public Status peek(long word, long[] data) {
                return poisoned.contains(key.applyAsLong(word)) ? Status.UNCORRECTABLE : super.peek(word, data);
            }

            @Override
            public void write(long word, long[] data) {
                poisoned.remove(key.applyAsLong(word));
                super.write(word, data);
            }
        };
    }

    /** Takes a spare at the third error under a key that is made from the address, and then counts on from a number. */
    private static ControllerFactory sparing(LongUnaryOperator key, int restart, int size) {
        return (c, p, e) -> new PlainController(c, p, e) {
            private final Map<Long, Integer> counts = new HashMap<>();

            @Override
            Status check(long word, long[] data, FoundBy foundBy) {
                Status status = super.check(word, data, foundBy);
                if (counts.size() > size) {
                    counts.clear();
                }
                if (status == Status.CORRECTED && counts.merge(key.applyAsLong(word), 1, Integer::sum) == 3) {
                    counts.put(key.applyAsLong(word), restart);
                    boolean moved = cells.replaceWithSpare(word);
                    store(word, data);
                    errors.report(
                            moved ? ErrorKind.SPARED : ErrorKind.NO_SPARE_LEFT, foundBy, word, 0, ErrorSink.NO_BIT);
                }
                return status;
            }
        };
    }

    static Stream<Arguments> tables() {
        Consumer<ControllerContract> poison = ControllerContract::poisonLastsUntilAWholeWrite;
        Consumer<ControllerContract> spares = ControllerContract::spareTakesOverAtTheNthError;
        return Stream.of(
                bug(
                        "256 words can be poisoned",
                        poison,
                        "Poison is lost when many words have it",
                        poisoning(256, w -> w, true)),
                bug(
                        "poison ignores address bit 12",
                        poison,
                        "Poison spreads",
                        poisoning(1 << 20, w -> w & ~4096, true)),
                bug("a visit does not poison", poison, "Poison does not outlast", poisoning(1 << 20, w -> w, false)),
                bug(
                        "a spare is never replaced",
                        spares,
                        "The threshold does not fire at the Nth error.\nCase: a spare wears out",
                        sparing(w -> w, 3, 1 << 20)),
                bug(
                        "256 counters are shared",
                        spares,
                        "The threshold fires before the Nth error.\nCase: many words",
                        sparing(w -> w & 0xFF, 0, 1 << 20)),
                bug(
                        "counts go when 64 words have them",
                        spares,
                        "The threshold does not fire at the Nth error.\nCase: many words",
                        sparing(w -> w, 0, 64)));
    }

    static Stream<Arguments> buffers() {
        Consumer<ControllerContract> test = ControllerContract::heldBackWritesAreSeenAndStored;
        return Stream.of(
                bug(
                        "reads go past the write buffer",
                        test,
                        "An access does not see a write",
                        (c, p, e) -> new HardwareDesigns.WriteBuffer(c, p, e) {
                            @Override
                            public Status read(long word, long[] data) {
                                long[] codeword = code.newCodeword();
                                cells.read(word, codeword);
                                return decode(codeword, data);
                            }
                        }),
                bug(
                        "a queued write-back overtakes the host",
                        test,
                        "A write that was held back is lost",
                        (c, p, e) -> new HardwareDesigns.WriteBackQueue(c, p, e) {
                            @Override
                            void dropQueued(long word) {}
                        }),
                bug(
                        "a snapshot leaves the buffer out",
                        ControllerContract::snapshotContinuesTheRun,
                        "A snapshot loses",
                        (c, p, e) -> new HardwareDesigns.WriteBuffer(c, p, e) {
                            @Override
                            public void save(DataOutput out) throws IOException {
                                Map<Long, long[]> kept = new HashMap<>(held);
                                held.clear();
                                super.save(out);
                                held.putAll(kept);
                            }
                        }),
                bug(
                        "scrambling is not declared",
                        ControllerContract::worksInAMemory,
                        "A poke does not reach the word",
                        (c, p, e) -> new PlainController(c, p, e) {
                            @Override
                            long[] load(long word) {
                                return super.load(word ^ 1);
                            }

                            @Override
                            void store(long word, long[] data) {
                                super.store(word ^ 1, data);
                            }
                        }),
                bug(
                        "the first write after encode is lost",
                        ControllerContract::worksInAMemory,
                        "The first write to a word is lost",
                        (c, p, e) -> new PlainController(c, p, e) {
                            private boolean scratchTaken;

                            @Override
                            public void encode(long word, long[] data, long[] codeword) {
                                super.encode(word, data, codeword);
                                scratchTaken = true;
                            }

                            @Override
                            public void write(long word, long[] data) {
                                super.write(word, scratchTaken ? code.newData() : data);
                                scratchTaken = false;
                            }
                        }));
    }

    /** Offers every option, and heeds none. */
    private static final class EmptyPromises implements ControllerFactory {
        @Override
        public Controller create(Code code, CellPort cells, ErrorSink errors) {
            return new PlainController(code, cells, errors) {
                @Override
                public boolean passesThrough() {
                    return true;
                }
            };
        }

        @Override
        public Optional<ControllerFactory> poisoning() {
            return Optional.of(this);
        }

        @Override
        public Optional<ControllerFactory> writingBackOnRead() {
            return Optional.of(this);
        }

        @Override
        public Optional<ControllerFactory> rewritingAt(int correctedBits) {
            return Optional.of(this);
        }
    }

    static Stream<Arguments> claims() {
        ControllerFactory factory = new EmptyPromises();
        return Stream.of(
                bug(
                        "passing through during a visit",
                        ControllerContract::passesThroughIfClaimed,
                        "passesThrough() is true, but",
                        factory),
                bug(
                        "poison is ignored",
                        ControllerContract::poisoningVariantPoisons,
                        "Poison does not outlast",
                        factory),
                bug(
                        "demand is ignored",
                        ControllerContract::demandVariantMendsOnRead,
                        "With writingBackOnRead()",
                        factory),
                bug(
                        "rewrite-at is ignored",
                        ControllerContract::rewriteVariantWaitsForItsThreshold,
                        "A word is rewritten below",
                        factory));
    }
}
