package dev.scrubjay.rtl.internal.link;

import java.util.List;

/**
 * A run that went wrong.
 *
 * @param bug the kind of bug
 * @param evidence what was seen
 * @param seed the seed of the registers' first values
 * @param steps the run, up to the step in which it went wrong
 * @param startCycles the cycle in which each of those steps began
 * @param cycle the cycle in which it went wrong
 */
public record Failure(String bug, String evidence, int seed, List<Step> steps, List<Long> startCycles, long cycle) {}
