package dev.scrubjay.fault;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;

/**
 * One run of a beam test, as the facility reports it: before any correction for tilt.
 *
 * @param letOrEnergy the LET of ions, in MeV·cm²/mg, or the energy of protons, in MeV
 * @param fluencePerCm2 the particles through an area that faces the beam
 * @param upsets the bits that were upset, which may be none
 * @param bits the bits that were watched
 * @param tiltDegrees the angle of ions from the normal of the die, 0 to 80; 0 for protons, whose angle does not matter
 * @param events the particles that caused those upsets; as many as the upsets if they were not told apart
 */
public record BeamRun(
        double letOrEnergy, double fluencePerCm2, long upsets, long bits, double tiltDegrees, long events) {
    /** Checks the ranges. */
    public BeamRun {
        Ion.requireAngles(tiltDegrees, 0);
        if (!(letOrEnergy >= 1e-9 && letOrEnergy <= 1e9)) {
            throw new InputException("a LET or energy is from 1e-9 to 1e9, not " + Units.format(letOrEnergy));
        } else if (!(fluencePerCm2 >= 1e-9 && fluencePerCm2 <= 1e30)) {
            throw new InputException("a fluence is from 1e-9 to 1e30 /cm2, not " + Units.format(fluencePerCm2));
        } else if (upsets < 0 || bits < 1) {
            throw new InputException("a run has 0 or more upsets, in 1 or more bits");
        } else if (events > upsets || events < Math.min(1, upsets)) {
            throw new InputException(upsets + " upsets cannot come from " + events + " events");
        }
    }

    /** Returns a run at normal incidence, each of whose upsets is an event of its own. */
    public static BeamRun of(double letOrEnergy, double fluencePerCm2, long upsets, long bits) {
        return new BeamRun(letOrEnergy, fluencePerCm2, upsets, bits, 0, upsets);
    }

    /** Returns LET / cos(tilt), or the energy. */
    public double effectiveLetOrEnergy() {
        return letOrEnergy / StrictMath.cos(Math.toRadians(tiltDegrees));
    }

    /** Returns fluence · cos(tilt) · bits: the upsets to expect for each cm² of cross-section per bit. */
    public double exposure() {
        return fluencePerCm2 * StrictMath.cos(Math.toRadians(tiltDegrees)) * (double) bits;
    }
}
