package dev.scrubjay.fault.internal.drift;

import dev.scrubjay.ecc.internal.spi.Numbers;
import dev.scrubjay.fault.Drift;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Node;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** The keys of programming noise, write-verify and read noise. */
final class NoiseSettings {
    private static final String PROGRAMMING = "programming-noise";
    private static final String WINDOW = "verify-window";
    private static final String READ = "read-noise";
    private static final String PRESET = "preset";
    private static final String NONE = "none";

    static final List<Key> KEYS = List.of(
            noiseKey(PROGRAMMING, "The sigma by which a write misses its target."),
            Key.listOf(Key.number(WINDOW, "How far from its target a write may leave a cell: one, or one a level.")),
            noiseKey(READ, "The sigma of noise that is new at each read; for phase-change, a share of the value."));

    private NoiseSettings() {}

    private static Key noiseKey(String name, String meaning) {
        return Key.listOf(Key.number(name, meaning + " One, or one a level."))
                .or(Key.choice(name, "Or that of the phase-change preset.", PRESET, NONE));
    }

    /** Returns a law with the noise that the settings give it. */
    static Drift apply(Settings settings, Drift plain) {
        Drift programmed = noise(
                settings, PROGRAMMING, plain, plain::withPhaseChangeProgrammingNoise, plain::withProgrammingNoise);
        Drift verified = settings.has(WINDOW)
                ? settings.blaming(WINDOW, () -> programmed.withVerifyWindow(numbers(settings.texts(WINDOW))))
                : programmed;
        return noise(settings, READ, verified, verified::withPhaseChangeReadNoise, verified::withReadNoise);
    }

    private static Drift noise(
            Settings settings, String key, Drift law, Supplier<Drift> preset, Function<double[], Drift> given) {
        if (!settings.has(key)) {
            return law;
        }
        List<String> texts = settings.texts(key);
        return settings.blaming(key, () -> switch (texts.size() == 1 ? Node.normalKey(texts.get(0)) : "") {
            case NONE -> law;
            case PRESET -> {
                settings.cite("Phase-change programming and read noise: IBM aihwkit (PCMLikeNoiseModel)");
                yield preset.get();
            }
            default -> given.apply(numbers(texts));
        });
    }

    private static double[] numbers(List<String> texts) {
        for (String text : texts) {
            if (text.isEmpty() || Character.isLetter(text.charAt(0))) {
                throw new InputException("'" + Units.brief(text)
                        + "' is not a number; give one, or one for each level (a noise may also be preset or none)");
            }
        }
        return texts.stream().mapToDouble(Numbers::real).toArray();
    }

    /** Warns that the phase-change preset lacks its source's noise, unless the user has said that it should. */
    static void warnIfLeftOut(Settings settings) {
        boolean programming = settings.has(PROGRAMMING);
        boolean read = settings.has(READ);
        if (!programming && !read) {
            settings.show("noise", "none in programming or reading");
            settings.assumed("noise");
            settings.warn(
                    "the phase-change preset has no noise here, which is very optimistic: with its source's"
                            + " programming noise, eight levels misread 1,000 times as often after an hour. Add"
                            + " 'programming-noise: preset' and 'read-noise: preset', and your 'verify-window'; or set them to none");
        } else if (!programming || !read) {
            String key = programming ? READ : PROGRAMMING;
            settings.show(key, NONE);
            settings.assumed(key);
        }
    }
}
