package dev.scrubjay.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.EccMemory;
import dev.scrubjay.memory.OnUncorrectable;
import dev.scrubjay.study.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scenarios from text and from Java values. */
class ScenarioBuilderTest {
    private static ScenarioBuilder small() {
        return Scenario.builder().set("memory", Map.of("words", 64, "code", "bch:64,t=2"));
    }

    @Test
    void javaValuesMakeTheMemoryThatTheyName() {
        Scenario scenario = small().set("memory.byte-order", "big")
                .set("controller.on-uncorrectable", OnUncorrectable.RETURN)
                .set("faults", List.of(Map.of("type", "strike", "count", 5)))
                .set("mission", Duration.ofMinutes(90))
                .build();
        try (EccMemory ram = scenario.memory().build()) {
            assertThat(ram.words()).isEqualTo(64);
            assertThat(ram.code().name()).isEqualTo("bch:64,t=2");
            ram.advance(Duration.ofMinutes(90));
            assertThat(ram.counters().upsetCells()).isEqualTo(5);
        }
    }

    @Test
    void aSweepKeepsTheOrderOfAnOrderedMapAndSortsAnyOther() {
        Map<String, Object> axes = new LinkedHashMap<>();
        axes.put("seed", List.of(7));
        axes.put("scrub.period", List.of(Duration.ofHours(36), Duration.ofDays(2), Duration.ofMillis(1500)));

        List<Map<String, String>> ordered = small().set("sweep", axes).build().points();
        assertThat(ordered).extracting(point -> point.get("scrub.period")).containsExactly("36 h", "2 d", "1500 ms");
        assertThat(ordered.get(0).keySet()).containsExactly("seed", "scrub.period");
        assertThat(small().set("sweep", Map.copyOf(axes))
                        .build()
                        .points()
                        .get(0)
                        .keySet())
                .containsExactly("scrub.period", "seed");
    }

    @Test
    void textWithinAListStaysText() {
        List<String> titles =
                List.of("a, b: [c]", "\"}, seed: {'", "C:\\new #1", "null", "*x", "two\nlines", "\u00b5 \ud83d\udc26");
        assertThat(small().sweep("title", titles).build().points())
                .extracting(point -> point.get("title"))
                .isEqualTo(titles);
    }

    @Test
    void eachPointOfASweepBuildsItsOwnMemory() {
        ScenarioPoint second =
                small().sweep("memory.words", List.of(16, 32)).build().sweep().get(1);
        assertThat(second.index()).isEqualTo(1);
        try (EccMemory ram = second.newBuilder().build()) {
            assertThat(ram.words()).isEqualTo(32);
        }
    }

    @Test
    void theLaterOfASettingAndASweepWins() {
        ScenarioBuilder builder = Scenario.builder()
                .text("sweep: {seed: [1, 2], memory.words: [1, 2, 3]}", Path.of(""))
                .set("memory.words", 8)
                .sweep("memory", List.of(Map.of("words", 16, "code", "hsiao:8")))
                .sweep("memory.code", List.of("hsiao:16", "hsiao:32"));
        assertThat(builder.build().points()).hasSize(4);
        assertThat(builder.build().points().get(1))
                .containsExactly(
                        Map.entry("seed", "1"),
                        Map.entry("memory", "{words: 16}"),
                        Map.entry("memory.code", "hsiao:32"));

        Scenario one = builder.seed(3).set("memory.code", "hsiao:64").build();
        try (EccMemory ram = one.memory().build()) {
            assertThat(List.of(ram.words(), (long) ram.code().dataBits())).containsExactly(16L, 64L);
        }
        assertThatThrownBy(() -> small().sweep("seed", List.of()).build()).hasMessageContaining("a list of values");
        List<Integer> many = IntStream.rangeClosed(1, 101).boxed().toList();
        assertThatThrownBy(() ->
                        small().sweep("seed", many).sweep("memory.words", many).build())
                .hasMessageContaining("the limit is 10000");
    }

    @Test
    void filesAreFoundFromTheTextsDirectoryOrByTheirPath(@TempDir Path directory) throws IOException {
        Path file = directory.resolve("it's [mine].csv");
        Study.of(small().set("faults", "{type: strike, count: 3}")
                        .set("mission", "1 h")
                        .build())
                .trial(0, 0)
                .withRecording(file)
                .run();
        String text =
                "\ufeffmemory: {words: 64, code: 'bch:64,t=2'}\r\nmission: 1 h\r\nfaults: {type: recorded, file: \"it's [mine].csv\"}";
        for (ScenarioBuilder builder : List.of(
                Scenario.builder().text(text, directory),
                Scenario.builder().text(text, Path.of("")).set("faults.file", file))) {
            assertThat(Study.of(builder.build()).trial(0, 0).run().strikes()).isEqualTo(3);
        }
        assertThatThrownBy(() -> Scenario.parse(text)).hasMessageContaining("there is no file");
    }

    @Test
    void refusalsNameTheirOrigin() {
        assertThatThrownBy(() -> Scenario.parse("memory: {words: 64, code: 'hsiao:32'}\nmision: 1 h"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("scenario:2", "mision");
        assertThatThrownBy(
                        () -> small().set("seed", "x", "the form's seed field").build())
                .hasMessageStartingWith("the form's seed field");
        assertThatThrownBy(() ->
                        small().set("mission", Duration.ofDays(365_000_000)).build())
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("setting mission");
        assertThatThrownBy(() -> small().set("faults", List.of(new Object())))
                .hasMessageStartingWith("setting faults: a java.lang.Object cannot be a value");
        List<Object> ring = new ArrayList<>();
        ring.add(ring);
        assertThatThrownBy(() -> small().set("faults", ring)).hasMessageContaining("nested over 32");
        assertThatThrownBy(() -> Scenario.builder().build()).hasMessageContaining("memory");
    }
}
