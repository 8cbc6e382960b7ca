package dev.scrubjay.fault.internal.ion;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProvider;
import dev.scrubjay.fault.Ion;
import dev.scrubjay.fault.LevelShift;
import dev.scrubjay.fault.StrikeShape;
import dev.scrubjay.fault.UpsetRegion;
import dev.scrubjay.fault.Weibull;
import dev.scrubjay.fault.internal.Alternatives;
import dev.scrubjay.fault.internal.ParticleUnits;
import dev.scrubjay.fault.internal.Sources;
import dev.scrubjay.fault.internal.fit.CrossSectionSettings;
import dev.scrubjay.fault.internal.spectrum.Axis;
import dev.scrubjay.fault.internal.spectrum.BeamSettings;
import dev.scrubjay.fault.internal.spectrum.Spectrum;
import dev.scrubjay.fault.internal.spectrum.SpectrumSettings;
import dev.scrubjay.fault.internal.strike.ShiftSettings;
import dev.scrubjay.fault.internal.strike.StrikeProvider;
import dev.scrubjay.input.InputException;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.environment.EnvironmentSettings;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** {@code type: ion}. */
public final class IonProvider implements FaultProvider {
    private static final String PRESET = "sram-65nm";
    private static final String LET_UNIT = " " + Axis.LET.unit();
    private static final double FITTED_PITCH_MICRONS = 0.755;

    /** For {@link ServiceLoader}. */
    public IonProvider() {}

    @Override
    public String name() {
        return "ion";
    }

    @Override
    public Optional<List<Key>> declaredKeys() {
        return Optional.of(List.of(
                Key.choice("preset", "A measured cross-section.", PRESET),
                CrossSectionSettings.DECLARATION,
                Key.section(
                        "region",
                        "The ellipse that an ion upsets. Default: a fit to a 65 nm SRAM.",
                        Key.text("area", "At LET 1.", "0.344 um2").required(),
                        Key.number("exponent", "How the area grows with LET.").withDefault("0.873"),
                        Key.number("aspect", "Height over width.").withDefault("1.25")),
                Key.number("scatter", "The standard deviation of ln(area).").withDefault("0"),
                Key.number("let", "One LET, in MeV cm2/mg."),
                BeamSettings.FLUX,
                BeamSettings.FLUENCE,
                SpectrumSettings.declaration(Axis.LET),
                Key.number("tilt", "Degrees from the normal, or isotropic. Default: 0, but isotropic for a spectrum."),
                Key.number("azimuth", "Degrees from the direction of a row.").withDefault("0"),
                Key.text("depth", "Of the sensitive volume, for isotropic ions.")
                        .withDefault("1 um"),
                Key.number("max-tilt", "The degrees past which the clusters of isotropic ions grow no longer.")
                        .withDefault("89"),
                ShiftSettings.DECLARATION,
                Key.number("let-per-level", "Multilevel cells move down by LET over this."),
                EnvironmentSettings.DECLARATION));
    }

    @Override
    public List<FaultModel> configure(Settings settings, Scope scope) {
        Layout layout = scope.layout();
        Weibull crossSection = crossSection(settings, layout);
        UpsetRegion region = region(settings, layout);
        Environment environment = EnvironmentSettings.read(settings, scope.environment());
        boolean beam = Alternatives.oneOf(settings, "let", "spectrum").equals("let");
        String tilt = settings.text("tilt", beam ? "0 deg" : "isotropic");
        Incidence incidence = tilt.equalsIgnoreCase("isotropic") ? isotropic(settings) : tilted(settings, tilt);
        // The most by which a slant multiplies an ion's LET.
        double gain = incidence.isotropic()
                ? settings.blaming("depth", () -> SensitiveVolume.longestChord(crossSection, incidence))
                : 1 / incidence.cosTilt();
        Spectrum spectrum = beam
                ? beam(settings, scope, environment, incidence)
                : SpectrumSettings.read(settings, Axis.LET, incidence.isotropic(), crossSection.onset() / gain);
        if (!beam && !settings.has("environment") && hasPasses(environment)) {
            settings.warn("the ions follow the scenario's passes through the anomaly, but cosmic rays do not come in"
                    + " passes; give this fault 'environment: steady'");
        }
        double scatter = scatter(settings);
        boolean byLet = settings.has("let-per-level");
        IonFaults ions = new IonFaults(
                new IonField(
                        crossSection, region, spectrum, incidence, scatter, byLet ? letPerLevel(settings, layout) : 0),
                byLet ? LevelShift.oneLevel() : ShiftSettings.read(settings, layout),
                environment);
        StrikeProvider.showRates(
                settings,
                name(),
                settings.blaming("region", () -> ions.strikes(layout)),
                ions.makesUpForEdges() ? shape -> shape.meanCellsWithin(layout) : StrikeShape::meanCells);
        return ions.split(layout);
    }

