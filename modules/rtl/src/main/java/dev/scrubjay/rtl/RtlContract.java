package dev.scrubjay.rtl;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.scrubjay.rtl.internal.spi.CheckResult;
import dev.scrubjay.rtl.internal.spi.Verification;
import dev.scrubjay.rtl.internal.spi.VerifyOptions;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The checks of {@code scrubjay verify}, as JUnit 5 tests. Extend this class and write {@link #binding()}. There is one
 * test for each check and set of parameters, and one that does not apply is skipped with its reason. Later releases may
 * add checks.
 *
 * <p>It needs Verilator 5 and a C++ compiler, and fails without them. Put JUnit on the class path yourself.
 */
public abstract class RtlContract {
    /** For subclasses. */
    protected RtlContract() {}

    /** Returns the YAML file that binds the design's pins. */
    protected abstract Path binding();

    /** Returns how many cycles of random traffic follow the directed checks. The default is 200,000. */
    protected long cycles() {
        return VerifyOptions.DEFAULT_CYCLES;
    }

    /** Returns the seed of everything random. The default is 1. */
    protected long seed() {
        return 1;
    }

    /** Returns the folder in which a failure leaves its waveform. By default there is none. */
    protected Optional<Path> waveforms() {
        return Optional.empty();
    }

    /** Returns the folder in which builds are kept. By default it is the one that the command line uses. */
    protected Optional<Path> buildCache() {
        return Optional.empty();
    }

    /** Builds the design, learns its code, and makes every check. The first line of a failure names the bug. */
    @TestFactory
    public Stream<DynamicNode> designKeepsTheContract() {
        VerifyOptions options =
                new VerifyOptions(cycles(), seed(), Set.of(), waveforms(), buildCache(), System.getenv());
        return Verification.of(binding(), options).stream()
                .map(design -> DynamicContainer.dynamicContainer(
                        design.title(),
                        design.run().checks().stream()
                                .map(check -> DynamicTest.dynamicTest(check.name(), () -> report(design, check)))));
    }

    private static void report(Verification design, CheckResult check) {
        check.skipped().ifPresent(reason -> abort(reason));
        // Build tools list a dynamic test by its number, so the message says which it is.
        check.bug().ifPresent(bug -> fail(bug.text() + "\nFound by " + check.name() + " in " + design.title() + "."));
    }
}
