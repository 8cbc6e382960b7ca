package dev.scrubjay.study.internal.rare.word;

/**
 * The part of a word's mission in which a sample makes it fail.
 *
 * @param lifeStart the write before the gap, or 0 if that was not looked for
 * @param from the touch that starts the gap
 * @param to the touch that ends it, or the end of the mission
 * @param weight one over the probability of choosing this gap, times the true probability of its touches over that of
 *     drawing them
 */
record Frame(long lifeStart, long from, long to, double weight) {}
