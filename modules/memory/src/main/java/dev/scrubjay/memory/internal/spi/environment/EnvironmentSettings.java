package dev.scrubjay.memory.internal.spi.environment;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.environment.Environments;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Reads the {@code environment} key of a scenario, or of one of its faults. */
public final class EnvironmentSettings {
    private static final String KEY = "environment";
    private static final double MAX_FACTOR = 1e12;

    public static final Key DECLARATION = Key.choice(KEY, "How rates vary over time.", "steady", "saa")
            .or(Key.section(
                    KEY,
                    "Or a preset with its figures, or your own phases.",
                    Key.choice("preset", "A built-in environment.", "steady", "saa", "solar-event"),
                    Key.time("every", "saa: the time from one pass to the next.")
                            .withDefault("4 h"),
                    Key.time("length", "The length of a pass, 15 min by default, or of the event."),
                    Key.number("share", "saa: the share of upsets that fall in passes.")
                            .withDefault("97.5%"),
                    Key.time("start", "solar-event: when it begins.").withDefault("0 s"),
                    Key.number("factor", "solar-event: what rates are multiplied by."),
                    Key.listOf(Key.section(
                            "phases",
                            "Your own phases.",
                            Key.text("name", "What a scheduled scrub policy calls the phase.")
                                    .required(),
                            Key.time("length", "How long it lasts.").required(),
                            Key.number("factor", "What fault rates are multiplied by.")
                                    .required())),
                    Key.flag("repeat", "Whether the phases start again after the last.")
                            .withDefault("true")));

    private EnvironmentSettings() {}

    /** Returns the environment that a section's {@code environment} key gives, or the fallback. */
    public static Environment read(Settings parent, Environment fallback) {
        if (!parent.has(KEY)) {
            return fallback;
        } else if (parent.hasList(KEY)) {
            throw parent.problem(KEY, "found a list; put the phases under 'phases'");
        }
        Environment environment = parent.hasSection(KEY)
                ? fromSection(parent.section(KEY))
                : parent.parsed(KEY, name -> named(name, parent));
        parent.show(KEY, describe(environment));
        return environment;
    }

    private static Environment fromSection(Settings settings) {
        if (settings.has("preset")) {
            if (settings.keys().contains("phases")) {
                throw settings.problem("phases", "give only one of preset and phases");
            }
            return switch (settings.parsed("preset", EnvironmentSettings::preset)) {
                case "saa" -> anomaly(settings);
                case "solar-event" -> solarEvent(settings);
                default -> Environment.steady();
            };
        }
        List<Environment.Phase> phases = settings.sections("phases").stream()
                .map(phase -> new Environment.Phase(
                        phase.text("name"), phase.duration("length"), phase.number("factor", 0, MAX_FACTOR)))
                .toList();
        if (phases.isEmpty()) {
            throw settings.problem("phases", "give 'phases', or a 'preset' of saa, solar-event or steady");
        }
        boolean repeat = settings.flag("repeat", true);
        return settings.blaming("phases", () -> repeat ? Environment.repeating(phases) : Environment.once(phases));
    }

    private static String preset(String name) {
        String normal = Node.normalKey(name);
        if (!List.of("saa", "solar-event", "steady").contains(normal)) {
            throw new InputException(
                    "'" + Units.brief(name) + "' is not an environment; use one of: saa, solar-event, steady");
        }
        return normal;
    }

    /** A bare name has no section to note its defaults in, so they are noted by their full keys in the parent. */
    private static Environment named(String name, Settings parent) {
        return switch (preset(name)) {
            case "saa" -> anomaly(parent, KEY + ".", Pass.EVERY, Pass.LENGTH, Environments.MEASURED_SAA_SHARE);
            case "solar-event" ->
                throw new InputException("a solar event needs its figures; write {preset: solar-event, start: 30 d,"
                        + " length: 2 d, factor: 1000}");
            default -> Environment.steady();
        };
    }

    /** Six passes a day of a quarter of an hour: an assumption, since the pattern depends on the orbit. */
    private static final class Pass {
        static final Duration EVERY = Duration.ofHours(4);
        static final Duration LENGTH = Duration.ofMinutes(15);

        private Pass() {}
    }

    private static Environment anomaly(Settings settings) {
        Duration every = settings.duration("every", Pass.EVERY);
        Duration length = settings.duration("length", Pass.LENGTH);
        double share = settings.share("share", Environments.MEASURED_SAA_SHARE);
        return settings.blaming("length", () -> anomaly(settings, "", every, length, share));
    }

    private static Environment anomaly(Settings notes, String prefix, Duration every, Duration length, double share) {
        notes.show(prefix + "every", Units.explain(every));
        notes.assumed(prefix + "every");
        notes.show(prefix + "length", Units.explain(length));
        notes.assumed(prefix + "length");
        notes.show(prefix + "share", Units.formatShare(share));
        if (share == Environments.MEASURED_SAA_SHARE) {
            notes.cite("97.5% of upsets within the South Atlantic Anomaly: one low-orbit mission,"
                    + " doi 10.11884/HPLPB202537.250269");
        }
        return Environments.southAtlanticAnomaly(every, length, share);
    }

    private static Environment solarEvent(Settings settings) {
        Duration start = settings.duration("start", Duration.ZERO);
        Duration length = settings.duration("length");
        double factor = settings.number("factor", 0, MAX_FACTOR);
        return settings.blaming("length", () -> Environments.solarEvent(start, length, factor));
    }

    private static String describe(Environment environment) {
        List<Environment.Phase> phases = environment.phases();
        if (environment.equals(Environment.steady())) {
            return "steady";
        }
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < phases.size(); i++) {
            Environment.Phase phase = phases.get(i);
            boolean endless = !environment.repeats() && i == phases.size() - 1;
            parts.add(phase.name() + " x" + Units.format(phase.factor(), 4)
                    + (endless
                            ? " from then on"
                            : " for "
                                    + Units.formatNanos((double) phase.length().toNanos(), 4)));
        }
        String shown = parts.size() <= 6 ? String.join(", ", parts) : parts.size() + " phases";
        if (!environment.repeats()) {
            return shown;
        }
        long cycle =
                phases.stream().mapToLong(phase -> phase.length().toNanos()).sum();
        return shown + ", repeating; mean factor " + Units.format(environment.exposureUntil(cycle) / (double) cycle, 4);
    }
}
