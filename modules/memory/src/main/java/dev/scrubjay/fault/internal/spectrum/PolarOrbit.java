package dev.scrubjay.fault.internal.spectrum;

import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * The mean flux in one real orbit, per cm² and second from all directions, at or above each LET or energy. The points
 * lie on the integrals of CREME96's spectra, and are placed where power laws between them fit those best.
 */
public final class PolarOrbit {
    static final String NAME = "polar-800km";
    static final String DESCRIPTION = "800 km, 90 deg, solar minimum, behind 100 mil of aluminium";
    static final String SOURCE = "Spectra of a polar orbit (" + DESCRIPTION + "): CREME96 with AP8MIN, as run by The"
            + " Aerospace Corporation for PRBEM/IRBEM-extras (csda_rpp/data at f9bd18d, MIT licence)";

    /** Helium to uranium, from q800a90i100Z2.DLT. There are none below the first LET. */
    private static final double[][] IONS = {
        {0.006, 0.1752}, {0.00649, 0.1751}, {0.00724, 0.09747}, {0.00846, 0.0649}, {0.0114, 0.04145},
        {0.0175, 0.02636}, {0.0277, 0.01967}, {0.0596, 0.01468}, {0.0653, 0.01245}, {0.102, 0.009266},
        {0.123, 0.006275}, {0.245, 0.003291}, {0.404, 0.001707}, {1.12, 0.0006799}, {1.26, 0.0003728},
        {1.55, 0.0001935}, {5.54, 1.051e-5}, {11.5, 1.845e-6}, {18.4, 4.951e-7}, {22.5, 2.302e-7},
        {25.3, 1.161e-7}, {27, 5.858e-8}, {27.7, 3.064e-8}, {28.4, 5.178e-9}, {29.7, 2.412e-9},
        {30.7, 5.311e-10}, {32.6, 3.031e-10}, {35, 2.125e-10}, {54.7, 4.511e-11}, {69.1, 1.506e-11},
        {79.2, 6.056e-12}, {84.5, 2.901e-12}, {90.1, 6.678e-13}, {93.1, 1.245e-13}, {98.1, 6.35e-14},
        {100, 3.535e-14}
    };

    /** Trapped and cosmic protons, from q800a90i100.TFX. */
    private static final double[][] PROTONS = {
        {1, 142.7}, {6.8, 140.1}, {16.9, 132}, {32.1, 117.8}, {52.7, 98.87},
        {79.1, 77.64}, {112, 56.45}, {155, 37.15}, {209, 22.33}, {278, 12.06},
        {519, 2.379}, {639, 1.58}, {799, 1.14}, {2000, 0.6561}
    };

    private PolarOrbit() {}

    public static Spectrum spectrum(Axis axis) {
        return Spectrum.of(
                axis,
                Spectrum.Kind.INTEGRAL,
                Arrays.stream(axis == Axis.LET ? IONS : PROTONS)
                        .collect(Collectors.toMap(point -> point[0], point -> point[1])));
    }
}
