package dev.scrubjay.rtl.internal.binding;

import java.time.Duration;
import java.util.OptionalInt;

/**
 * How long things take, in cycles.
 *
 * @param readLatency from an access being taken to its data, unless a pin says when
 * @param ramLatency the same for the RAM
 * @param resetCycles how long reset is held
 * @param startUpCycles how long the host waits after reset
 * @param settleCycles how long the host must be idle for every access to be answered and stored
 * @param patience how long a request may wait to be taken, if the binding says
 * @param hang the real time after which one evaluation of the design counts as endless
 */
public record Timing(
        OptionalInt readLatency,
        int ramLatency,
        int resetCycles,
        int startUpCycles,
        int settleCycles,
        OptionalInt patience,
        Duration hang) {}
