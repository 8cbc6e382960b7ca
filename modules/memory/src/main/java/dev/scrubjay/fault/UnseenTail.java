package dev.scrubjay.fault;

/**
 * What a fault model's data is too small to show. A study runs the worst case too, and its intervals reach up to that.
 *
 * @param worstCase the model with as much added as the data allows, at 95% confidence
 * @param description what the data cannot rule out, as a sentence for users
 */
public record UnseenTail(FaultModel worstCase, String description) {}
