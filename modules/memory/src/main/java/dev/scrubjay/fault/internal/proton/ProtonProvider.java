package dev.scrubjay.fault.internal.proton;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProvider;
import dev.scrubjay.fault.StrikeShape;
import dev.scrubjay.fault.Weibull;
import dev.scrubjay.fault.internal.Alternatives;
import dev.scrubjay.fault.internal.fit.CrossSectionSettings;
import dev.scrubjay.fault.internal.spectrum.Axis;
import dev.scrubjay.fault.internal.spectrum.BeamSettings;
import dev.scrubjay.fault.internal.spectrum.Spectrum;
import dev.scrubjay.fault.internal.spectrum.SpectrumSettings;
import dev.scrubjay.fault.internal.strike.ShapeSettings;
import dev.scrubjay.fault.internal.strike.ShiftSettings;
import dev.scrubjay.fault.internal.strike.StrikeProvider;
import dev.scrubjay.layout.Layout;
import dev.scrubjay.memory.internal.spi.environment.EnvironmentSettings;
import dev.scrubjay.settings.Key;
import dev.scrubjay.settings.Settings;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** {@code type: proton}. */
public final class ProtonProvider implements FaultProvider {
    /** For {@link ServiceLoader}. */
    public ProtonProvider() {}

    @Override
    public String name() {
        return "proton";
    }

    @Override
    public Optional<List<Key>> declaredKeys() {
        return Optional.of(List.of(
                CrossSectionSettings.DECLARATION.required(),
                Key.number("energy", "One energy, in MeV."),
                BeamSettings.FLUX,
                BeamSettings.FLUENCE,
                SpectrumSettings.declaration(Axis.ENERGY),
                ShapeSettings.DECLARATION,
                ShiftSettings.DECLARATION,
                EnvironmentSettings.DECLARATION));
    }

    @Override
    public List<FaultModel> configure(Settings settings, Scope scope) {
        Layout layout = scope.layout();
        Weibull crossSection = CrossSectionSettings.read(settings, Axis.ENERGY, layout);
        Environment environment = EnvironmentSettings.read(settings, scope.environment());
        Spectrum spectrum = Alternatives.oneOf(settings, "energy", "spectrum").equals("energy")
                ? BeamSettings.read(settings, Axis.ENERGY, scope.mission(), environment, true)
                : SpectrumSettings.read(settings, Axis.ENERGY, true, crossSection.onset());
        ProtonFaults protons = new ProtonFaults(
                ProtonFaults.upsetsByEnergy(crossSection, spectrum),
                ShapeSettings.read(settings),
                ShiftSettings.read(settings, layout),
                environment);
        StrikeProvider.showRates(settings, name(), List.of(protons.strikes(layout)), StrikeShape::meanCells);
        return List.of(protons);
    }
}
