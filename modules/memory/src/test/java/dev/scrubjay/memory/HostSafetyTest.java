package dev.scrubjay.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.code.Status;
import dev.scrubjay.controller.CellPort;
import dev.scrubjay.controller.StandardController;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.openhft.chronicle.core.OS;
import net.openhft.chronicle.core.io.BackgroundResourceReleaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a memory must never do to its host, however it is used. */
class HostSafetyTest {
    private static final int WORDS = 1 << 16;

    private static MemoryBuilder memory(Storage storage) {
        return EccMemory.builder().code("hsiao:64").words(WORDS).storage(storage);
    }

    /** Runs some work on each of several threads at once, and returns what they threw. */
    private static List<Throwable> together(int threads, IntConsumer work) throws InterruptedException {
        List<Throwable> thrown = Collections.synchronizedList(new ArrayList<>());
        CyclicBarrier start = new CyclicBarrier(threads);
        List<Thread> all = IntStream.range(0, threads)
                .mapToObj(number -> new Thread(() -> {
                    try {
                        start.await();
                        work.accept(number);
                    } catch (Exception | AssertionError e) {
                        thrown.add(e);
                    }
                }))
                .toList();
        all.forEach(Thread::start);
        for (Thread thread : all) {
            thread.join();
        }
        return thrown;
    }

    /** Returns a memory in which a write to word 0 stays inside the controller until a latch opens. */
    private static EccMemory stalling(Storage storage, CountDownLatch entered, CountDownLatch leave) {
        return memory(storage)
                .controller((code, cells, errors) -> StandardController.defaults()
                        .create(
                                code,
                                new CellPort() {
                                    @Override
                                    public void read(long word, long[] codeword) {
                                        cells.read(word, codeword);
                                    }

                                    @Override
                                    public void write(long word, long[] codeword) {
                                        entered.countDown();
                                        await(leave);
                                        cells.write(word, codeword);
                                    }

                                    @Override
                                    public boolean replaceWithSpare(long word) {
                                        return false;
                                    }
                                },
                                errors))
                .build();
    }

