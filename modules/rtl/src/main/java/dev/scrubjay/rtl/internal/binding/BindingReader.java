package dev.scrubjay.rtl.internal.binding;

import dev.scrubjay.code.Code;
import dev.scrubjay.code.Codes;
import dev.scrubjay.ecc.internal.spi.Numbers;
import dev.scrubjay.ecc.internal.spi.TextFile;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.memory.internal.spi.settings.Reading;
import dev.scrubjay.memory.internal.spi.settings.Section;
import dev.scrubjay.settings.Settings;
import dev.scrubjay.study.internal.spi.Yaml;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Reads a binding, and refuses all that is wrong with it whatever the design. */
final class BindingReader {
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_LATENCY = 1000;
    private static final int MAX_WAIT = 10_000_000;
    private static final Set<Role> REQUIRED = EnumSet.of(
            Role.CLOCK,
            Role.WRITE,
            Role.ADDRESS,
            Role.WRITE_DATA,
            Role.READ_DATA,
            Role.RAM_WRITE,
            Role.RAM_ADDRESS,
            Role.RAM_WRITE_DATA,
            Role.RAM_READ_DATA);

    private enum AddressUnit {
        WORD,
        BYTE
    }

    private final Path directory;
    private final Reading reading;
    private final Settings root;
    private final VerilogNames names;

    BindingReader(Path file) {
        String text = TextFile.read(file, MAX_BYTES).text();
        IntFunction<String> place = line -> file + ":" + line;
        directory = file.toAbsolutePath().resolveSibling("");
        reading = new Reading(directory);
        root = new Section(Yaml.parse(text, place, Node::normalKey), reading);
        names = new VerilogNames(Yaml.parse(text, place, Numbers::plain));
    }

    Binding read() {
        List.of("parameters", "defines", "tie").forEach(root::has);
        Binding binding = new Binding(
                sources(),
                names.parameterSets(),
                mention(root, "words"),
                mention(root.section("ram"), "words"),
                wiring(),
                timing(),
                behaviour());
        reading.refuseUnknownKeys();
        requireOneOf(
                binding.wiring().has(Role.REQUEST), "request", binding.wiring().has(Role.READ), "read");
        requireOneOf(
                binding.wiring().has(Role.READ_VALID),
                "read-valid",
                binding.timing().readLatency().isPresent(),
                "read-latency");
        return binding;
    }

    private void requireOneOf(boolean hasFirst, String first, boolean hasSecond, String second) {
        if (hasFirst == hasSecond) {
            throw root.section("host")
                    .problem(first, "give either '" + first + "' or '" + second + "'" + (hasFirst ? ", not both" : ""));
        }
    }

    private static Optional<Mention> mention(Settings section, String key) {
        return section.has(key) ? Optional.of(Mention.of(section, key)) : Optional.empty();
    }

    private static OptionalInt whole(Settings section, String key, int min, int max) {
        return section.has(key) ? OptionalInt.of((int) section.whole(key, min, max)) : OptionalInt.empty();
    }

    private List<String> list(String key) {
        return root.has(key) ? root.texts(key) : List.of();
    }

    private Sources sources() {
        Mention top = Mention.of(root, "top");
        List<String> files = paths("sources", root.texts("sources"), Files::isRegularFile, "file");
        if (files.isEmpty()) {
            throw root.problem("sources", "the list is empty; name the design's files");
        }
        return new Sources(
                directory,
                top,
                files,
                paths("includes", list("includes"), Files::isDirectory, "folder"),
                names.defines(),
                list("flags"),
                list("plusargs").stream()
                        .map(argument -> argument.startsWith("+") ? argument : "+" + argument)
                        .toList());
    }

    private List<String> paths(String key, List<String> typed, Predicate<Path> exists, String kind) {
        return typed.stream()
                .map(name -> root.blaming(key, () -> {
                    Path path = Reading.locate(directory, name);
                    if (!exists.test(path)) {
                        throw new InputException(
                                "there is no " + kind + " " + path + "; paths are relative to this file");
                    }
                    // Short in Verilator's messages, and never taken for one of its options.
                    String near = path.startsWith(directory)
                            ? directory.relativize(path).toString()
                            : path.toString();
                    return near.isEmpty() || near.matches("[-+].*") ? "./" + near : near;
                }))
                .toList();
    }

    private Wiring wiring() {
        Map<Role, Mention> pins = new EnumMap<>(Role.class);
        Set<Role> byteAddresses = EnumSet.noneOf(Role.class);
        for (Role role : Role.values()) {
            Settings section = role.section().isEmpty() ? root : root.section(role.section());
            if (section.hasSection(role.key())) {
                Settings details = section.section(role.key());
                pins.put(role, Mention.of(details, "pin"));
                if (role.isAddress() && details.choice("unit", AddressUnit.WORD) == AddressUnit.BYTE) {
                    byteAddresses.add(role);
                }
            } else if (REQUIRED.contains(role) || section.has(role.key())) {
                pins.put(role, pin(section, role.key()));
            }
        }
        return new Wiring(pins, byteAddresses, names.ties(), mention(root.section("ram"), "module"));
    }

    private static Mention pin(Settings section, String key) {
        try {
            return Mention.of(section, key);
        } catch (InputException e) {
            if (!section.has(key) || section.hasList(key)) {
                throw e;
            }
            // To YAML, a bare !rst_n is a tag on an empty value.
            throw section.problem(key, "the pin is missing; an active-low one needs quotes, as in \"!rst_n\"");
        }
    }

    /** Returns the details of a key that may also be a single value, in which case there are none. */
    private Settings details(String key) {
        return root.hasSection(key) ? root.section(key) : Settings.of(Map.of());
    }

    private Timing timing() {
        Settings host = root.section("host");
        OptionalInt readLatency = whole(host, "read-latency", 0, MAX_LATENCY);
        int settle = whole(host, "settle", 1, 100_000).orElse(64);
        return new Timing(
                readLatency,
                whole(root.section("ram"), "read-latency", 0, MAX_LATENCY).orElse(1),
                whole(details("reset"), "cycles", 1, MAX_WAIT).orElse(4),
                whole(details("reset"), "wait", 0, MAX_WAIT).orElse(0),
                Math.max(settle, 2 * readLatency.orElse(0)),
                whole(host, "patience", 1, MAX_WAIT),
                root.duration("timeout", Duration.ofSeconds(10)));
    }

    private Behaviour behaviour() {
        Settings errors = root.section("errors");
        OptionalInt corrects = whole(details("code"), "corrects", 0, 80);
        return new Behaviour(
                namedCode(),
                corrects,
                whole(details("code"), "detects", corrects.orElse(0), 160),
                errors.choice("partial-write", Behaviour.PartialWrite.KEEP),
                errors.choice("unmatched", Behaviour.Unmatched.UNCORRECTABLE),
                errors.choice("between-accesses", Behaviour.IdleFlags.LOW),
                root.has("scrub"));
    }

    private Optional<Code> namedCode() {
        return root.hasSection("code") || root.text("code", "learn").equalsIgnoreCase("learn")
                ? Optional.empty()
                : Optional.of(root.parsed("code", name -> Codes.parse(name, directory)));
    }
}
