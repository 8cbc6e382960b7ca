package dev.scrubjay.rtl;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;

/** The first example as it stands, in both of its widths. */
@Tag("long")
class EccRamTest extends RtlContract {
    private static final Path ROOT = Path.of(System.getProperty("scrubjay.root"));

    @BeforeAll
    static void needsVerilator() {
        Workbench.assumeVerilator();
    }

    // snippet: contract
    @Override
    protected Path binding() {
        return ROOT.resolve("src/examples/rtl/ecc_ram.yaml");
    }

    @Override
    protected long cycles() {
        return 1_000_000;
    }
    // end snippet

    @Override
    protected Optional<Path> buildCache() {
        return Optional.of(Workbench.CACHE);
    }
}
