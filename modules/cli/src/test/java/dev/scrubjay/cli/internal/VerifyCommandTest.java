package dev.scrubjay.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.scrubjay.report.internal.spi.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command's output and exit status, on the smallest design of the RTL module's tests, whose build it shares. */
class VerifyCommandTest {
    private static final Path RTL = Invocation.ROOT.resolve("modules/rtl");

    @TempDir
    Path folder;

    private Invocation verify(String moreBinding, String... flags) throws IOException {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(each -> Files.isExecutable(Path.of(each, "verilator"))),
                "Verilator is not installed");
        for (String name : List.of("parity_ram.sv", "parity.svh", "parity_ram.yaml")) {
            String text = Files.readString(RTL.resolve("src/test/resources/dev/scrubjay/rtl/" + name));
            Files.writeString(folder.resolve(name), name.endsWith("yaml") ? text + moreBinding : text);
        }
        List<String> arguments = new ArrayList<>(
                List.of("verify", folder.resolve("parity_ram.yaml").toString()));
        arguments.addAll(List.of("--cache", RTL.resolve("target/rtl-cache").toString()));
        arguments.addAll(List.of(flags));
        return Invocation.of(arguments.toArray());
    }

    @Test
    @Tag("long")
    void aRightDesignPasses() throws IOException {
        Invocation run = verify("", "--cycles", "1e3", "--json");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).startsWith("warning: the input 'spare' is not bound");
        JsonNode json = Json.parse(run.out());
        assertThat(json.get("passed").asBoolean()).isTrue();
        assertThat(json.get("checks"))
                .hasSize(9)
                .allMatch(check -> check.get("passed").asBoolean());
        assertThat(json.at("/checks/8/name").asText()).isEqualTo("random-traffic");
        assertThat(json.at("/checks/8/cycles").asLong()).isBetween(1000L, 1200L);
        assertThat(json.get("skipped").findValuesAsText("name")).contains("scrubber-races");
    }

    @Test
    @Tag("long")
    void aWrongOneExitsWith3AndLeavesItsEvidence() throws IOException {
        Path out = folder.resolve("new/out");

        Invocation run = verify("code: {corrects: 0, detects: 2}", "--check", "double-flips", "--out", out.toString());

        assertThat(run.status()).as(run.err()).isEqualTo(3);
        assertThat(run.out())
                .containsPattern("FAIL +double-flips +An uncorrectable error is not flagged with a read")
                .contains("cycle 0: read word", "Waveform: " + out.resolve("double-flips.vcd"));
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("double-flips.vcd", "junit.xml");
    }

    @Test
    void badInputExitsWith2() throws IOException {
        Invocation wrongPin = verify("reset: rst");
        Invocation noCycles = verify("", "--cycles", "0");

        assertThat(List.of(wrongPin.status(), noCycles.status())).containsOnly(2);
        assertThat(wrongPin.err()).contains("reset: parity_ram has no input 'rst'", "Its inputs are clk, req, we");
        assertThat(noCycles.err()).startsWith("scrubjay: --cycles: ");
    }
}
