package dev.scrubjay.code;

import static org.assertj.core.api.Assertions.assertThat;

import dev.scrubjay.input.InputException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;

/** Seeded damage to good input, for the property that a parser gives only a result or a clean refusal. */
public final class Mutations {
    private Mutations() {}

    /** Replaces one to three short stretches of the text with pieces, or with nothing. */
    public static String of(String text, List<String> pieces, Random random) {
        StringBuilder changed = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(changed.length() + 1);
            changed.replace(
                    at,
                    at + random.nextInt(3),
                    random.nextInt(4) == 0 ? "" : pieces.get(random.nextInt(pieces.size())));
        }
        return changed.toString();
    }

    public static <T> Optional<T> unlessRefused(Supplier<T> parser) {
        try {
            return Optional.of(parser.get());
        } catch (InputException e) {
            assertThat(e.getMessage()).isNotBlank().doesNotContain("Exception");
            return Optional.empty();
        }
    }
}
