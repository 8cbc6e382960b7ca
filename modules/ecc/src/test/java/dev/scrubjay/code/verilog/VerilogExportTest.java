package dev.scrubjay.code.verilog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.scrubjay.code.Codes;
import dev.scrubjay.input.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the exported benches under Icarus Verilog, where that is installed. */
class VerilogExportTest {
    @TempDir
    Path directory;

    private record Exit(int status, String output) {}

    private Exit run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Exit(process.waitFor(), output);
    }

    private Exit simulate() throws IOException, InterruptedException {
        assumeTrue(
                Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(place -> new File(place, "iverilog").canExecute()),
                "iverilog is not installed");
        assertThat(run("iverilog", "-g2005", "-Wall", "-o", "bench", "ecc_tb.v", "ecc_enc.v", "ecc_dec.v"))
                .isEqualTo(new Exit(0, ""));
        return run("vvp", "bench");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "none:1",
                "parity:9,ways=2",
                "tmr:70",
                "hamming:1",
                "secded:11,parity=odd,overall=first",
                "secded:8,unmatched=corrected",
                "hsiao:64",
                "hsiao:128",
                "sec-daec:32",
                "ip-daec:32",
                "ip-daec-packed:64",
                "bch:16,t=2,extended=true",
                "rs:32,symbol=3,t=1",
                "rs:16,symbol=4,t=1",
                "opentitan:32,inverted=true,unmatched=corrected"
            })
    void theBenchPasses(String name) throws IOException, InterruptedException {
        VerilogExport export = VerilogExport.of(Codes.parse(name), "ecc");
        export.writeTo(directory);
        Exit exit = simulate();
        assertThat(exit.output).startsWith("PASS: " + export.vectorCount() + " vectors");
        assertThat(exit.status).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            ecc_dec.v # (wire e_6_7_8 =)[^;]* # $1 1'b0
            ecc_dec.v # (data\\[31\\] = codeword\\[31\\])[^;]* # $1
            ecc_dec.v # (uncorrectable =)[^;]* # $1 1'b0
            ecc_dec.v # (assign corrected =)[^;]* # $1 1'bx
            ecc_enc.v # (codeword\\[32\\] = ) # $1~
            ecc_vectors.hex # [0-9a-f_]+\\n$ # //
            """)
    void theBenchFailsOnABrokenDesignOrAShortFile(String file, String pattern, String replacement)
            throws IOException, InterruptedException {
        VerilogExport export = VerilogExport.of(Codes.parse("ip-daec:32"), "ecc");
        export.writeTo(directory);
        String broken = export.files().get(file).replaceFirst(pattern, replacement);
        assertThat(broken).isNotEqualTo(export.files().get(file));
        Files.writeString(directory.resolve(file), broken);
        Exit exit = simulate();
        assertThat(exit.output).contains("FAIL").doesNotContain("PASS");
        assertThat(exit.status).isNotZero();
    }

    @Test
    void namesComeFromTheCode() throws IOException {
        assertThat(VerilogExport.of(Codes.parse("ip-daec:32")).files().keySet())
                .containsExactly("ip_daec_32_enc.v", "ip_daec_32_dec.v", "ip_daec_32_tb.v", "ip_daec_32_vectors.hex");
        Path file = Files.writeString(directory.resolve("7 of ${name}.txt"), "1101100\n1011010\n0111001");
        assertThat(VerilogExport.of(Codes.parse("matrix:" + file)).name()).isEqualTo("matrix_7_of_name");
    }

    @Test
    void whatCannotBeExportedIsRefused() {
        assertThatThrownBy(() -> VerilogExport.of(Codes.parse("bch:64,t=4")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("smaller t");
        assertThatThrownBy(() -> VerilogExport.of(Codes.parse("hsiao:8"), "../up"))
                .isInstanceOf(InputException.class);
    }
}
