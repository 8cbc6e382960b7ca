package dev.scrubjay.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.scrubjay.ecc.internal.spi.Registry;
import dev.scrubjay.fault.FaultProvider;
import dev.scrubjay.input.InputException;
import dev.scrubjay.scenario.internal.Point;
import dev.scrubjay.scenario.internal.ScenarioFile;
import dev.scrubjay.scenario.internal.Starter;
import dev.scrubjay.scrub.ScrubPolicyProvider;
import dev.scrubjay.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the JSON Schema true to the parser, in both directions. */
class SchemaTest {
    private static final JsonSchema SCHEMA =
            JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(Starter.schema());
    private static final String BASE = "memory: {words: 64, code: 'ip-daec:32'}\nmission: 1 d\n";

    /** Every form of environment, which may stand at the top or in a fault. */
    private static final List<String> ENVIRONMENTS = List.of(
            "{preset: saa}",
            "{preset: solar-event, length: 1 h, factor: 2}",
            "{phases: [{name: a, length: 1 h, factor: 1}]}");

    private static final String ION = "type: ion, preset: sram-65nm, let: 5, flux: 1 /cm2/s";

    /** With the environments, these take the parser down every branch that asks for keys. */
    private static final List<String> BRANCHES = List.of(
            "scrub: {policy: adaptive, period: 1 h}\nworkload: {type: hot-cold, reads: 1 /s, hot-words: 10%, hot-traffic: 90%}",
            "scrub: {policy: idle, budget: 1%}\nworkload: {file: plain.trace, interval: 1 s}",
            "scrub: {policy: scheduled, period: 1 h}\nworkload: {file: cycles.trace, cycle: 1 ns}",
            "faults: [{type: strike, count: 1, shape: {sizes: {1: 1}}}, {type: strike, rate: 1 FIT/Mbit, shape: {file: sizes.csv}}]",
            "faults: [{type: ion, cross-section: {onset: 1, width: 9, shape: 1, saturation: 1e-8 cm2/bit}, region: {area: 1 um2}, let: 5, fluence: 1 /cm2, tilt: 9 deg}]",
            "faults: [{type: ion, preset: sram-65nm, spectrum: {file: let.csv, kind: lines, flux-unit: /cm2/s}, tilt: 0 deg}]",
            "faults: [{type: proton, cross-section: {file: runs.csv}, spectrum: {file: energy.csv}, shape: row:2}]",
            "faults: [{type: proton, cross-section: {file: runs.csv}, energy: 50 MeV, fluence: 1 /cm2}]",
            "faults: [{type: drift, preset: phase-change}, {type: drift, ages: [{age: 1 d, means: [0, 1, 2, 3, 4, 5, 6, 7], sigmas: [0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1]}]}]",
            "faults: [{type: stuck, at: {word: 1, cell: 1}}, {type: stuck, at: {row: 1, column: 1}, intermittent: {mean-on: 1 s, mean-off: 1 s}}]",
            "faults: [{type: recorded, file: faults.csv}]");

    @TempDir
    Path dir;

    private Point read(String yaml) throws IOException {
        return ScenarioFile.load(Files.writeString(dir.resolve("s.yaml"), yaml), List.of())
                .points()
                .get(0);
    }

    private static void collect(JsonNode root, JsonNode node, String path, Set<String> keys) {
        if (node.has("$ref")) {
            collect(root, root.at(node.get("$ref").asText().substring(1)), path, keys);
        }
        node.path("properties").properties().forEach(property -> {
            String key = path.isEmpty() ? property.getKey() : path + "." + property.getKey();
            keys.add(key);
            collect(root, property.getValue(), key, keys);
        });
        Stream.of("anyOf", "allOf")
                .flatMap(name -> node.path(name).valueStream())
                .forEach(branch -> collect(root, branch, path, keys));
        Stream.of("items", "then").filter(node::has).forEach(name -> collect(root, node.get(name), path, keys));
    }

