package dev.scrubjay.testkit.internal.controller;

import static dev.scrubjay.testkit.internal.Violation.require;

import dev.scrubjay.code.Status;
import dev.scrubjay.controller.Controller;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.log.ErrorEvent;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.MemoryBuilder;
import dev.scrubjay.memory.OnUncorrectable;
import dev.scrubjay.memory.PowerUp;
import dev.scrubjay.memory.Storage;
import dev.scrubjay.testkit.internal.BitVectors;
import dev.scrubjay.testkit.internal.Differences;
import dev.scrubjay.testkit.internal.Violation;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** The cases that need a whole memory around the controller. */
public final class MemoryCases {
    private static final int WORDS = 16;

    /** Enough for several pages. */
    private static final int PAGED_WORDS = 1 << 13;

    /** A controller that wants every visit gets a whole sweep only in a memory of up to this size. */
    private static final int MAX_SWEPT_WORDS = 1 << 16;

    private static final Duration PERIOD = Duration.ofSeconds(1);

    private final List<Subject> subjects;
    private final long seed;

    /** Prepares the cases for some subjects. */
    public MemoryCases(List<Subject> subjects, long seed) {
        this.subjects = subjects;
        this.seed = seed;
    }

    private static long words(Subject subject, int usual) {
        return subject.declared().fixesSize() ? subject.declared().words() : usual;
    }

    private MemoryBuilder memory(Subject subject) {
        return EccMemory.builder()
                .code(subject.code())
                .words(words(subject, WORDS))
                .storage(words(subject, WORDS) > MAX_SWEPT_WORDS ? Storage.SPARSE : Storage.PAGED)
                .spareWords(Bench.SPARES)
                .controller(subject.factory())
                .onUncorrectable(OnUncorrectable.RETURN)
                .seed(seed);
    }

    private void run(String title, Subject subject, Runnable script) {
        String context = "Case: " + title + ". Code " + subject.code().name() + ", seed " + seed + ", in a memory:";
        try {
            script.run();
        } catch (Violation violation) {
            throw violation.after(context);
        } catch (RuntimeException e) {
            throw new Violation("The controller cannot run in a memory", e.toString(), e).after(context);
        }
    }

    private void withEachError(String title, Predicate<Subject> applies, BiConsumer<Subject, BigInteger> script) {
        boolean any = false;
        for (Subject subject : subjects.stream().filter(applies).toList()) {
            for (BigInteger error : subject.errorOfEachKind()) {
                run(title, subject, () -> script.accept(subject, error));
                any = true;
            }
        }
        Scripts.assumeArises(any, title);
    }

    private static void strike(EccMemory ram, Subject subject, long word, BigInteger error) {
        ram.writeWord(word, BitVectors.limbs(subject.sample(), subject.code().dataBits()));
        ram.faults().flipBits(word, BitVectors.bitsOf(subject.toStored(word, error)));
    }

    public void accessSpansTwoWords() {
        withEachError(
                "an access spans two words and the second is faulty",
                s -> s.code().dataBits() % 8 == 0,
                (subject, error) -> {
                    for (long second : new long[] {3, 4}) {
                        try (EccMemory ram = memory(subject).build()) {
                            strike(ram, subject, second, error);
                            ram.tryRead(second * subject.code().dataBits() / 8 - 1, 2);
                            List<Long> logged = ram.errorLog().events().stream()
                                    .map(ErrorEvent::word)
                                    .distinct()
                                    .toList();
                            require(
                                    logged.equals(List.of(second)),
                                    "The faulty word's address is not the one that is logged",
                                    () -> "Word " + second + " is faulty, and the log has words " + logged);
                        }
                    }
                });
    }

