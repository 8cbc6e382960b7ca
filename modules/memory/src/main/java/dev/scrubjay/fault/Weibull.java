package dev.scrubjay.fault;

import dev.scrubjay.input.InputException;

/**
 * The upset cross-section of a bit against LET, which is in MeV·cm²/mg throughout: σ = saturation · (1 − exp(−((LET −
 * onset) / width)^shape)). It counts upset bits, not events. For {@link Protons}, read energy in MeV for LET.
 *
 * @param onset the LET up to which nothing is upset
 * @param width the LET above the onset at which σ is 63% of its limit
 * @param shape the exponent
 * @param saturationCm2PerBit the limit of σ
 */
public record Weibull(double onset, double width, double shape, double saturationCm2PerBit) {
    /** Checks that the onset is not negative and the rest are positive. */
    public Weibull {
        if (!(onset >= 0 && width > 0 && shape > 0 && saturationCm2PerBit > 0)
                || !Double.isFinite(onset + width + shape + saturationCm2PerBit)) {
            throw new InputException(
                    "a Weibull curve needs an onset of 0 or more, and a positive width, shape and saturation");
        }
    }

    /** Returns the curve of the 65 nm SRAM CY62167GE30 (second-hand). */
    public static Weibull sram65nm() {
        return new Weibull(0.1, 70, 1.2, 2.6e-7);
    }

    /** Returns the cross-section at a LET. */
    public double cm2PerBit(double let) {
        return let <= onset
                ? 0
                : -saturationCm2PerBit * StrictMath.expm1(-StrictMath.pow((let - onset) / width, shape));
    }
}
