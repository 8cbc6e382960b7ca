package dev.scrubjay.fault.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProvider;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.memory.internal.spi.settings.Reading;
import dev.scrubjay.memory.internal.spi.settings.Section;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;

/** One entry of a scenario's faults, read as a scenario would read it. */
public record Entry(List<FaultModel> models, Reading reading, Layout layout) {
    public static final Layout SRAM = Layout.of(1024, 39, 1);
    public static final Layout TLC = Layout.of(1024, 14, 3);
    public static final Duration MISSION = Duration.ofDays(10);

    private record Scope(Layout layout, Environment environment, Optional<Duration> mission)
            implements FaultProvider.Scope {}

    public static Map<String, Object> map(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put(keysAndValues[i].toString(), keysAndValues[i + 1]);
        }
        return map;
    }

    public static Entry read(String type, Layout layout, Object... keysAndValues) {
        return read(type, layout, map(keysAndValues));
    }

    public static Entry read(String type, Layout layout, Map<String, Object> values) {
        FaultProvider provider = ServiceLoader.load(FaultProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(each -> each.name().equals(type))
                .findFirst()
                .orElseThrow();
        Reading reading = new Reading(Path.of(""));
        List<FaultModel> models = provider.configure(
                new Section(Node.of(values, "test.yaml"), reading),
                new Scope(layout, Environment.steady(), Optional.of(MISSION)));
        reading.refuseUnknownKeys();
        return new Entry(models, reading, layout);
    }

    public static Path write(Path directory, String text) throws IOException {
        return Files.writeString(Files.createTempFile(directory, "table", ".csv"), text);
    }

    public Strikes strikes() {
        assertThat(models).hasSize(1);
        FaultModel model = models.get(0);
        return model instanceof Strikes same
                ? same
                : model.asStrikes(layout).orElseThrow().get(0);
    }

    public double upsetsPerCellSecond() {
        return models.stream()
                .flatMap(model -> model.asStrikes(layout).orElseThrow().stream())
                .mapToDouble(part ->
                        part.ratePerCellSecond().orElseThrow() * part.shape().meanCells())
                .sum();
    }

    public List<String> assumptions() {
        return reading.entries().stream()
                .filter(entry -> entry.origin() == Reading.Origin.ASSUMPTION)
                .map(Reading.Entry::key)
                .toList();
    }
}
