package dev.scrubjay.controller;

import dev.scrubjay.code.Code;

/** Makes a controller for each memory, and for each trial of a study. Threads share a factory. */
@FunctionalInterface
public interface ControllerFactory {
    /** Returns a new controller on these ports. It must not use the cells yet. */
    Controller create(Code code, CellPort cells, ErrorSink errors);
}