    private static void await(CountDownLatch latch) {
        try {
            latch.await();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @ParameterizedTest
    @EnumSource(Storage.class)
    void aSecondThreadIsRefusedWhileTheFirstIsInsideAndACloseMakesTheFirstThrow(Storage storage) throws Exception {
        CountDownLatch entered = new CountDownLatch(1);
        CountDownLatch leave = new CountDownLatch(1);
        EccMemory ram = stalling(storage, entered, leave);
        List<Throwable> thrown = together(2, number -> {
            if (number == 0) {
                ram.writeWord(0, 1);
                return;
            }
            await(entered);
            try {
                assertThatThrownBy(() -> ram.readWord(1))
                        .isInstanceOf(IllegalStateException.class)
                        .hasMessageContaining("shared(true)");
                ram.close();
            } finally {
                leave.countDown();
            }
        });
        assertThat(thrown).singleElement().isInstanceOf(IllegalStateException.class);
    }

    @ParameterizedTest
    @EnumSource(Storage.class)
    void aReaderThatRacesACloseEndsWithAnExceptionAndNeverSeesFreedMemory(Storage storage) throws Exception {
        for (int round = 0; round < 10; round++) {
            EccMemory ram = memory(storage).build();
            CountDownLatch reading = new CountDownLatch(1);
            List<Throwable> thrown = together(2, number -> {
                if (number == 1) {
                    await(reading);
                    ram.close();
                    return;
                }
                LongStream.range(0, 8192).forEach(word -> ram.writeWord(word, word));
                for (long i = 0; ; i++) {
                    if (ram.readWord(i & 8191) != (i & 8191)) {
                        throw new AssertionError("a read gave wrong data");
                    } else if (i == 300_000) {
                        reading.countDown();
                    }
                }
            });
            assertThat(thrown).singleElement().isInstanceOf(IllegalStateException.class);
        }
    }

    @ParameterizedTest
    @EnumSource(Storage.class)
    void threadsMayTakeTurns(Storage storage) throws Exception {
        try (EccMemory ram = memory(storage).build()) {
            assertThat(together(3, number -> {
                        for (int i = number; i < 3000; i += 3) {
                            synchronized (ram) {
                                ram.writeWord(i, i);
                            }
                        }
                    }))
                    .isEmpty();
            assertThat(LongStream.range(0, 3000)).allMatch(word -> ram.readWord(word) == word);
        }
    }

    @ParameterizedTest
    @EnumSource(Storage.class)
    void threadsShareASharedMemoryAndEachHasItsOwnLastStatus(Storage storage) throws Exception {
        try (EccMemory ram =
                memory(storage).shared(true).patrolEvery(Duration.ofDays(1)).build()) {
            ram.faults().flipBits(WORDS - 1, 5);
            // Each thread owns one byte of every word, so a lost read-modify-write shows.
            assertThat(together(4, number -> {
                        for (int word = 0; word < 5000; word++) {
                            ram.writeByte(8L * word + number, (byte) (number + 1));
                            ram.readWord(number == 0 ? WORDS - 1 : word);
                            ram.advanceNanos(1);
                            assertThat(ram.lastStatus()).isEqualTo(number == 0 ? Status.CORRECTED : Status.CLEAN);
                        }
                    }))
                    .isEmpty();
            assertThat(ram.counters().partialWrites()).isEqualTo(20_000);
            assertThat(ram.errorLog().corrected()).isEqualTo(5000);
            assertThat(ram.nowNanos()).isEqualTo(20_000);
            assertThat(LongStream.range(0, 5000)).allMatch(word -> ram.readWord(word) == 0x04030201);
        }
    }

    private static long nativeBytes() {
        BackgroundResourceReleaser.releasePendingResources();
        return OS.memory().nativeMemoryUsed();
    }

    @ParameterizedTest
    @EnumSource(Storage.class)
    void aMemoryThatIsDroppedGivesItsPagesBack(Storage storage) throws InterruptedException {
        memory(storage).build().close();
        long before = nativeBytes();
        EccMemory ram = memory(storage).build();
        ram.initialise();
        assertThat(ram.counters().offHeapBytes()).isGreaterThan(9L * WORDS);
        ram = null;
        for (int tries = 0; tries < 200 && nativeBytes() > before; tries++) {
            System.gc();
            Thread.sleep(20);
        }
        assertThat(nativeBytes()).isLessThanOrEqualTo(before);
    }

    /** Builds a memory in a new JVM, and prints the properties that this added, or what it threw. */
    static final class Host {
        private Host() {}

        public static void main(String[] args) {
            Set<String> before = System.getProperties().stringPropertyNames();
            try (EccMemory ram = EccMemory.builder()
                    .code("hsiao:64")
                    .words(1L << 40)
                    .storage(Storage.SPARSE)
                    .build()) {
                for (long word = 0; word < Long.parseLong(args[0]); word++) {
                    ram.writeWord(word, 1);
                }
            } catch (OutOfMemoryError e) {
                System.out.println(e.getMessage());
            }
            System.getProperties().stringPropertyNames().stream()
                    .filter(name -> !before.contains(name) && !name.equals("user.timezone"))
                    .forEach(System.out::println);
        }
    }

    private static String host(Path directory, long writes, String option) throws IOException, InterruptedException {
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        option,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Host.class.getName(),
                        String.valueOf(writes))
                .directory(directory.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String printed = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(java.waitFor()).isZero();
        return printed.strip();
    }

    @Test
    void noFileOfPropertiesIsLoadedUnlessTheHostNamesIt(@TempDir Path directory) throws Exception {
        Path below = Files.createDirectory(directory.resolve("below"));
        Files.writeString(directory.resolve("system.properties"), "planted=1");
        assertThat(host(directory, 1, "-Xmx64m")).isEmpty();
        assertThat(host(below, 1, "-Xmx64m")).isEmpty();
        assertThat(host(below, 1, "-Dsystem.properties=../system.properties")).isEqualTo("planted");
    }

    @Test
    void runningOutOfHeapIsAnOutOfMemoryErrorThatSaysWhatToDo(@TempDir Path directory) throws Exception {
        assertThat(host(directory, 1 << 24, "-Xmx24m")).contains("Java heap space", "-Xmx");
    }

    @Test
    void aRestoreKeepsTheLastVerdictAndLatency(@TempDir Path directory) {
        MemoryBuilder builder = memory(Storage.PAGED).latency(new Latency(1, 70, 100, 1000));
        try (EccMemory saved = builder.build();
                EccMemory restored = builder.build()) {
            saved.faults().flipBits(1, 3);
            saved.read(0, new byte[24], 0, 24);
            saved.saveSnapshot(directory.resolve("snapshot"));
            restored.restoreSnapshot(directory.resolve("snapshot"));
            assertThat(restored.lastStatus()).isEqualTo(Status.CORRECTED);
            assertThat(restored.lastLatencyNanos()).isEqualTo(72);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {191, 300, 1_000_000, -300})
    void aTimeBeyondTheClockNamesTheLimit(long years) {
        Duration time = Duration.ofDays(366 * years);
        try (EccMemory ram = memory(Storage.PAGED).build()) {
            assertThatThrownBy(() -> ram.advance(time))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("190 years");
            assertThat(ram.nowNanos()).isZero();
        }
    }
}
