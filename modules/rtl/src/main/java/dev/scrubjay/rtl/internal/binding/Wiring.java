package dev.scrubjay.rtl.internal.binding;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Which pin does what.
 *
 * @param pins the pin of each role that is bound
 * @param byteAddresses the addresses that count bytes, not words
 * @param ties the constant on each further input, by pin
 * @param ramModule the inner module that the RAM's pins belong to, unless they are the top module's
 */
public record Wiring(
        Map<Role, Mention> pins, Set<Role> byteAddresses, Map<String, Mention> ties, Optional<Mention> ramModule) {
    public boolean has(Role role) {
        return pins.containsKey(role);
    }
}
