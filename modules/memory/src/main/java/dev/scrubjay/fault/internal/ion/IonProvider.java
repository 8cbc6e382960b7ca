package dev.scrubjay.fault.internal.ion;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProvider;
import dev.scrubjay.fault.HeavyIons;
import dev.scrubjay.fault.Ion;
import dev.scrubjay.fault.LetSpectrum;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.fault.UpsetRegion;
import dev.scrubjay.fault.Weibull;
import dev.scrubjay.fault.internal.Alternatives;
import dev.scrubjay.fault.internal.Sources;
import dev.scrubjay.fault.internal.strike.ShiftSettings;
import dev.scrubjay.fault.internal.strike.StrikeProvider;
import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.environment.EnvironmentSettings;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.ServiceLoader;

/** {@code type: ion}. */
public final class IonProvider implements FaultProvider {
    private static final String PRESET = "sram-65nm";
    private static final String LET_UNIT = " MeV cm2/mg";
    private static final double FITTED_PITCH_MICRONS = 0.755;

    /** For {@link ServiceLoader}. */
    public IonProvider() {}

    @Override
    public String name() {
        return "ion";
    }

    @Override
    public List<FaultModel> configure(Settings settings, Scope scope) {
        Layout layout = scope.layout();
        Weibull crossSection = crossSection(settings, layout);
        UpsetRegion region = region(settings, layout);
        Environment environment = EnvironmentSettings.read(settings, scope.environment());
        String key = Alternatives.oneOf(settings, "let", "spectrum");
        String tilt = settings.text("tilt", key.equals("let") ? "0 deg" : "isotropic");
        boolean isotropic = tilt.equalsIgnoreCase("isotropic");
        if (isotropic) {
            settings.assumed("tilt");
        }
        LetSpectrum spectrum = key.equals("let")
                ? beam(settings, scope, environment, isotropic)
                : new SpectrumSettings(settings.section(key), isotropic).read(crossSection);
        HeavyIons ions = HeavyIons.of(crossSection, region, spectrum)
                .withScatter(scatter(settings))
                .in(environment);
        HeavyIons whole = moving(settings, layout, isotropic ? ions.isotropic() : tilted(settings, tilt, ions));
        if (settings.has("azimuth") && isotropic) {
            settings.show("azimuth", "unused: the ions come from all directions");
        }
        List<Strikes> strikes = settings.blaming("region", () -> whole.strikes(layout));
        showRates(settings, strikes);
        return List.copyOf(strikes);
    }

    private static Weibull crossSection(Settings parent, Layout layout) {
        String key = Alternatives.oneOf(parent, "preset", "cross-section");
        if (key.equals("cross-section")) {
            Settings settings = parent.section(key);
            double onset = settings.parsed("onset", IonUnits::let);
            double width = settings.parsed("width", IonUnits::let);
            double shape = settings.number("shape", 0, 100);
            double limit = settings.parsed("saturation", text -> IonUnits.cm2PerBit(text, layout.bitsPerCell()));
            settings.show("onset", Units.format(onset) + LET_UNIT);
            settings.show("width", Units.format(width) + LET_UNIT);
            settings.show("saturation", Units.format(limit) + " cm2/bit");
            return parent.blaming(key, () -> new Weibull(onset, width, shape, limit));
        } else if (!parent.text(key).replace('_', '-').equalsIgnoreCase(PRESET)) {
            throw parent.problem(key, "use " + PRESET + ", or give your part's 'cross-section'");
        }
        Weibull curve = Weibull.sram65nm();
        parent.show(
                key,
                PRESET + ": Weibull onset " + Units.format(curve.onset()) + ", width "
                        + Units.format(curve.width()) + LET_UNIT + ", shape " + Units.format(curve.shape())
                        + ", saturation "
                        + Units.format(curve.saturationCm2PerBit()) + " cm2/bit");
        parent.cite("Heavy-ion cross-section: " + Sources.SRAM_65NM);
        if (layout.bitsPerCell() > 1) {
            parent.warn("the preset " + PRESET + " was measured on 1-bit cells; its cross-section is applied to each"
                    + " of a cell's " + layout.bitsPerCell() + " bits, which is an assumption");
        }
        return curve;
    }

    private static UpsetRegion region(Settings parent, Layout layout) {
        UpsetRegion fit = UpsetRegion.sram65nm();
        if (parent.has("region")) {
            Settings settings = parent.section("region");
            double area = settings.parsed("area", IonUnits::squareMicrons);
            double exponent = settings.number("exponent", 0, 4, fit.exponent());
            double aspect = settings.number("aspect", 0.01, 100, fit.aspect());
            settings.assumed("exponent");
            settings.assumed("aspect");
            return settings.blaming("area", () -> new UpsetRegion(area, exponent, aspect));
        }
        parent.show(
                "region",
                Units.format(fit.areaSquareMicrons()) + " um2 x LET^" + Units.format(fit.exponent()) + ", aspect "
                        + Units.format(fit.aspect()) + ": a fit to a 65 nm SRAM from LET 5.2 to 57");
        parent.cite("Upset region, a fit to mean cluster sizes and two-cell offsets: " + Sources.SRAM_65NM);
        if (!parent.has("preset")) {
            parent.assumed("region");
        }
        if (Math.abs(layout.columnPitchMicrons() / FITTED_PITCH_MICRONS - 1) > 0.01
                || Math.abs(layout.rowPitchMicrons() / FITTED_PITCH_MICRONS - 1) > 0.01) {
            parent.warn("the ions' upset region was fitted on square cells of 0.755 um; at this memory's pitch the"
                    + " cluster sizes are an extrapolation");
        }
        return fit;
    }

