package dev.scrubjay.rtl.internal.code;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where and how a design stores each word: a linear code, XOR something that may depend on the address. */
public final class Storage {
    private final LinearMap map;
    private final List<Integer> ramAddresses;
    private final List<BigInteger> zeros;
    private final int ramWordsInUse;
    private final Map<Integer, Integer> words = new HashMap<>();

    Storage(LinearMap map, List<Integer> ramAddresses, List<BigInteger> zeros) {
        this.map = map;
        this.ramAddresses = ramAddresses;
        this.zeros = zeros;
        ramWordsInUse =
                1 + ramAddresses.stream().mapToInt(Integer::intValue).max().orElse(0);
        for (int word = 0; word < ramAddresses.size(); word++) {
            words.put(ramAddresses.get(word), word);
        }
    }

    public LinearMap map() {
        return map;
    }

    public int ramAddressOf(int word) {
        return ramAddresses.get(word);
    }

    /** Returns the host's word at an address of the RAM, or -1 if there is none. */
    public int wordAt(int ramAddress) {
        return words.getOrDefault(ramAddress, -1);
    }

    /** Returns the cells of a word that holds zero. */
    public BigInteger zero(int word) {
        return zeros.get(word);
    }

    /** Returns the cells of a word that holds this data. */
    public BigInteger cells(int word, BigInteger data) {
        return map.encode(data).xor(zeros.get(word));
    }

    boolean scramblesAddresses() {
        return words.entrySet().stream().anyMatch(entry -> !entry.getKey().equals(entry.getValue()));
    }

    int ramWordsInUse() {
        return ramWordsInUse;
    }
}
