package dev.scrubjay.fault;

import dev.scrubjay.fault.internal.spectrum.Axis;
import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;

/**
 * One ion, where it crosses a bank. The cell in row r and column c has its centre at x = (c + ½) · column pitch and y =
 * (r + ½) · row pitch.
 *
 * @param bank the bank
 * @param xMicrons the position along a row
 * @param yMicrons the position along a column
 * @param let the linear energy transfer, above 0 and up to {@link #MAX_LET} MeV·cm²/mg
 * @param tiltDegrees the angle from the normal of the die, 0 to {@link #MAX_TILT_DEGREES}
 * @param azimuthDegrees the direction of the tilt: 0 along a row, 90 along a column
 */
public record Ion(int bank, double xMicrons, double yMicrons, double let, double tiltDegrees, double azimuthDegrees) {
    /** The highest LET, in MeV·cm²/mg. No ion in silicon reaches it, so a higher figure is in another unit. */
    public static final double MAX_LET = 150;

    /** The steepest tilt of one ion or of a beam. Past it, effective LET no longer describes a sensitive volume. */
    public static final double MAX_TILT_DEGREES = 80;

    /** Checks the ranges. */
    public Ion {
        requireLet(let);
        requireAngles(tiltDegrees, azimuthDegrees);
        if (!Double.isFinite(xMicrons) || !Double.isFinite(yMicrons)) {
            throw new InputException("an ion's position must be finite");
        }
    }

    static void requireLet(double let) {
        Axis.LET.require(let);
    }

    static void requireAngles(double tiltDegrees, double azimuthDegrees) {
        if (!(tiltDegrees >= 0 && tiltDegrees <= MAX_TILT_DEGREES)) {
            throw new InputException("a tilt is 0 to 80 degrees from the normal, not " + Units.format(tiltDegrees));
        } else if (!(Math.abs(azimuthDegrees) <= 360)) {
            throw new InputException("an azimuth is -360 to 360 degrees, not " + Units.format(azimuthDegrees));
        }
    }
}
