package dev.scrubjay.fault;

import dev.scrubjay.input.InputException;
import dev.scrubjay.memory.internal.spi.settings.Units;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A published rate of upsets, which counts flipped bits and not strikes. It is applied to every stored bit, check bits
 * included.
 *
 * @param perBitSecond upsets per bit and second
 * @param source where the figure comes from
 */
public record UpsetRate(double perBitSecond, String source) {
    private static final Map<String, UpsetRate> PRESETS = presets();

    /** Checks that the rate is finite and not negative. */
    public UpsetRate {
        if (!(perBitSecond >= 0) || Double.isInfinite(perBitSecond)) {
            throw new InputException("an upset rate must be zero or positive, not " + perBitSecond);
        }
    }

    private static Map<String, UpsetRate> presets() {
        int[] nodes = {130, 90, 65, 40, 28, 20, 16};
        int[] fitPerMbit = {770, 484, 692, 213, 66, 44, 20};
        double[] neutronCm2PerBit = {3.91e-14, 2.74e-14, 3.96e-14, 1.14e-14, 5.57e-15, 4.43e-15, 9.82e-16};
        String guide = " nm block RAM: AMD/Xilinx UG116 v10.9 (second-hand)";
        Map<String, UpsetRate> all = new LinkedHashMap<>();
        for (int i = 0; i < nodes.length; i++) {
            String source = fitPerMbit[i] + " FIT/Mbit measured in real time in " + nodes[i] + guide;
            all.put("ground-" + nodes[i] + "nm", new UpsetRate(fitPerMbit[i] / 1e6 / 1e9 / 3600, source));
        }
        for (int i = 0; i < nodes.length; i++) {
            String source = "13 n/cm2/h above 10 MeV (New York, sea level) on " + Units.format(neutronCm2PerBit[i])
                    + " cm2/bit of " + nodes[i] + guide;
            all.put("neutron-" + nodes[i] + "nm", new UpsetRate(neutronCm2PerBit[i] * 13 / 3600, source));
        }
        all.put(
                "leo-alsat-1",
                new UpsetRate(
                        4.04e-7 / 86_400,
                        "4.04e-7 upsets/bit/day over 8 years of Alsat-1 in low orbit: a published review of the"
                                + " mission"));
        all.put(
                "leo-1050-1425km",
                new UpsetRate(
                        7.63e-7 / 86_400, "7.63e-7 upsets/bit/day at 1,050 to 1,425 km: doi 10.12126/see.2021.05.002"));
        return all;
    }

    /** Returns the names of the presets. */
    public static List<String> names() {
        return List.copyOf(PRESETS.keySet());
    }

    /** Returns a preset, such as {@code ground-65nm}, {@code neutron-28nm} or {@code leo-alsat-1}. */
    public static UpsetRate named(String name) {
        UpsetRate rate =
                PRESETS.get(name.toLowerCase(Locale.ROOT).replace('_', '-').replace(" ", ""));
        if (rate == null) {
            throw new InputException(
                    "'" + Units.brief(name) + "' is not a preset; use one of: " + String.join(", ", names()));
        }
        return rate;
    }

    /** Returns this rate at a multiple of its flux, as at altitude. */
    public UpsetRate times(double fluxMultiplier) {
        return new UpsetRate(perBitSecond * fluxMultiplier, source);
    }

    /** Returns strikes of a shape that together upset 1-bit cells at this rate: larger clusters come less often. */
    public Strikes strikes(StrikeShape shape) {
        return Strikes.atRate(perBitSecond / shape.meanCells(), Duration.ofSeconds(1))
                .withShape(shape);
    }
}