    private static double scatter(Settings settings) {
        double scatter = settings.number("scatter", 0, 1, 0);
        if (scatter == 0) {
            settings.show("scatter", "0: no cluster is wider than the region");
        }
        settings.assumed("scatter");
        return scatter;
    }

    private static LetSpectrum beam(Settings settings, Scope scope, Environment environment, boolean isotropic) {
        double let = settings.parsed("let", IonUnits::let);
        settings.show("let", Units.format(let) + LET_UNIT);
        if (!settings.has("region") && (let < 5 || let > 57)) {
            settings.warn("the ions' upset region was fitted from LET 5.2 to 57; at LET " + Units.format(let)
                    + " the cluster sizes are an extrapolation");
        }
        String key = Alternatives.oneOf(settings, "flux", "fluence");
        boolean timed = key.equals("flux");
        double amount = settings.parsed(key, text -> {
            String example = timed ? "1e3 /cm2/s" : "1e7 /cm2";
            Units.Quantity given = Units.quantity(text, example);
            IonUnits.FluxUnit unit = IonUnits.fluxUnit(given.unit());
            if (unit.timed() != timed) {
                throw new InputException("a flux has a time and a fluence has none; write it like " + example);
            } else if (unit.perSteradian() && !isotropic) {
                throw new InputException("a figure per steradian needs 'tilt: isotropic'");
            }
            return Units.within(given.number(), 0, 1e20) * unit.factor();
        });
        double flux = timed ? amount : amount / exposureSeconds(settings, scope, environment);
        settings.show(key, (timed ? "" : Units.format(amount) + " ions/cm2 at ") + Units.format(flux) + " ions/cm2/s");
        return settings.blaming("let", () -> LetSpectrum.beam(let, flux));
    }

    private static double exposureSeconds(Settings settings, Scope scope, Environment environment) {
        Duration mission = scope.mission()
                .orElseThrow(() -> settings.problem("fluence", "a fluence needs a mission; add 'mission'"));
        double seconds = environment.exposureUntil(mission.toNanos()) / Nanos.SECOND;
        if (seconds == 0) {
            throw settings.problem("fluence", "the environment's factor is 0 throughout, so no ions can arrive");
        }
        return seconds;
    }

    private static HeavyIons tilted(Settings settings, String text, HeavyIons ions) {
        double tilt = settings.blaming("tilt", () -> {
            if (text.matches("(?s)\\p{L}.*")) {
                throw new InputException("use an angle from the normal, such as 60 deg, or isotropic");
            }
            return IonUnits.degrees(text, 0, Ion.MAX_TILT_DEGREES);
        });
        double azimuth =
                settings.has("azimuth") ? settings.parsed("azimuth", angle -> IonUnits.degrees(angle, -360, 360)) : 0;
        settings.show("tilt", Units.format(tilt) + " deg");
        if (tilt > 0) {
            settings.show("azimuth", Units.format(azimuth) + " deg from the direction of a row");
            settings.assumed("azimuth");
        }
        return ions.tilted(tilt, azimuth);
    }

    private static HeavyIons moving(Settings settings, Layout layout, HeavyIons ions) {
        String key = "let-per-level";
        if (!settings.has(key)) {
            return ions.withShift(ShiftSettings.read(settings, layout));
        }
        Alternatives.oneOf(settings, key, "shift");
        double let = settings.parsed(key, IonUnits::let);
        settings.show(
                key,
                layout.bitsPerCell() == 1
                        ? "unused: a 1-bit cell always flips"
                        : "one level down for each " + Units.format(let) + LET_UNIT
                                + " or part of it (an assumed law)");
        return settings.blaming(key, () -> ions.withLetPerLevel(let));
    }

    private static void showRates(Settings settings, List<Strikes> all) {
        double strikes = 0;
        double upsets = 0;
        for (Strikes part : all) {
            double rate = part.ratePerCellSecond().orElseThrow();
            strikes += rate;
            upsets += rate * part.shape().meanCells();
        }
        if (strikes == 0) {
            settings.warn("no ion lies above the onset of the cross-section, so these ions upset nothing");
        } else {
            settings.show(
                    "type",
                    "ion: " + StrikeProvider.describe(strikes, upsets) + ", " + Units.format(upsets / strikes, 3)
                            + " cells a strike");
        }
    }
}
