package dev.scrubjay.controller;

import dev.scrubjay.code.Code;
import dev.scrubjay.controller.internal.WordController;
import dev.scrubjay.input.InputException;
import java.util.Optional;

/** The options of the standard controller, and its factory. Immutable: each option returns a changed copy. */
public final class StandardController implements ControllerFactory {
    private final WordController.Options options;

    private StandardController(boolean writeBack, boolean detectOnly, boolean poison, int spareAfter, int rewriteAt) {
        options = new WordController.Options(writeBack, detectOnly, poison, spareAfter, rewriteAt);
    }

    /** Returns a controller that corrects, leaves mending to the scrubber, and neither poisons nor spares. */
    public static StandardController defaults() {
        return new StandardController(false, false, false, 0, 1);
    }

    /** Sets whether a read writes its correction back: demand scrubbing. */
    public StandardController withWriteBackOnRead(boolean on) {
        return new StandardController(
                on, options.detectOnly(), options.poison(), options.spareAfter(), options.rewriteAt());
    }

    /** Sets whether to correct nothing, and flag every error that the code sees as uncorrectable. */
    public StandardController withDetectOnly(boolean on) {
        return new StandardController(
                options.writeBack(), on, options.poison(), options.spareAfter(), options.rewriteAt());
    }

    /** Sets whether a word that was once found uncorrectable stays flagged until it is written whole. */
    public StandardController withPoison(boolean on) {
        return new StandardController(
                options.writeBack(), options.detectOnly(), on, options.spareAfter(), options.rewriteAt());
    }

    /** Sets at which corrected error of one word a spare takes over; 0 for never. */
    public StandardController withSpareAfter(int errors) {
        if (errors < 0) {
            throw new InputException("a spare takes over after 1 or more errors, or 0 for never, not " + errors);
        }
        return new StandardController(
                options.writeBack(), options.detectOnly(), options.poison(), errors, options.rewriteAt());
    }

    /**
     * Sets how many bits a visit or a read must correct for the word to be written back. The default is 1. Flash
     * controllers wait for more, since each write wears the cells. A refresh rewrites every word regardless.
     */
    public StandardController withRewriteAt(int correctedBits) {
        if (correctedBits < 1) {
            throw new InputException("a word is rewritten at 1 or more corrected bits, not " + correctedBits);
        }
        return new StandardController(
                options.writeBack(), options.detectOnly(), options.poison(), options.spareAfter(), correctedBits);
    }

    @Override
    public Optional<ControllerFactory> poisoning() {
        return Optional.of(withPoison(true));
    }

    @Override
    public Optional<ControllerFactory> writingBackOnRead() {
        return Optional.of(withWriteBackOnRead(true));
    }

    @Override
    public Optional<ControllerFactory> rewritingAt(int correctedBits) {
        return Optional.of(withRewriteAt(correctedBits));
    }

    @Override
    public Controller create(Code code, CellPort cells, ErrorSink errors) {
        return new WordController(options, code, cells, errors);
    }
}
