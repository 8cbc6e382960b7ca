package dev.scrubjay.fault.internal.ion;

import dev.scrubjay.fault.Ion;
import dev.scrubjay.fault.Weibull;
import dev.scrubjay.fault.internal.Memo;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import java.util.Map;

/**
 * The integral rectangular parallelepiped method (IRPP), by tilt. A bit's sensitive volume is a box a × a × z, with a²
 * the saturation cross-section. An ion of LET L whose chord through it is s upsets it with the probability W(L · s / z),
 * W being the Weibull curve from 0 to 1.
 *
 * <p>For one direction the chords are known exactly, so only the directions need a quadrature. Chords and LETs share
 * one logarithmic grid, on which their product is a sum of indices. Lengths are in units of z. Immutable.
 */
final class SensitiveVolume {
    /** The step of the grid, in ln LET and ln chord. */
    private static final double STEP = 0.01;

    /** The step between directions, in ln tan(tilt). */
    private static final double TILT_STEP = 0.02;

    /** Over 45°, which by the box's symmetry stand for all. */
    private static final int AZIMUTHS = 16;

    /** The widest class of tilts, in ln of the stretch 1 / cos(tilt). */
    private static final double CLASS_WIDTH = 0.1;

    /** About a thousandth of the chords are shorter than this share of the shortest edge, and are taken as that. */
    private static final double SHORTEST_CHORD = 1e-3;

    private static final double MAX_ASPECT = 1e7;

    private record Key(Weibull crossSection, Incidence incidence) {}

    private static final Memo<Key, SensitiveVolume> VOLUMES =
            new Memo<>(key -> new SensitiveVolume(key.crossSection, key.incidence));

    private final double side;
    private final int shortestNode;
    private final double lnMaxStretch;

    /** By class of tilt and chord node, the mean area that the box shows, over that of its top. */
    private final double[][] areas;

    /** The cross-section at normal incidence, by the node of effective LET less {@link #lowestNode}. */
    private final double[] curve;

    /** The mean cross-section over all directions, by LET node less {@link #lowestNode}. */
    private final double[] mean;

    private final int lowestNode;

    private SensitiveVolume(Weibull crossSection, Incidence incidence) {
        side = side(crossSection, incidence);
        shortestNode = node(SHORTEST_CHORD * Math.min(side, 1));
        int chords = node(longestChord(crossSection, incidence)) + 2 - shortestNode;
        lnMaxStretch = -StrictMath.log(StrictMath.cos(Math.toRadians(incidence.maxTiltDegrees())));
        areas = new double[(int) Math.ceil(lnMaxStretch / CLASS_WIDTH) + 1][chords];
        addDirections();
        // No ion in silicon has a LET below 1e-3 MeV cm2/mg. Those below 1e-6 are taken as that.
        lowestNode = node(1e-6);
        mean = new double[node(Ion.MAX_LET) + 2 - lowestNode];
        curve = new double[mean.length + chords];
        for (int i = 0; i < curve.length; i++) {
            curve[i] = crossSection.cm2PerBit(StrictMath.exp((lowestNode + shortestNode + i) * STEP));
        }
        for (int chord = 0; chord < chords; chord++) {
            double area = 0;
            for (double[] ofClass : areas) {
                area += ofClass[chord];
            }
            for (int i = 0; i < mean.length; i++) {
                mean[i] += area * curve[i + chord];
            }
        }
    }

    static SensitiveVolume of(Weibull crossSection, Incidence incidence) {
        return VOLUMES.get(new Key(crossSection, incidence));
    }

    private static double side(Weibull crossSection, Incidence incidence) {
        double microns = 1e4 * Math.sqrt(crossSection.saturationCm2PerBit());
        double side = microns / incidence.depthMicrons();
        if (side > MAX_ASPECT || side < 1 / MAX_ASPECT) {
            throw new InputException("the sensitive volume would be " + Units.format(microns, 3) + " um wide and "
                    + Units.format(incidence.depthMicrons(), 3) + " um deep; check the saturation and the depth");
        }
        return side;
    }

    /** Returns the box's diagonal over its depth: the most by which a slant multiplies an ion's LET. */
    static double longestChord(Weibull crossSection, Incidence incidence) {
        double side = side(crossSection, incidence);
        return Math.sqrt(2 * side * side + 1);
    }

    private static int node(double value) {
        return (int) Math.floor(StrictMath.log(value) / STEP);
    }

