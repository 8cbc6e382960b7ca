package dev.scrubjay.rtl.internal.build;

import dev.scrubjay.ecc.internal.spi.FileErrors;
import dev.scrubjay.input.InputException;
import dev.scrubjay.rtl.internal.binding.Binding;
import dev.scrubjay.rtl.internal.binding.Mention;
import dev.scrubjay.rtl.internal.binding.Sources;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds simulators. Verilator first describes the design, which takes a moment and gives the pins; it then translates
 * the design inside our top module, and the C++ compiler joins that to a runtime that all designs share. The compiler
 * is called directly, since Verilator's makefiles refuse a path with a space.
 */
public final class Verilator {
    private static final List<String> OWN_SOURCES = List.of("model.h", "model.cpp", "driver.cpp");
    private static final List<String> RUNTIME_SOURCES =
            List.of("verilated.cpp", "verilated_vcd_c.cpp", "verilated_threads.cpp", "verilated_dpi.cpp");
    private static final List<String> COMPILER_FLAGS = List.of(
            "-std=gnu++17", "-w", "-pthread", "-DVM_TRACE=1", "-DVL_USER_FINISH", "-DVL_USER_STOP", "-DVL_USER_FATAL");
    private static final Pattern TYPE_PARAMETER = Pattern.compile("\\bparameter\\s+type\\s+(\\w+)");
    private static final Pattern VERSION = Pattern.compile("Verilator (\\d+)\\.");

    private final Tool verilator;
    private final Tool compiler;
    private final BuildCache cache;

    /** Takes the folder for builds, and the environment, in which VERILATOR and CXX may name other programs. */
    public Verilator(Path cacheFolder, Map<String, String> environment) {
        verilator = new Tool(environment.getOrDefault("VERILATOR", "verilator"), "verilator");
        compiler = new Tool(environment.getOrDefault("CXX", "g++"), "g++");
        cache = new BuildCache(cacheFolder);
    }

