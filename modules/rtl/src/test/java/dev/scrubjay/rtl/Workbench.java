package dev.scrubjay.rtl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.scrubjay.code.Codes;
import dev.scrubjay.code.verilog.VerilogExport;
import dev.scrubjay.rtl.internal.spi.CheckResult;
import dev.scrubjay.rtl.internal.spi.DesignResult;
import dev.scrubjay.rtl.internal.spi.Verification;
import dev.scrubjay.rtl.internal.spi.VerifyOptions;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A folder with copies of the example and test designs, which a test may edit and verify. */
final class Workbench {
    private static final Path ROOT = Path.of(System.getProperty("scrubjay.root"));
    static final Path CACHE = ROOT.resolve("modules/rtl/target/rtl-cache");

    private final Path folder;

    Workbench(Path folder) {
        this.folder = folder;
        for (String from : List.of("src/examples/rtl", "modules/rtl/src/test/resources/dev/scrubjay/rtl")) {
            try (Stream<Path> files = Files.list(ROOT.resolve(from))) {
                files.filter(Files::isRegularFile)
                        .forEach(file -> write(file.getFileName().toString(), read(file)));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        VerilogExport.of(Codes.parse("hsiao:32")).writeTo(folder.resolve("target"));
        VerilogExport.of(Codes.parse("secded:16,parity=odd"), "odd").writeTo(folder.resolve("target"));
        edit("ecc_ram.yaml", "[32, 64]", "32");
    }

    static void assumeVerilator() {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "verilator"))),
                "Verilator is not installed");
    }

    Path path(String name) {
        return folder.resolve(name);
    }

    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Workbench write(String name, String text) {
        try {
            Files.createDirectories(path(name).getParent());
            Files.writeString(path(name), text);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Replaces a text that the file must have exactly once. */
    Workbench edit(String name, String old, String replacement) {
        String text = read(path(name));
        assertThat(text).containsOnlyOnce(old);
        return write(name, text.replace(old, replacement));
    }

    Workbench append(String name, String lines) {
        return write(name, read(path(name)) + lines + "\n");
    }

    static VerifyOptions options(long cycles, Optional<Path> out, String... only) {
        return new VerifyOptions(cycles, 1, Set.of(only), out, Optional.of(CACHE), Map.of());
    }

    List<DesignResult> verifyAll(String binding, VerifyOptions options) {
        return Verification.of(path(binding), options).stream()
                .map(Verification::run)
                .toList();
    }

    /** Makes some checks, or all, of a binding with one set of parameters. */
    DesignResult verify(String binding, String... only) {
        return verifyAll(binding, options(50_000, Optional.empty(), only)).get(0);
    }

    static List<String> failures(DesignResult result) {
        return result.checks().stream()
                .flatMap(check -> check.bug().stream().map(bug -> check.name() + ": " + bug.text()))
                .toList();
    }

    static CheckResult.Bug firstBug(DesignResult result) {
        return result.checks().stream()
                .flatMap(check -> check.bug().stream())
                .findFirst()
                .orElseThrow(() -> new AssertionError("No bug was found in " + result));
    }
}