    /** Steps evenly through ln tan(tilt), which is as fine for the grazing ions of a flat box as for a tall box. */
    private void addDirections() {
        double[] edges = new double[areas[0].length];
        for (int i = 0; i < edges.length; i++) {
            edges[i] = StrictMath.exp((shortestNode + i + 0.5) * STEP);
        }
        double first = StrictMath.log(Math.min(side, 1)) - 4;
        int steps = (int) Math.ceil((StrictMath.log(Math.max(side, 1)) + 7 - first) / TILT_STEP);
        for (int step = 0; step < steps; step++) {
            // Isotropic directions are uniform in cos(tilt).
            double share = (step == 0 ? 1 : cos(first + step * TILT_STEP))
                    - (step == steps - 1 ? 0 : cos(first + (step + 1) * TILT_STEP));
            double lnTan = first + (step + 0.5) * TILT_STEP;
            double cos = cos(lnTan);
            double sin = cos(-lnTan);
            double lnStretch = -StrictMath.log(cos);
            int last = areas.length - 1;
            double[] ofClass = areas[lnStretch >= lnMaxStretch ? last : (int) (lnStretch / lnMaxStretch * last)];
            for (int i = 0; i < AZIMUTHS; i++) {
                double azimuth = (i + 0.5) / AZIMUTHS * Math.PI / 4;
                Direction direction = new Direction(sin * StrictMath.cos(azimuth), sin * StrictMath.sin(azimuth), cos);
                addChords(direction, share / AZIMUTHS / (side * side), edges, ofClass);
            }
        }
    }

    private static double cos(double lnTan) {
        return 1 / Math.sqrt(1 + StrictMath.exp(2 * lnTan));
    }

    /** A unit vector with x ≥ y ≥ 0. */
    private record Direction(double x, double y, double z) {}

    private void addChords(Direction direction, double weight, double[] edges, double[] into) {
        double longest = Math.min(side / direction.x, 1 / direction.z);
        double before = areaBeyond(direction, 0);
        for (int i = 0; i == 0 || edges[i - 1] < longest; i++) {
            double after = areaBeyond(direction, Math.min(edges[i], longest));
            into[i] += weight * Math.max(0, before - after);
            before = after;
        }
        // The ions that cross two opposite faces all have the longest chord.
        double place = StrictMath.log(longest) / STEP - shortestNode;
        int below = (int) place;
        into[below] += weight * before * (below + 1 - place);
        into[below + 1] += weight * before * (place - below);
    }

    /**
     * Returns the area, facing the ions, whose chords are at least s. The box and its copy moved by s share the volume
     * (a − s·x)(a − s·y)(1 − s·z), and this is how fast that falls with s.
     */
    private double areaBeyond(Direction u, double s) {
        double x = side - s * u.x;
        double y = side - s * u.y;
        double z = 1 - s * u.z;
        return Math.max(0, u.x * y * z + u.y * x * z + u.z * x * y);
    }

    private double place(double let) {
        return Math.max(0, StrictMath.log(let) / STEP - lowestNode);
    }

    /** Returns the mean cross-section over all directions: upsets per bit for each ion per cm². */
    double cm2PerBit(double let) {
        double place = place(let);
        int below = (int) place;
        return mean[below] * (below + 1 - place) + mean[below + 1] * (place - below);
    }

    /** Returns the upsets per bit and second of some lines, by class of tilt. */
    double[] upsetsByTilt(Map<Double, Double> fluxByLet) {
        double[] flux = new double[mean.length];
        fluxByLet.forEach((let, ions) -> {
            double place = place(let);
            int below = (int) place;
            flux[below] += ions * (below + 1 - place);
            flux[below + 1] += ions * (place - below);
        });
        double[] byChord = new double[areas[0].length];
        for (int i = 0; i < flux.length; i++) {
            for (int chord = 0; flux[i] > 0 && chord < byChord.length; chord++) {
                byChord[chord] += flux[i] * curve[i + chord];
            }
        }
        double[] upsets = new double[areas.length];
        for (int tilt = 0; tilt < upsets.length; tilt++) {
            for (int chord = 0; chord < byChord.length; chord++) {
                upsets[tilt] += areas[tilt][chord] * byChord[chord];
            }
        }
        return upsets;
    }

    /** Returns 1 / cos(tilt) at a share, 0 to 1, of the way through a class. The last class is all at the bound. */
    double stretch(int tiltClass, double share) {
        int last = areas.length - 1;
        return StrictMath.exp(tiltClass == last ? lnMaxStretch : (tiltClass + share) * lnMaxStretch / last);
    }
}
