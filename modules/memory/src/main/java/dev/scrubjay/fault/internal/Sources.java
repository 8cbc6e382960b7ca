package dev.scrubjay.fault.internal;

/** Credits that several fault types share. */
public final class Sources {
    /** The part behind the 65 nm presets. */
    public static final String SRAM_65NM =
            "the 65 nm SRAM CY62167GE30 (second-hand: z3tm4n-x/phd-adaptive-memory-ecc, after"
                    + " Zenodo 10.5281/zenodo.8314389)";

    private Sources() {}
}