    public void logThreshold() {
        int threshold = 3;
        withEachError("the log's threshold is " + threshold, s -> true, (subject, error) -> {
            try (EccMemory ram = memory(subject).build()) {
                List<ErrorEvent> fired = new ArrayList<>();
                boolean corrected = subject.statusWith(error) == Status.CORRECTED;
                ram.errorLog()
                        .onThreshold(corrected ? ErrorKind.CORRECTED : ErrorKind.UNCORRECTABLE, threshold, fired::add);
                for (int count = 1; count <= threshold; count++) {
                    strike(ram, subject, count, error);
                    ram.readWord(count, subject.code().newData());
                    if (fired.isEmpty() == (count == threshold)) {
                        throw new Violation(
                                fired.isEmpty()
                                        ? "The threshold does not fire at the Nth error"
                                        : "The threshold fires before the Nth error",
                                "After error " + count + " the log holds "
                                        + ram.errorLog().events());
                    }
                }
            }
        });
    }

    /** The controller's writes, pokes, injections and the patrol meet in a real memory, in either kind of storage. */
    public void traffic() {
        for (Subject subject : subjects) {
            for (Storage storage : Storage.values()) {
                long words = words(subject, PAGED_WORDS);
                if (storage == Storage.PAGED && words > MAX_SWEPT_WORDS) {
                    continue;
                }
                run("a host writes and pokes, with " + storage + " storage", subject, () -> {
                    try (EccMemory ram =
                            memory(subject).words(words).storage(storage).build()) {
                        new MemoryTraffic(ram, subject).firstWrites();
                        new MemoryTraffic(ram, subject).pokes();
                    }
                });
            }
            for (BigInteger error : canBePatrolled(subject) ? subject.errorOfEachKind() : List.<BigInteger>of()) {
                run("a patrol meets injected errors", subject, () -> {
                    try (EccMemory ram = memory(subject).patrolEvery(PERIOD).build()) {
                        new MemoryTraffic(ram, subject).injectionsUnderPatrol(error, PERIOD);
                    }
                });
            }
        }
    }

    private static boolean canBePatrolled(Subject subject) {
        return words(subject, WORDS) <= MAX_SWEPT_WORDS
                || new Bench(subject, Bench.Flushing.AS_A_MEMORY_DOES)
                        .controller()
                        .ignoresCleanVisits();
    }

    /** A memory makes first contents with {@link Controller#encode}, when a word is first touched. */
    public void firstContents() {
        for (Subject subject : subjects) {
            run("the memory powers up with valid random data", subject, () -> {
                try (EccMemory ram = memory(subject)
                        .powerUp(PowerUp.RANDOM_DATA)
                        .storage(Storage.SPARSE)
                        .groundTruth(true)
                        .build()) {
                    for (long word = 0; word < Math.min(WORDS, ram.words()); word++) {
                        ram.readWord(word, subject.code().newData());
                    }
                    require(
                            ram.groundTruth().firstFailure().isEmpty()
                                    && ram.errorLog().events().isEmpty(),
                            "First contents that encode made do not read back",
                            () -> ram.groundTruth().silentReads() + " words gave wrong data, and the log holds "
                                    + ram.errorLog().events());
                }
            });
        }
    }

    public void sameSeed() {
        Scripts.assumeArises(
                subjects.stream().allMatch(MemoryCases::canBePatrolled), "every word is visited in a test");
        for (Subject subject : subjects) {
            run(
                    "the same seed is used twice",
                    subject,
                    () -> Differences.requireNone(
                            mission(subject),
                            mission(subject),
                            "Two runs with one seed differ",
                            "The first run",
                            "the second"));
        }
    }

    private List<String> mission(Subject subject) {
        Duration length = PERIOD.multipliedBy(20);
        try (EccMemory ram = memory(subject)
                .powerUp(PowerUp.RANDOM_DATA)
                .patrolEvery(PERIOD)
                .addFaults(Strikes.exactly(100, length))
                .build()) {
            ram.advance(length);
            List<String> seen = new ArrayList<>();
            ram.errorLog().events().forEach(event -> seen.add(event.toString()));
            for (long word = 0; word < Math.min(WORDS, ram.words()); word++) {
                long[] codeword = subject.code().newCodeword();
                ram.peekCodeword(word, codeword);
                seen.add("word " + word + " holding " + BitVectors.hex(BitVectors.of(codeword)));
            }
            return seen;
        }
    }
}
