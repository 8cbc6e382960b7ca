package example;

import dev.scrubjay.code.Status;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.log.ErrorKind;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.Latency;
import dev.scrubjay.scenario.Scenario;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;

/** What a simulator does with its memory. The arguments are a scenario file and a folder for scratch files. */
public final class Tour {
    private Tour() {}

    public static void main(String[] args) throws IOException {
        Path scratch = Path.of(args[1]);
        busErrorsAndLatency();
        imageAndDebugger(Files.writeString(scratch.resolve("firmware.bin"), "boot"));
        clock();
        scenarioAndSnapshot(Path.of(args[0]), scratch.resolve("memory.snapshot"));
    }

    private static void busErrorsAndLatency() {
        try (EccMemory ram = EccMemory.builder()
                .code("hsiao:64")
                .bytes(4096)
                .latency(new Latency(5, 8, 6, 12))
                .build()) {
            Queue<Long> interrupts = new ArrayDeque<>();
            // snippet: interrupt
            ram.errorLog().addListener(event -> {
                if (event.kind() == ErrorKind.UNCORRECTABLE) {
                    interrupts.add(event.word());
                }
            });
            // end snippet
            ram.writeLong(0x40, 42);
            for (int bit = 8; bit < 11; bit++) {
                // snippet: access
                long value = ram.tryRead(0x40, 4);
                boolean busError = ram.lastStatus() == Status.UNCORRECTABLE;
                ram.advanceNanos(ram.lastLatencyNanos());
                // end snippet
                System.out.println("flips " + (bit - 8) + ": " + (busError ? "bus error" : value) + " at "
                        + ram.nowNanos() + " ns");
                ram.faults().flipBits(0x40 / 8, bit);
            }
            System.out.println("interrupts for words " + interrupts);
        }
    }

    private static void imageAndDebugger(Path firmware) {
        try (EccMemory ram = EccMemory.builder().code("hsiao:32").bytes(4096).build()) {
            // snippet: debugger
            long length = ram.loadImage(0x200, firmware);
            ram.poke(0x200, new byte[] {'r'}, 0, 1);
            byte[] view = new byte[(int) length];
            Status status = ram.peek(0x200, view, 0, view.length);
            // end snippet
            System.out.println("the debugger sees '" + new String(view, StandardCharsets.US_ASCII) + "', " + status
                    + ", with " + ram.counters().reads() + " reads counted");
        }
    }

    private static void clock() {
        // snippet: clock
        try (EccMemory ram = EccMemory.builder()
                .code("hsiao:64")
                .words(1 << 20)
                .addFaults(Strikes.exactly(100, Duration.ofDays(1)))
                .patrolEvery(Duration.ofHours(1))
                .build()) {
            ram.advance(Duration.ofHours(25)); // the last strike has had its sweep
            System.out.println(ram.counters().scrubRewrites() + " words mended");
        }
        // end snippet
    }

    private static void scenarioAndSnapshot(Path scenario, Path file) {
        // snippet: scenario
        EccMemory ram = Scenario.load(scenario).memory().logCapacity(4096).build();
        // end snippet
        try (ram) {
            System.out.println("the scenario has " + ram.words() + " words of "
                    + ram.code().name());
            // snippet: snapshot
            ram.saveSnapshot(file);
            ram.advance(Duration.ofDays(30));
            var first = ram.errorLog().events();

            ram.restoreSnapshot(file);
            ram.advance(Duration.ofDays(30));
            boolean same = ram.errorLog().events().equals(first); // true
            // end snippet
            System.out.println("errors came, and came again after the restore: " + (same && !first.isEmpty()));
        }
    }
}
