package dev.scrubjay.fault;

import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Clusters as they were measured in real parts. */
public final class MeasuredShapes {
    /**
     * The share of two-cell proton events in a 65 nm SRAM that span two columns: 234 of the 1,104 whose offset is
     * known.
     */
    public static final double SRAM_65NM_HORIZONTAL_SHARE = 234.0 / 1104;

    /** Events by size, from 1 cell up. */
    private static final int[] PROTON_EVENTS = {6150, 1169, 469, 250, 124, 82, 42, 27, 18, 11, 5, 4, 0, 2, 0, 1, 1, 0, 1
    };

    private static final StrikeShape PROTONS = StrikeShape.ofSizes(
            IntStream.range(0, PROTON_EVENTS.length)
                    .boxed()
                    .collect(Collectors.toMap(i -> i + 1, i -> PROTON_EVENTS[i])),
            SRAM_65NM_HORIZONTAL_SHARE);

    private MeasuredShapes() {}

    /**
     * Returns the cluster sizes of the 65 nm SRAM CY62167GE30 under 186 MeV protons (second-hand:
     * z3tm4n-x/phd-adaptive-memory-ecc, after Zenodo 10.5281/zenodo.8314389). The forms of clusters are those that
     * {@link StrikeShape#ofSizes} assumes.
     */
    public static StrikeShape sram65nmProtons() {
        return PROTONS;
    }
}