    private static boolean hasPasses(Environment environment) {
        return environment.phases().stream().anyMatch(phase -> phase.name().equalsIgnoreCase("saa"));
    }

    private static Weibull crossSection(Settings parent, Layout layout) {
        String key = Alternatives.oneOf(parent, "preset", "cross-section");
        if (key.equals("cross-section")) {
            return CrossSectionSettings.read(parent, Axis.LET, layout);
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
            double area = settings.parsed("area", ParticleUnits::squareMicrons);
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

    private static Spectrum beam(Settings settings, Scope scope, Environment environment, Incidence incidence) {
        Spectrum beam = BeamSettings.read(settings, Axis.LET, scope.mission(), environment, incidence.isotropic());
        double let = beam.points().firstKey();
        if (!settings.has("region") && (let < 5 || let > 57)) {
            settings.warn("the ions' upset region was fitted from LET 5.2 to 57; at LET " + Units.format(let)
                    + " the cluster sizes are an extrapolation");
        }
        if (incidence.tiltDegrees() > 0) {
            settings.show(
                    "let", Units.format(let) + LET_UNIT + ", effective " + Units.format(let / incidence.cosTilt(), 4));
        }
        return beam;
    }

    private static Incidence isotropic(Settings settings) {
        settings.assumed("tilt");
        if (settings.has("azimuth")) {
            settings.show("azimuth", "unused: the ions come from all directions");
        }
        Incidence incidence = volume(settings).fromAllDirections();
        settings.show("depth", Units.format(incidence.depthMicrons()) + " um of sensitive volume, for IRPP");
        settings.assumed("depth");
        settings.show(
                "max-tilt", Units.format(incidence.maxTiltDegrees()) + " deg: clusters grow no longer past this tilt");
        settings.assumed("max-tilt");
        return incidence;
    }

    /** One scenario may sweep over tilts, so for a beam these keys are checked and then left unused. */
    private static Incidence volume(Settings settings) {
        Incidence deep = settings.has("depth")
                ? settings.parsed("depth", text -> Incidence.NORMAL.withDepth(Units.microns(text)))
                : Incidence.NORMAL;
        return settings.has("max-tilt")
                ? settings.parsed(
                        "max-tilt",
                        text -> deep.withMaxTilt(ParticleUnits.degrees(text, 0, Incidence.HIGHEST_MAX_TILT)))
                : deep;
    }

    private static Incidence tilted(Settings settings, String text) {
        double tilt = settings.blaming("tilt", () -> {
            if (text.matches("(?s)\\p{L}.*")) {
                throw new InputException("use an angle from the normal, such as 60 deg, or isotropic");
            }
            return ParticleUnits.degrees(text, 0, Ion.MAX_TILT_DEGREES);
        });
        double azimuth = settings.has("azimuth")
                ? settings.parsed("azimuth", angle -> ParticleUnits.degrees(angle, -360, 360))
                : 0;
        settings.show("tilt", Units.format(tilt) + " deg");
        if (tilt > 0) {
            settings.show("azimuth", Units.format(azimuth) + " deg from the direction of a row");
            settings.assumed("azimuth");
        }
        Incidence incidence = volume(settings).beam(tilt, azimuth);
        for (String key : List.of("depth", "max-tilt")) {
            if (settings.has(key)) {
                settings.show(key, "unused: ions from one direction follow effective LET");
            }
        }
        return incidence;
    }

    private static double letPerLevel(Settings settings, Layout layout) {
        String key = Alternatives.oneOf(settings, "let-per-level", "shift");
        double let = settings.parsed(key, text -> Axis.LET.require(Axis.LET.value(text)));
        settings.show(
                key,
                layout.bitsPerCell() == 1
                        ? "unused: a 1-bit cell always flips"
                        : "one level down for each " + Units.format(let) + LET_UNIT
                                + " or part of it (an assumed law)");
        return let;
    }
}
