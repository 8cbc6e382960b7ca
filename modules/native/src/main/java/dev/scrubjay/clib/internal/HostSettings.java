package dev.scrubjay.clib.internal;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.MemoryBuilder;
import dev.scrubjay.memory.internal.spi.bridge.Frame;
import dev.scrubjay.scenario.Scenario;
import dev.scrubjay.scenario.ScenarioBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The "key=value" settings of a call: keys of a scenario, and those that only a host has. */
final class HostSettings {
    private final List<Map.Entry<String, String>> scenarioKeys = new ArrayList<>();
    private final List<Consumer<MemoryBuilder>> hostKeys = new ArrayList<>();

    /** Reads what follows the name in a frame's input, where a NUL comes before each setting. */
    HostSettings(Frame frame, long nameLength) {
        Arrays.stream(frame.takeText(nameLength).split("\0", -1)).skip(1).forEach(this::add);
    }

    private void add(String setting) {
        int equals = setting.indexOf('=');
        if (equals < 1) {
            throw new InputException("the setting '" + setting + "' is not key=value, as in scrub.period=1 h");
        }
        String key = setting.substring(0, equals).strip();
        String value = setting.substring(equals + 1).strip();
        switch (key.toLowerCase(Locale.ROOT).replace('_', '-')) {
            case "base-address" -> hostKeys.add(builder -> builder.baseAddress(address(value)));
            case "shared" -> hostKeys.add(builder -> builder.shared(truth(value)));
            default -> scenarioKeys.add(Map.entry(key, value));
        }
    }

    private static long address(String text) {
        String digits = text.toLowerCase(Locale.ROOT).replace("_", "");
        try {
            return digits.startsWith("0x")
                    ? Long.parseUnsignedLong(digits.substring(2), 16)
                    : Long.parseUnsignedLong(digits);
        } catch (NumberFormatException e) {
            throw new InputException("base-address: '" + text + "' is no address; write, say, 0x20000000", e);
        }
    }

    private static boolean truth(String text) {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw new InputException("shared: write true or false, not '" + text + "'");
        }
        return Boolean.parseBoolean(text);
    }

    boolean hasScenarioKeys() {
        return !scenarioKeys.isEmpty();
    }

    boolean hasHostKeys() {
        return !hostKeys.isEmpty();
    }

    ScenarioBuilder applyTo(ScenarioBuilder scenario) {
        scenarioKeys.forEach(key -> scenario.set(key.getKey(), key.getValue()));
        return scenario;
    }

    /** Returns the scenario that the settings are. Whole sections go in as its text, since setting one ends its sweep. */
    ScenarioBuilder asScenario() {
        ScenarioBuilder scenario = Scenario.builder();
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, String> key : scenarioKeys) {
            if (key.getKey().matches("[\\w-]+") && key.getValue().matches("[\\[{].*")) {
                text.append(key.getKey()).append(": ").append(key.getValue()).append('\n');
            } else {
                scenario.set(key.getKey(), key.getValue());
            }
        }
        return text.isEmpty() ? scenario : scenario.text(text.toString(), Path.of(""));
    }

    MemoryBuilder applyTo(MemoryBuilder memory) {
        hostKeys.forEach(key -> key.accept(memory));
        return memory;
    }

    /** Does work that finds plug-ins by name. In the host's own JVM, the thread's class loader would not have them. */
    static <T> T withPlugins(Supplier<T> work) {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        thread.setContextClassLoader(HostSettings.class.getClassLoader());
        try {
            return work.get();
        } finally {
            thread.setContextClassLoader(before);
        }
    }
}
