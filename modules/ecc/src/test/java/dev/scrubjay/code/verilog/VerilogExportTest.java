package dev.scrubjay.code.verilog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.code.ParityCheckMatrix;
import dev.scrubjay.code.Status;
import dev.scrubjay.input.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
                "scc:64",
                "scc:9,cell=4",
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
    @ValueSource(
            strings = {
                "none:1",
                "tmr:1",
                "tmr:9",
                "secded:8,unmatched=corrected",
                "ip-daec:32",
                "scc:32",
                "bch:16,t=2,extended=true",
                "rs:8,symbol=3,t=2"
            })
    void theBenchPassesWithCorrections(String name) throws IOException, InterruptedException {
        VerilogExport.of(Codes.parse(name), "ecc").withCorrections().writeTo(directory);
        assertThat(simulate().output).startsWith("PASS");
    }

    @Test
    void aUsersCodeIsExportedFromTheMatrixThatItGivesIfThatIsTrue() throws IOException, InterruptedException {
        VerilogExport.of(new Repetition(List.of(new int[] {0}, new int[] {1}, new int[] {2})), "ecc")
                .withCorrections()
                .writeTo(directory);
        assertThat(simulate().output).startsWith("PASS");
        assertThatThrownBy(() -> VerilogExport.of(new Repetition(List.of(new int[] {0}, new int[] {1}))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("does not behave as its matrix");
        assertThatThrownBy(() -> VerilogExport.of(new Repetition(List.of(new int[] {0}, new int[] {1, 2}))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("do not have a syndrome each");
    }

    /** One bit and two inverted copies, with a claim about what it corrects. */
    private record Repetition(List<int[]> claimed) implements Code, ParityCheckMatrix {
        @Override
        public String name() {
            return "repetition";
        }

        @Override
        public int dataBits() {
            return 1;
        }

        @Override
        public int codewordBits() {
            return 3;
        }

        @Override
        public void encode(long[] data, long[] codeword) {
            codeword[0] = (data[0] & 1) == 1 ? 0b001 : 0b110;
        }

        @Override
        public Status decode(long[] codeword, long[] data) {
            data[0] = Long.bitCount((codeword[0] ^ 0b110) & 7) / 2;
            return syndrome(codeword) == 0 ? Status.CLEAN : Status.CORRECTED;
        }

        @Override
        public void extract(long[] codeword, long[] data) {
            data[0] = codeword[0] & 1;
        }

        @Override
        public long syndrome(long[] codeword) {
            return ~((codeword[0] >>> 1) ^ -(codeword[0] & 1)) & 3;
        }

        @Override
        public Optional<ParityCheckMatrix> parityCheck() {
            return Optional.of(this);
        }

        @Override
        public long column(int position) {
            return position == 0 ? 3 : position;
        }

        @Override
        public int dataAt(int dataBit) {
            return 0;
        }

        @Override
        public int checkAt(int checkBit) {
            return 1 + checkBit;
        }

        @Override
        public long offset() {
            return 3;
        }

        @Override
        public Optional<List<int[]>> correctableErrors() {
            return Optional.of(claimed);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '"', textBlock = """
            ecc_dec.v # (wire e_6_7_8 =)[^;]* # $1 1'b0
            ecc_dec.v # (data\\[31\\] = codeword\\[31\\])[^;]* # $1
            ecc_dec.v # (uncorrectable =)[^;]* # $1 1'b0
            ecc_dec.v # (assign corrected =)[^;]* # $1 1'bx
            ecc_dec.v # (corrected_codeword\\[33\\] = codeword\\[33\\])[^;]* # $1
            ecc_dec.v # (corrected_bits\\[1\\] =)[^;]* # $1 1'b0
            ecc_dec.v # (corrected_symbols\\[0\\] =)[^;]* # $1 1'b1
            ecc_enc.v # (codeword\\[32\\] = ) # $1~
            ecc_vectors.hex # [0-9a-f_]+\\n$ # //
            """)
    void theBenchFailsOnABrokenDesignOrAShortFile(String file, String pattern, String replacement)
            throws IOException, InterruptedException {
        VerilogExport export =
                VerilogExport.of(Codes.parse("ip-daec:32"), "ecc").withCorrections();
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
        assertThatThrownBy(() -> VerilogExport.of(Codes.parse("bch:8192,t=40"))).hasMessageContaining("smaller t");
        assertThatThrownBy(() -> VerilogExport.of(Codes.parse("bch:1024,t=1"))).hasMessageContaining("at most 512");
        assertThatThrownBy(() -> VerilogExport.of(Codes.parse("hsiao:8"), "../up"))
                .isInstanceOf(InputException.class);
    }
}