    /** Builds a design, or finds it built. A design or binding that is wrong is an {@link InputException}. */
    public Design build(Binding binding, Map<String, Mention> parameters) {
        Sources sources = binding.sources();
        List<String> toolchain = toolchain(sources.directory());
        Map<String, String> constants = new LinkedHashMap<>();
        parameters.forEach((name, value) -> constants.put(name, Literals.parameter(value)));
        try (BuildCache.Scratch scratch = cache.scratch()) {
            Path xml = scratch.folder().resolve("design.xml");
            describe(sources, parameters, constants, xml);
            Netlist netlist = new Netlist(xml);
            Connections connections = new Connections(binding, netlist);
            String top = TopModule.of(connections, constants, ramTypes(sources, connections));
            List<String> ingredients = new ArrayList<>(toolchain);
            ingredients.addAll(List.of(top, contents(xml), String.join("\n", options(sources))));
            for (String name : Stream.concat(sources.files().stream(), netlist.files().stream())
                    .toList()) {
                ingredients.addAll(List.of(name, contents(sources.directory().resolve(name))));
            }
            Path simulator =
                    cache.get("simulator", ingredients, () -> compile(sources, top, toolchain, scratch.folder()));
            List<String> warnings = connections.looseInputs().stream()
                    .map(pin -> "the input '" + pin + "' is not bound, and is held at 0; list it under 'tie' to say so")
                    .toList();
            return new Design(binding, connections.widths(), simulator, warnings);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "cannot build in " + cache.folder() + ": " + FileErrors.reason(e)
                            + "; name another folder with --cache or SCRUBJAY_CACHE",
                    e);
        }
    }

    /** Returns all that the runtime is made from, starting with the folder of Verilator's own sources. */
    private List<String> toolchain(Path directory) {
        String version = verilator.require(directory, List.of("--version"));
        Matcher major = VERSION.matcher(version);
        if (major.find() && Integer.parseInt(major.group(1)) < 5) {
            String message = "testing RTL needs Verilator 5, and this is " + version;
            throw new UncheckedIOException(message, new IOException(message));
        }
        // Perl may complain of the locale first.
        String root = verilator
                .require(directory, List.of("--getenv", "VERILATOR_ROOT"))
                .lines()
                .reduce("", (a, b) -> b);
        List<String> toolchain = new ArrayList<>(List.of(
                Path.of(root, "include").toString(), version, compiler.require(directory, List.of("--version"))));
        toolchain.addAll(COMPILER_FLAGS);
        OWN_SOURCES.forEach(name -> toolchain.add(resource(name)));
        return toolchain;
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Verilator.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a file's bytes as characters, or nothing for a name such as Verilator's "built-in". */
    private static String contents(Path file) throws IOException {
        return Files.isRegularFile(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
    }

    /** Verilator's description leaves type parameters out. A name too many does no harm, so the text is searched. */
    private static List<String> ramTypes(Sources sources, Connections connections) throws IOException {
        if (connections.innerRam().isEmpty()) {
            return List.of();
        }
        Netlist.Module ram = connections.innerRam().get();
        return TYPE_PARAMETER
                .matcher(contents(sources.directory().resolve(ram.file())))
                .results()
                .map(found -> found.group(1))
                .filter(name -> !ram.parameters().contains(name))
                .distinct()
                .toList();
    }

    /** Other people's code is seldom clean under lint, so warnings are neither fatal nor shown. */
    private static List<String> options(Sources sources) {
        List<String> options = new ArrayList<>(List.of(
                "-Wno-fatal",
                "-Wno-lint",
                "-Wno-style",
                "-Wno-MODDUP",
                "-Wno-STMTDLY",
                "-Wno-ASSIGNDLY",
                "-Wno-UNOPTFLAT",
                "-Wno-TIMESCALEMOD",
                "--no-timing",
                "--assert",
                "--timescale",
                "1ns/1ps",
                "--x-assign",
                "unique",
                "--x-initial",
                "unique",
                "--relative-includes"));
        sources.includes().forEach(folder -> options.add("-I" + folder));
        sources.defines().forEach((name, value) -> options.add("-D" + name + (value.isEmpty() ? "" : "=" + value)));
        options.addAll(sources.flags());
        return options;
    }

    private Tool.Result verilate(Sources sources, List<String> own) {
        return verilator.run(
                sources.directory(),
                Stream.of(options(sources), own, sources.files())
                        .flatMap(List::stream)
                        .toList());
    }

    private void describe(Sources sources, Map<String, Mention> parameters, Map<String, String> constants, Path xml) {
        List<String> plain = List.of(
                "--xml-only",
                "--xml-output",
                xml.toString(),
                "--Mdir",
                xml.resolveSibling("xml").toString(),
                "--top-module",
                sources.top().text());
        List<String> arguments = new ArrayList<>(plain);
        constants.forEach((name, value) -> arguments.add("-G" + name + "=" + value));
        Tool.Result result = verilate(sources, arguments);
        if (result.succeeded()) {
            return;
        } else if (result.output().contains("Specified --top-module")) {
            throw sources.top()
                    .problem("the sources have no module '" + sources.top().text() + "'");
        } else if (result.output().contains("from the command line were not found")
                && verilate(sources, plain).succeeded()) {
            Netlist.Module top = new Netlist(xml).top();
            parameters.forEach((name, value) -> {
                if (!top.parameters().contains(name)) {
                    throw value.problem(top.name() + " has no such parameter; it has "
                            + (top.parameters().isEmpty() ? "none" : String.join(", ", top.parameters())));
                }
            });
        }
        throw refusal(sources, result);
    }

    private static RuntimeException refusal(Sources sources, Tool.Result result) {
        if (result.output().contains("threw signal")) {
            String message = "Verilator was killed; is the disk or the memory full?\n" + result.firstLines();
            return new UncheckedIOException(message, new IOException(message));
        }
        int firstError = Math.max(0, result.output().indexOf("%Error"));
        String errors = new Tool.Result(false, result.output().substring(firstError)).firstLines();
        String advice = errors.matches("(?is).*interfaced port on top level.*")
                ? "\nWrap a module that has interface ports in one with plain ports, and name that as 'top'."
                : "";
        return new InputException("Verilator cannot compile " + sources.top().text() + ":\n" + errors + advice);
    }

    private Path compile(Sources sources, String top, List<String> toolchain, Path folder) throws IOException {
        for (String name : OWN_SOURCES) {
            Files.writeString(folder.resolve(name), resource(name));
        }
        Path topFile = Files.writeString(folder.resolve(TopModule.NAME + ".sv"), top);
        Tool.Result translated = verilate(
                sources,
                List.of(
                        "--cc",
                        "--trace",
                        "--Mdir",
                        folder.toString(),
                        "--top-module",
                        TopModule.NAME,
                        topFile.toString()));
        if (!translated.succeeded()) {
            throw refusal(sources, translated);
        }
        Path include = Path.of(toolchain.get(0));
        Path runtime = cache.get("runtime", toolchain, () -> compileRuntime(include, folder));
        List<String> parts = new ArrayList<>(List.of("model.cpp"));
        try (Stream<Path> files = Files.list(folder)) {
            files.map(file -> file.getFileName().toString())
                    .filter(name -> name.startsWith("V" + TopModule.NAME) && name.endsWith(".cpp"))
                    .sorted()
                    .forEach(parts::add);
        }
        for (String part : parts) {
            // A design's own $dumpvars would write a waveform beside its sources in each of thousands of runs.
            String text = contents(folder.resolve(part)).replace("vlSymsp->_traceDumpOpen();", "");
            Files.writeString(folder.resolve(part), text, StandardCharsets.ISO_8859_1);
        }
        compileAsOne(parts, include, folder, List.of("-O1", runtime.toString(), "-o", "simulator"));
        return folder.resolve("simulator");
    }

    private Path compileRuntime(Path include, Path folder) throws IOException {
        // The library has little to do in a cycle, and optimising it would take longer than most runs.
        compileAsOne(RUNTIME_SOURCES, include, folder, List.of("-O0", "-c", "-o", "library.o"));
        compileAsOne(List.of("driver.cpp"), include, folder, List.of("-O1", "-c", "-o", "driver.o"));
        compiler.require(folder, List.of("-r", "-nostdlib", "driver.o", "library.o", "-o", "runtime.o"));
        return folder.resolve("runtime.o");
    }

    /** Reading Verilator's headers is most of the work, so files are compiled as one. */
    private void compileAsOne(List<String> parts, Path include, Path folder, List<String> options) throws IOException {
        Files.writeString(
                folder.resolve("all.cpp"),
                parts.stream().map(part -> "#include \"" + part + "\"\n").collect(Collectors.joining()));
        List<String> arguments = new ArrayList<>(COMPILER_FLAGS);
        arguments.addAll(List.of("-I" + include, "-I" + include.resolve("vltstd"), "all.cpp"));
        arguments.addAll(options);
        compiler.require(folder, arguments);
    }
}
