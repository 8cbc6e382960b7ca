package dev.scrubjay.replay;

/**
 * One row of a beam log.
 *
 * @param line the row's line in the file
 * @param cycle the read cycle; 0 if the log has none
 * @param address the address, in device words
 * @param expected what was written
 * @param flips the bits that were read otherwise
 */
record Reading(long line, long cycle, long address, long expected, long flips) {}
