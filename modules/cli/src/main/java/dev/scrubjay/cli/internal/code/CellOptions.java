package dev.scrubjay.cli.internal.code;

import dev.scrubjay.cell.LevelMap;
import dev.scrubjay.cli.internal.command.Subcommand;
import dev.scrubjay.code.Code;
import dev.scrubjay.ecc.internal.spi.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which cells a code is stored in. */
final class CellOptions {
    @Option(
            names = "--bits-per-cell",
            order = 20,
            paramLabel = "B",
            description = "1 to 4. Default: 3 for the ip-daec codes, else 1.")
    private @Nullable String bits;

    @Option(
            names = "--level-map",
            order = 21,
            paramLabel = "MAP",
            description = "How levels stand for bits: binary or gray.")
    private @Nullable LevelMap map;

    int bitsPerCell(int usual) {
        return (int) whole("--bits-per-cell", bits, 1, 4).orElse(usual);
    }

    Optional<LevelMap> chosenMap() {
        return Optional.ofNullable(map);
    }

    LevelMap map() {
        return chosenMap().orElse(LevelMap.BINARY);
    }

    List<String> warningsOf(Code code) {
        return code.warnings(bitsPerCell(code.preferredBitsPerCell()), map());
    }

    /** Reads a flag's number as people type it, such as 2_000 or 1e6. */
    static OptionalLong whole(String flag, @Nullable String text, long min, long max) {
        return text == null
                ? OptionalLong.empty()
                : Subcommand.flag(flag, text, given -> OptionalLong.of(Numbers.whole(given, min, max)));
    }
}
