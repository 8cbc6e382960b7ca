package dev.scrubjay.log;

import dev.scrubjay.layout.Cell;
import java.util.Optional;

/**
 * One entry of the error log.
 *
 * @param timeNanos the simulated time
 * @param word the word address, as the host counts it
 * @param cell the lowest cell that the decoder blamed, if it blamed one
 * @param syndrome the code's syndrome of the word as it was read
 * @param kind what happened
 * @param foundBy the access that came upon it
 */
public record ErrorEvent(
        long timeNanos, long word, Optional<Cell> cell, long syndrome, ErrorKind kind, FoundBy foundBy) {}
