package dev.scrubjay.memory;

import java.util.OptionalLong;

/**
 * What an ELF or Intel HEX file gave.
 *
 * @param loadedBytes the bytes that were written
 * @param skippedBytes the bytes that lie outside the memory
 * @param entry the address at which the program starts, if the file says
 */
public record LoadedProgram(long loadedBytes, long skippedBytes, OptionalLong entry) {}
