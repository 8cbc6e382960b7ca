package dev.scrubjay.fault.internal;

import dev.scrubjay.environment.Environment;
import dev.scrubjay.environment.internal.EnvironmentSettings;
import dev.scrubjay.fault.FaultModel;
import dev.scrubjay.fault.FaultProvider;
import dev.scrubjay.fault.LevelShift;
import dev.scrubjay.fault.StrikeShape;
import dev.scrubjay.fault.Strikes;
import dev.scrubjay.input.InputException;
import dev.scrubjay.input.internal.Numbers;
import dev.scrubjay.settings.Settings;
import dev.scrubjay.settings.internal.Units;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code type: strike}. */
public final class StrikeProvider implements FaultProvider {
    private static final List<String> AMOUNTS = List.of("rate", "upset-rate", "count");

    /** For {@link ServiceLoader}. */
    public StrikeProvider() {}

    @Override
    public String name() {
        return "strike";
    }

    @Override
    public List<FaultModel> configure(Settings settings, Scope scope) {
        StrikeShape shape =
                settings.has("shape") ? settings.parsed("shape", StrikeProvider::shape) : StrikeShape.single();
        Strikes strikes = amount(settings, scope, shape).withShape(shape).withShift(shift(settings.section("shift")));
        Environment environment = EnvironmentSettings.read(settings, scope.environment());
        return List.of(settings.blaming("count", () -> strikes.in(environment)));
    }

    private static Strikes amount(Settings settings, Scope scope, StrikeShape shape) {
        List<String> given = AMOUNTS.stream().filter(settings::has).toList();
        if (given.size() > 1) {
            throw settings.problem(given.get(1), "give only one of rate, upset-rate and count");
        }
        String key = given.isEmpty() ? "rate" : given.get(0);
        if (key.equals("count")) {
            return Strikes.exactly(
                    settings.whole(key, 0, Long.MAX_VALUE),
                    scope.mission().orElseThrow(() -> settings.problem(key, "a count needs a mission; add 'mission'")));
        }
        double rate = settings.parsed(
                key, text -> Units.perCellSecond(text, scope.layout().bitsPerCell()));
        double strikes = key.equals("rate") ? rate : rate / shape.meanCells();
        settings.show(key, Units.format(strikes * 86_400) + " strikes/cell/day");
        return Strikes.atRate(strikes, Duration.ofSeconds(1));
    }

    private static StrikeShape shape(String text) {
        Matcher parts = Pattern.compile("(row|column|block):([0-9]{1,4})(?:x([0-9]{1,4}))?")
                .matcher(text.toLowerCase(Locale.ROOT).replace(" ", ""));
        if (text.equalsIgnoreCase("single")) {
            return StrikeShape.single();
        } else if (!parts.matches() || parts.group(1).equals("block") == (parts.group(3) == null)) {
            throw new InputException(
                    "'" + Units.brief(text) + "' is not a shape; use single, row:N, column:N or block:WxH");
        }
        int size = Integer.parseInt(parts.group(2));
        return switch (parts.group(1)) {
            case "row" -> StrikeShape.row(size);
            case "column" -> StrikeShape.column(size);
            default -> StrikeShape.block(size, Integer.parseInt(parts.group(3)));
        };
    }

    private static LevelShift shift(Settings settings) {
        Settings magnitudes = settings.section("magnitudes");
        Map<Integer, Double> weights = new TreeMap<>();
        for (String key : magnitudes.keys()) {
            int magnitude = magnitudes.blaming(key, () -> (int) Numbers.whole(key, 1, LevelShift.MAX_MAGNITUDE));
            weights.put(magnitude, magnitudes.number(key, 0, 1e30));
        }
        double down = settings.share("down", 0.5);
        return settings.blaming("magnitudes", () -> LevelShift.of(weights.isEmpty() ? Map.of(1, 1.0) : weights, down));
    }
}
