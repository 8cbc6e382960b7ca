package dev.scrubjay.controller;

import dev.scrubjay.code.Code;
import java.util.Optional;

/** Makes a controller for each memory, and for each trial of a study. Threads share a factory. */
@FunctionalInterface
public interface ControllerFactory {
    /** Returns a new controller on these ports. It must not use the cells yet. */
    Controller create(Code code, CellPort cells, ErrorSink errors);

    /** Returns a factory whose controllers keep an uncorrectable word flagged until it is written whole, if it can. */
    default Optional<ControllerFactory> poisoning() {
        return Optional.empty();
    }

    /** Returns a factory whose controllers write back what a read corrects, if it can: demand scrubbing. */
    default Optional<ControllerFactory> writingBackOnRead() {
        return Optional.empty();
    }

    /** Returns a factory whose controllers write a correction back only if it is of so many bits or more, if it can. */
    default Optional<ControllerFactory> rewritingAt(int correctedBits) {
        return Optional.empty();
    }
}
