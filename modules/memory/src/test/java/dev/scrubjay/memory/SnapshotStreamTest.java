package dev.scrubjay.memory;

import static dev.scrubjay.memory.CheckpointTest.snapshotOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.fault.Defect;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.input.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SnapshotStreamTest {
    private static EccMemory used(Storage storage, long words) {
        EccMemory ram = EccMemory.builder()
                .code("hsiao:32")
                .words(words)
                .storage(storage)
                .patrolEvery(Duration.ofHours(1))
                .addFaults(Strikes.exactly(3, Duration.ofHours(2)))
                .build();
        ram.initialise();
        ram.faults().addDefect(new Defect.StuckCell(ram.layout().cellOf(1, 1), 1));
        ram.advance(Duration.ofHours(1));
        return ram;
    }

    @ParameterizedTest
    @EnumSource
    void snapshotsFollowOneAnotherInAStreamAndAreThoseOfFiles(Storage storage, @TempDir Path dir) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (EccMemory ram = used(storage, 30_000)) {
            ram.saveSnapshot(dir.resolve("file"));
            assertThat(dir.resolve("file")).hasBinaryContent(snapshotOf(ram));
            for (int value = 1; value <= 2; value++) {
                ram.writeWord(29_999, value);
                ram.saveSnapshotTo(out);
            }
            out.write(42);
            InputStream in = new ByteArrayInputStream(out.toByteArray());
            for (int value = 1; value <= 2; value++) {
                ram.restoreSnapshotFrom(in);
                assertThat(ram.readWord(29_999)).isEqualTo(value);
            }
            assertThat(in.readAllBytes()).containsExactly(42);
        }
    }

    @ParameterizedTest
    @EnumSource
    void damageOrACutAnywhereIsRefusedAndChangesNothing(Storage storage) {
        try (EccMemory ram = used(storage, 4)) {
            byte[] whole = snapshotOf(ram);
            ram.writeWord(0, 5);
            byte[] before = snapshotOf(ram);
            for (int at = 0; at < whole.length; at++) {
                byte[] damaged = whole.clone();
                damaged[at] ^= (byte) (at % 2 == 0 ? 0x40 : 0x81);
                byte[] bad = at % 7 == 0 ? Arrays.copyOf(whole, at) : damaged;
                assertThatThrownBy(() -> ram.restoreSnapshotFrom(new ByteArrayInputStream(bad)), "byte %d", at)
                        .isInstanceOf(InputException.class);
            }
            assertThat(snapshotOf(ram)).isEqualTo(before);
        }
    }

    @Test
    void aStreamThatFailsIsToldFromADamagedSnapshot() throws IOException {
        InputStream closedIn = InputStream.nullInputStream();
        OutputStream closedOut = OutputStream.nullOutputStream();
        closedIn.close();
        closedOut.close();
        try (EccMemory ram = used(Storage.PAGED, 4);
                EccMemory larger = used(Storage.PAGED, 8)) {
            byte[] whole = snapshotOf(ram);
            InputStream failing = new SequenceInputStream(new ByteArrayInputStream(whole, 0, 900), closedIn);
            assertThatThrownBy(() -> ram.restoreSnapshotFrom(failing)).isInstanceOf(UncheckedIOException.class);
            assertThatThrownBy(() -> ram.saveSnapshotTo(closedOut)).isInstanceOf(UncheckedIOException.class);
            assertThatThrownBy(() -> larger.restoreSnapshotFrom(new ByteArrayInputStream(whole)))
                    .hasMessageContaining("words is '4' there and '8' here");
            assertThat(snapshotOf(ram)).isEqualTo(whole);
        }
    }
}
