package dev.scrubjay.code.internal.spread;

import java.util.Arrays;
import java.util.stream.Collectors;

/** Prints lines of {@code spreads.txt}. Its arguments are the effort, the bits of a cell, and widths of data. */
public final class LongSpreadSearch {
    private LongSpreadSearch() {}

    public static void main(String[] args) {
        for (int i = 2; i < args.length; i++) {
            SpreadShape shape = SpreadShape.smallestFor(Integer.parseInt(args[i]), Integer.parseInt(args[1]));
            System.out.println(SpreadSearch.run(shape, (long) Double.parseDouble(args[0])).stream()
                    .map(basis ->
                            Arrays.stream(basis).mapToObj(Integer::toHexString).collect(Collectors.joining(",")))
                    .collect(Collectors.joining(" ", StoredSpreads.keyOf(shape), "")));
        }
    }
}
