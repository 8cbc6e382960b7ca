package dev.scrubjay.rtl.internal.spi;

import dev.scrubjay.input.InputException;
import dev.scrubjay.rtl.internal.check.Check;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How to verify a design.
 *
 * @param cycles the length of the random traffic
 * @param seed the seed of everything random
 * @param only the names of the checks to make, or none for all
 * @param out the folder for waveforms, if they are wanted
 * @param cache the folder for builds, unless the environment is to say
 * @param environment the variables that name the tools and the cache
 */
public record VerifyOptions(
        long cycles,
        long seed,
        Set<String> only,
        Optional<Path> out,
        Optional<Path> cache,
        Map<String, String> environment) {

    public static final long DEFAULT_CYCLES = 200_000;
    public static final long MAX_CYCLES = 1_000_000_000_000_000L;

    /** Refuses a length or a name that would test nothing. */
    public VerifyOptions {
        if (cycles < 1 || cycles > MAX_CYCLES) {
            throw new InputException("the random traffic takes 1 to 1e15 cycles, not " + cycles);
        }
        List<String> known = Stream.concat(
                        Stream.of(Verification.LEARNING),
                        Stream.of(Check.values()).map(Check::title))
                .toList();
        for (String name : only) {
            if (!known.contains(name)) {
                throw new InputException(
                        "there is no check '" + name + "'; the checks are " + String.join(", ", known));
            }
        }
    }

    /** Returns the folder in which builds are kept. */
    Path cacheFolder() {
        return cache.or(() -> variable("SCRUBJAY_CACHE"))
                .orElseGet(() -> variable("XDG_CACHE_HOME")
                        .orElseGet(() -> variable("HOME")
                                .orElseGet(() -> Path.of(System.getProperty("user.home")))
                                .resolve(".cache"))
                        .resolve("scrubjay"));
    }

    private Optional<Path> variable(String name) {
        return Optional.ofNullable(environment.get(name))
                .filter(value -> !value.isBlank())
                .map(Path::of);
    }
}
