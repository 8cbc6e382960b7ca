package dev.scrubjay.code;

import dev.scrubjay.input.InputException;
import java.util.List;

/**
 * Makes the codes whose names start with one word, such as {@code hsiao}. To add a family, implement this in a public
 * class with a public constructor, and list it in {@code META-INF/services/dev.scrubjay.code.CodeFamily}.
 */
public interface CodeFamily {
    /** Returns the part of a code's name before the colon, in lower case. */
    String name();

    /** Returns the keys of the options that may follow, in lower case. Any other is refused before {@link #create}. */
    default List<String> options() {
        return List.of();
    }

    /** Returns true if a file's path follows the colon, and false if the number of data bits does. */
    default boolean readsFile() {
        return false;
    }

    /** Returns the names of a few typical members, for listings. */
    default List<String> examples() {
        return List.of();
    }

    /**
     * Makes a code.
     *
     * @throws InputException if there is no such code. The code's name is put before the message.
     */
    Code create(CodeParameters parameters);
}