    @Test
    void theSchemaHasExactlyTheKeysThatTheParserAsksFor() throws IOException {
        Files.writeString(dir.resolve("plain.trace"), "LD 4\n");
        Files.writeString(dir.resolve("cycles.trace"), "0x4 READ 1\n");
        Files.writeString(dir.resolve("sizes.csv"), "size,events\n1,1\n");
        Files.writeString(dir.resolve("runs.csv"), "energy,fluence,upsets,bits\n50,1e9,9,1000\n");
        Files.writeString(dir.resolve("energy.csv"), "energy,integral flux (/cm2/s)\n5,2\n90,1\n");
        Files.writeString(dir.resolve("let.csv"), "LET,flux\n5,1\n");
        Files.writeString(
                dir.resolve("faults.csv"), "time_ns,event,strike,bank,row,column,from,to\n1,upset,1,0,0,0,0,1\n");
        Set<String> asked = new TreeSet<>();
        for (String branch : Stream.concat(
                        BRANCHES.stream(),
                        ENVIRONMENTS.stream()
                                .map(form -> "environment: " + form + "\nfaults: [{" + ION + ", environment: " + form
                                        + "}]"))
                .toList()) {
            assertThat(SCHEMA.validate(BASE + branch, InputFormat.YAML))
                    .as(branch)
                    .isEmpty();
            read(BASE + branch).reading().knownKeys().forEach(key -> asked.add(key.replace("[]", "")));
        }
        // Sizes, magnitudes and phases are the user's own keys.
        asked.removeIf(key -> key.matches(".*\\.(sizes|magnitudes|periods)\\..*"));
        Set<String> described = new TreeSet<>();
        JsonNode root = new ObjectMapper().readTree(Starter.schema());
        collect(root, root, "", described);
        assertThat(described).containsExactlyInAnyOrderElementsOf(asked);
        assertThat(root.at("/properties/scrub/anyOf/1/properties/policy/examples")
                        .valueStream()
                        .map(JsonNode::asText))
                .containsExactlyElementsOf(
                        Registry.load(ScrubPolicyProvider.class, "", ScrubPolicyProvider::name).all().stream()
                                .map(ScrubPolicyProvider::name)
                                .toList());
        assertThat(root.at("/$defs/fault/properties/type/examples")
                        .valueStream()
                        .map(JsonNode::asText))
                .containsExactlyElementsOf(Registry.load(FaultProvider.class, "", FaultProvider::name).all().stream()
                        .map(FaultProvider::name)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "memory|level-map",
                "memory|byte-order",
                "memory|power-up",
                "memory|storage",
                "workload|type",
                "|method"
            })
    void choicesAreTheParsers(String section, String key) throws IOException {
        String path = section == null ? key : section + "." + key;
        List<String> choices = new ObjectMapper()
                .readTree(Starter.schema())
                .at("/properties/" + path.replace(".", "/properties/") + "/enum")
                .valueStream()
                .map(JsonNode::asText)
                .sorted()
                .toList();
        Path file = Files.writeString(dir.resolve("s.yaml"), BASE);
        assertThatThrownBy(() -> Scenario.load(file, Map.of(path, "other")))
                .hasMessageEndingWith("use one of: " + String.join(", ", choices));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "trails: 1",
                "scrub: {policy: patrol, period: 5}",
                "scrub: {period: 1 h, window: 1 h}",
                "controller: {spares: 1}",
                "faults: [{type: strike, count: 1, let: 5}]",
                "faults: [{count: 1}]",
                "energy: {read: 1 pJ}"
            })
    void bothRefuseTheSameMistakes(String mistake) {
        assertThat(SCHEMA.validate(BASE + mistake, InputFormat.YAML)).isNotEmpty();
        assertThatThrownBy(() -> read(BASE + mistake)).isInstanceOf(InputException.class);
    }

    @Test
    void everyShippedScenarioIsValidOpensWithItsQuestionAndRuns() throws IOException {
        Starter.write(dir.resolve("starter.yaml"));
        assertThat(SCHEMA.validate(Files.readString(dir.resolve("starter.yaml")), InputFormat.YAML))
                .isEmpty();
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("scrubjay.root"), "scenarios"))) {
            assertThat(files.filter(Files::isRegularFile)).isNotEmpty().allSatisfy(file -> {
                String text = Files.readString(file);
                assertThat(text.substring(0, text.indexOf("\n#\n")))
                        .startsWith("# ")
                        .contains("?");
                assertThat(SCHEMA.validate(text.replace("shift: *shift", "shift: {}"), InputFormat.YAML))
                        .isEmpty();
                assertThat(Study.of(Scenario.load(file, Map.of("trials", "2"))).run())
                        .hasSameSizeAs(Scenario.load(file).points());
            });
        }
    }
}
