package dev.scrubjay.code.verilog;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Decoder;
import dev.scrubjay.ecc.internal.spi.AtomicFile;
import dev.scrubjay.input.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A code as combinational Verilog: {@code NAME_enc.v}, {@code NAME_dec.v}, the self-checking test bench
 * {@code NAME_tb.v} and its {@code NAME_vectors.hex}. The same code always gives the same text. Immutable.
 */
public final class VerilogExport {
    private static final int MAX_NAME_LENGTH = 100;

    private final Map<String, String> files = new LinkedHashMap<>();
    private final Code code;
    private final String name;
    private final int vectorCount;

    private VerilogExport(Code code, String name, boolean corrections) {
        if (!name.matches("[A-Za-z_][A-Za-z0-9_]*") || name.length() > MAX_NAME_LENGTH) {
            throw new InputException("'" + name + "' cannot name a Verilog module; use up to " + MAX_NAME_LENGTH
                    + " letters, digits and _, not starting with a digit");
        }
        Logic logic = Logic.of(code);
        Optional<CorrectionPorts> ports = corrections ? Optional.of(CorrectionPorts.of(code, logic)) : Optional.empty();
        List<String> vectors = Vectors.of(code, logic, ports);
        this.code = code;
        this.name = name;
        vectorCount = vectors.size();
        Map<String, Object> values =
                new HashMap<>(ports.map(CorrectionPorts::slots).orElse(CorrectionPorts.EMPTY_SLOTS));
        values.put("name", name);
        values.put("code", (code.name() + ": " + code.guarantee()).replaceAll("[^ -~]", "?"));
        values.put("dataTop", code.dataBits() - 1);
        values.put("codewordTop", code.codewordBits() - 1);
        values.put("syndromeTop", logic.syndromeBits() - 1);
        values.put("count", vectorCount);
        values.put("encoder", logic.encoder().stripTrailing());
        values.put(
                "decoder",
                (logic.decoder() + "\n" + ports.map(logic::corrections).orElse("")).stripTrailing());
        values.put("vectors", String.join("\n", vectors));
        for (String file : List.of("enc.v", "dec.v", "tb.v", "vectors.hex")) {
            files.put(name + "_" + file, fill(file + ".template", values));
        }
    }

    /**
     * Exports a code under a name made from its own, such as {@code hsiao_64}.
     *
     * @throws InputException if the code gives no {@link Code#parityCheck} and is no vote on three copies, does not
     *     behave as its matrix says, or corrects too many patterns for a table decoder
     */
    public static VerilogExport of(Code code) {
        String stem = code.name()
                .replaceFirst(",rows=.*", "")
                .replaceFirst("^matrix:(.*[/\\\\])?", "matrix_")
                .replaceFirst("(?i)\\.(json|txt|csv)(?=,|$)", "")
                .replaceAll("[^A-Za-z0-9]+", "_")
                .replaceFirst("_$", "");
        return of(code, stem.substring(0, Math.min(stem.length(), MAX_NAME_LENGTH)));
    }

    /**
     * Exports a code, with {@code name} at the start of each module's and file's name.
     *
     * @throws InputException as {@link #of(Code)} does, or if the name is not a Verilog identifier
     */
    public static VerilogExport of(Code code, String name) {
        return new VerilogExport(code, name, false);
    }

    /**
     * Returns this export with more outputs on the decoder, which give what a {@link Decoder} does:
     * {@code corrected_codeword}, {@code corrected_bits} and, where a symbol has several bits,
     * {@code corrected_symbols}. The vectors and the test bench cover them.
     */
    public VerilogExport withCorrections() {
        return new VerilogExport(code, name, true);
    }

    /** Returns the start of each module's and file's name. */
    public String name() {
        return name;
    }

    /** Returns how many vectors the test bench checks. */
    public int vectorCount() {
        return vectorCount;
    }

    /** Returns the text of each file, by its name. */
    public Map<String, String> files() {
        return Collections.unmodifiableMap(files);
    }

    /**
     * Writes the files into a directory, making it if need be, and returns their paths. No earlier file is replaced
     * before all the new ones are on the disk.
     *
     * @throws UncheckedIOException if they cannot be written
     */
    public List<Path> writeTo(Path directory) {
        Map<Path, AtomicFile.Contents> contents = new LinkedHashMap<>();
        files.forEach((file, text) ->
                contents.put(directory.resolve(file), out -> out.write(text.getBytes(StandardCharsets.UTF_8))));
        AtomicFile.writeAll(contents);
        return List.copyOf(contents.keySet());
    }

    private static String fill(String template, Map<String, Object> values) {
        try (InputStream in = Objects.requireNonNull(VerilogExport.class.getResourceAsStream(template), template)) {
            return Pattern.compile("\\$\\{(\\w+)\\}")
                    .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
                    .replaceAll(slot -> Matcher.quoteReplacement(String.valueOf(values.get(slot.group(1)))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
