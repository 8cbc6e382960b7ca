package dev.scrubjay.trace.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.input.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceReaderTest {
    @TempDir
    Path directory;

    private Path file(String text) throws IOException {
        return Files.writeString(directory.resolve("t.trace"), text.replace('~', '\n'));
    }

    /** Gives each access as line:operation address/cycle. */
    private static String read(Path file, @Nullable TraceForm form) {
        List<String> accesses = new ArrayList<>();
        try (TraceReader trace = TraceReader.open(file, form)) {
            while (trace.next()) {
                accesses.add(trace.line() + (trace.isWrite() ? ":W" : ":R") + trace.address() + "/" + trace.cycle());
            }
        }
        return String.join(" ", accesses);
    }

    @ParameterizedTest
    @CsvSource({
        "ramulator, 0x40 R~100 W~0x80, 1:R64/-1 2:W256/-1 3:R128/-1",
        "ramulator, 0x7fffffffffffffff w, 1:W9223372036854775807/-1",
        "load-store, ~# made up~LD 100~~ST\t0X100 # last, 3:R100/-1 5:W256/-1",
        "ramulator-cpu, 3 100~0 200 300~1 0x10 W~2 0 R, 1:R100/-1 2:R200/-1 2:W300/-1 3:W16/-1 4:R0/-1",
        "dramsim3, 0x40  READ  30~100 write 160~FF P_MEM_WR 170, 1:R64/30 2:W256/160 3:W255/170",
        "dramsim3, 0 BOFF 0~1 IFETCH 9, 1:W0/0 2:R1/9",
    })
    void readsEachFormDetectedOrGiven(String form, String text, String accesses) throws IOException {
        assertThat(read(file(text), null)).isEqualTo(accesses);
        assertThat(read(file(text), TraceForm.named(form))).isEqualTo(accesses);
        Path windows = directory.resolve("windows.trace");
        Files.writeString(windows, text.replace("~", "\r\n"), StandardCharsets.UTF_16);
        assertThat(read(windows, null)).isEqualTo(accesses);
    }

    @ParameterizedTest
    @CsvSource({
        "~# nothing, has no accesses",
        "4096, :1: cannot tell the form",
        "0x40 0x80, :1: cannot tell the form",
        "0x40 R~0x80 READ 3, :2: the line has too many fields",
        "0x40 READ 1~0x80 WRITE, :2: the line has too few fields",
        "0x40 W 3, :1: 'W' is not an operation",
        "0x40 READ -3, :1: '-3' is not a valid cycle",
        "LD 1f00, :1: '1f00' is not a valid address",
        "3 0100, :1: the leading zero",
        "0x8000000000000000 R, is not a valid address",
        "0x10000000000000040 R, is not a valid address",
        "LD 9223372036854775808, is not a valid address",
    })
    void refusesWithLineAndCause(String text, String message) throws IOException {
        Path file = file(text);
        assertThatThrownBy(() -> read(file, null))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void anyTextGivesAccessesOrARefusal() throws IOException {
        String[] parts = {"0x", "0", "17", "f", " ", " ", " ", "~", "R", "W", "LD", "WRITE", "#", "-", "9".repeat(18)};
        Random random = new Random(2);
        int accepted = 0;
        for (int i = 0; i < 2000; i++) {
            Path file = file(random.ints(random.nextInt(9), 0, parts.length)
                    .mapToObj(p -> parts[p])
                    .collect(Collectors.joining()));
            try {
                assertThat(read(file, i % 5 == 4 ? null : TraceForm.values()[i % 5]))
                        .matches("( ?[0-9]+:[RW][0-9]+/(-1|[0-9]+))+");
                accepted++;
            } catch (InputException e) {
                assertThat(e).hasMessageStartingWith(file.toString());
            }
        }
        assertThat(accepted).isPositive();
    }
}
