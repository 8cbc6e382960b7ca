package dev.scrubjay.controller;

/**
 * Where a controller keeps each word, as one that scrambles addresses does. It is a bijection of the word addresses
 * from 0 to the memory's size, and never changes. Errors are still reported at the host's address.
 */
public interface AddressMap {
    /** Returns the address at the {@link CellPort} that holds a host's word. */
    long cellWordOf(long hostWord);

    /** Returns the host's word that an address at the {@link CellPort} holds. */
    long hostWordOf(long cellWord);
}
