package dev.scrubjay.fault.internal.ion;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;

/**
 * Where ions come from. A beam has a tilt and an azimuth. Isotropic ions have the depth of the sensitive volume, and
 * the tilt past which their clusters grow no longer.
 */
public record Incidence(
        boolean isotropic, double tiltDegrees, double azimuthDegrees, double depthMicrons, double maxTiltDegrees) {
    /** A beam along the normal, with the defaults for isotropic ions. */
    public static final Incidence NORMAL = new Incidence(false, 0, 0, 1, 89);

    static final double HIGHEST_MAX_TILT = 89.9;

    public Incidence {
        if (!(depthMicrons >= 1e-3 && depthMicrons <= 1e3)) {
            throw new InputException("a depth is 0.001 to 1000 um, not " + Units.format(depthMicrons));
        } else if (!(maxTiltDegrees >= 0 && maxTiltDegrees <= HIGHEST_MAX_TILT)) {
            throw new InputException("the greatest tilt is 0 to 89.9 degrees, not " + Units.format(maxTiltDegrees));
        }
    }

    public Incidence beam(double tilt, double azimuth) {
        return new Incidence(false, tilt, azimuth, depthMicrons, maxTiltDegrees);
    }

    public Incidence fromAllDirections() {
        return new Incidence(true, 0, 0, depthMicrons, maxTiltDegrees);
    }

    public Incidence withDepth(double microns) {
        return new Incidence(isotropic, tiltDegrees, azimuthDegrees, microns, maxTiltDegrees);
    }

    public Incidence withMaxTilt(double degrees) {
        return new Incidence(isotropic, tiltDegrees, azimuthDegrees, depthMicrons, degrees);
    }

    boolean isNormal() {
        return !isotropic && tiltDegrees == 0;
    }

    double cosTilt() {
        return StrictMath.cos(Math.toRadians(tiltDegrees));
    }
}
