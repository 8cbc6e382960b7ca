package dev.scrubjay.code.verilog;

import dev.scrubjay.code.Code;
import dev.scrubjay.ecc.internal.spi.AtomicFile;
import dev.scrubjay.input.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A code as combinational Verilog: {@code NAME_enc.v}, {@code NAME_dec.v}, the self-checking test bench
 * {@code NAME_tb.v} and its {@code NAME_vectors.hex}. The same code always gives the same text. Immutable.
 */
public final class VerilogExport {
    private static final int MAX_NAME_LENGTH = 100;

    private final Map<String, String> files = new LinkedHashMap<>();
    private final String name;
    private final int vectorCount;

    private VerilogExport(Code code, String name) {
        if (!name.matches("[A-Za-z_][A-Za-z0-9_]*") || name.length() > MAX_NAME_LENGTH) {
            throw new InputException("'" + name + "' cannot name a Verilog module; use up to " + MAX_NAME_LENGTH
                    + " letters, digits and _, not starting with a digit");
        }
        Logic logic = Logic.of(code);
        List<String> vectors = Vectors.of(code, logic.syndromeBits());
        this.name = name;
        vectorCount = vectors.size();
        Map<String, Object> values = Map.of(
                "name",
                name,
                "code",
                (code.name() + ": " + code.guarantee()).replaceAll("[^ -~]", "?"),
                "dataTop",
                code.dataBits() - 1,
                "codewordTop",
                code.codewordBits() - 1,
                "syndromeTop",
                logic.syndromeBits() - 1,
                "count",
                vectorCount,
                "encoder",
                logic.encoder().stripTrailing(),
                "decoder",
                logic.decoder().stripTrailing(),
                "vectors",
                String.join("\n", vectors));
        for (String file : List.of("enc.v", "dec.v", "tb.v", "vectors.hex")) {
            files.put(name + "_" + file, fill(file + ".template", values));
        }
    }

    /**
     * Exports a code under a name made from its own, such as {@code hsiao_64}.
     *
     * @throws InputException if the code is a plug-in's, or corrects too many patterns for a table decoder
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
        return new VerilogExport(code, name);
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
