package dev.scrubjay.input;

/**
 * Something that a user supplied is wrong. The message is complete as it stands: it names the place, the cause and,
 * where there is one, the remedy. The command line prints it and exits with status 2.
 */
public class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Makes an exception whose message is fit to show to the user. */
    public InputException(String message) {
        super(message);
    }

    /** Makes an exception whose message is fit to show to the user, keeping the lower-level cause. */
    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
