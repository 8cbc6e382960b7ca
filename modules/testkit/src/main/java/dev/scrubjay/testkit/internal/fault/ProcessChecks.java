package dev.scrubjay.testkit.internal.fault;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.scrubjay.fault.FaultEvent;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.testkit.internal.Differences;
import dev.scrubjay.testkit.internal.Snapshots;
import dev.scrubjay.testkit.internal.Violation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The promises of a fault process that hold exactly, run for run. */
public final class ProcessChecks {
    private static final int RUNS = 5;
    private static final int PIECES = 8;

    private final FaultSubject subject;
    private final long span;

    /** Prepares runs of a length. */
    public ProcessChecks(FaultSubject subject, long spanNanos) {
        this.subject = subject;
        this.span = spanNanos;
    }

    private long endOfPiece(int piece) {
        return piece == PIECES ? span : span / PIECES * piece;
    }

    /** The bench checks each call. A run with no fault in it would check nothing. */
    public void order() {
        boolean any = false;
        for (int run = 0; run < RUNS; run++) {
            try (ProcessBench bench = subject.start(run)) {
                any |= !withWrites(bench).isEmpty();
            }
        }
        if (!any) {
            throw new IllegalArgumentException("the model makes no fault in span(), so nothing would be tested");
        }
    }

    private List<ProcessBench.Fault> withWrites(ProcessBench bench) {
        for (int piece = 1; piece <= PIECES; piece++) {
            bench.runTo(endOfPiece(piece));
            bench.written(piece % bench.layout().words());
        }
        return bench.faultsSoFar();
    }

    private List<ProcessBench.Fault> alone(int run) {
        try (ProcessBench bench = subject.start(run)) {
            return bench.runTo(span);
        }
    }

    public void sameSeed() {
        for (int run = 0; run < RUNS; run++) {
            List<ProcessBench.Fault> first = alone(run);
            Differences.requireNone(first, alone(run), "Two runs with one seed differ", "The first", "the second");
            try (ProcessBench bench = subject.start(run);
                    ProcessBench other = subject.start(run + 1)) {
                while (bench.fireBy(span)) {
                    other.fireBy(span);
                }
                Differences.requireNone(
                        first,
                        bench.faultsSoFar(),
                        "Two processes of one model share state",
                        "A run alone",
                        "one beside another");
            }
        }
    }

    public void rewind() {
        assumeTrue(subject.model().startsAlike(), "startsAlike() is false");
        for (int run = 0; run < RUNS; run++) {
            try (ProcessBench bench = subject.start(run)) {
                List<ProcessBench.Fault> first = withWrites(bench);
                assumeTrue(bench.rewind(), "rewind() returns false");
                Differences.requireNone(
                        first, withWrites(bench), "A rewound process differs from a new one", "The new", "the rewound");
            }
        }
    }

    private EccMemory memory(List<FaultEvent> events) {
        EccMemory memory = subject.memory(0).addFaults(subject.model()).build();
        memory.faults().addListener(events::add);
        return memory;
    }

    /** The host rewrites a word, so that a process that watches writes has something to remember. */
    private void advance(EccMemory memory, int fromPiece, int toPiece, int steps) {
        for (int piece = fromPiece + 1; piece <= toPiece; piece++) {
            for (int step = steps; step > 0; step--) {
                memory.advanceNanos((endOfPiece(piece) - memory.nowNanos()) / step);
            }
            memory.writeWord(piece % memory.words(), memory.code().newData());
        }
    }

    public void pieces() {
        List<FaultEvent> coarse = new ArrayList<>();
        List<FaultEvent> fine = new ArrayList<>();
        try (EccMemory first = memory(coarse);
                EccMemory second = memory(fine)) {
            advance(first, 0, PIECES, 1);
            advance(second, 0, PIECES, 37);
        }
        Differences.requireNone(
                coarse,
                fine,
                "The faults depend on how the host moves the clock",
                "A run in long steps",
                "one in short steps");
    }

    public void snapshot() {
        try (ProcessBench bench = subject.start(0)) {
            assumeTrue(Snapshots.isSupportedBy(bench.process()), "the process does not implement save");
        }
        try {
            Path file = Files.createTempFile("scrubjay-contract", ".snapshot");
            try {
                for (int piece = 0; piece < PIECES; piece++) {
                    continueFrom(piece, file);
                }
            } finally {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void continueFrom(int piece, Path file) {
        List<FaultEvent> events = new ArrayList<>();
        try (EccMemory used = memory(events);
                EccMemory fresh = memory(events)) {
            advance(used, 0, piece, 1);
            used.saveSnapshot(file);
            List<FaultEvent> expected = rest(used, piece, events);
            restore(fresh, file);
            Differences.requireNone(
                    expected,
                    rest(fresh, piece, events),
                    "A snapshot loses some of the process's state",
                    "The run",
                    "a restored one");
            restore(used, file);
            Differences.requireNone(
                    expected,
                    rest(used, piece, events),
                    "restore keeps state from after the snapshot",
                    "The run",
                    "a restored one");
        }
    }

    private static void restore(EccMemory memory, Path file) {
        try {
            memory.restoreSnapshot(file);
        } catch (IllegalArgumentException | UnsupportedOperationException e) {
            throw new Violation("A snapshot of the process cannot be restored", String.valueOf(e.getMessage()), e);
        }
    }

    private List<FaultEvent> rest(EccMemory memory, int piece, List<FaultEvent> events) {
        events.clear();
        advance(memory, piece, PIECES, 1);
        return List.copyOf(events);
    }
}
