package dev.scrubjay.report.internal.html;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.scrubjay.estimate.Estimate;
import dev.scrubjay.memory.internal.spi.settings.Units;
import dev.scrubjay.memory.internal.spi.time.Nanos;
import dev.scrubjay.report.internal.spi.Figures;
import dev.scrubjay.report.internal.spi.Json;
import dev.scrubjay.study.Cost;
import dev.scrubjay.study.PointResult;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** What the page's script plots, as JSON that is safe inside a script element. */
final class ChartData {
    /** A measure of cost. Points differ in it if one costs over {@code noise} times what another does. */
    private record Measure(String name, String unit, double noise, ToDoubleFunction<Cost> of) {
        /** Returns 0 if points differ in it, 1 if they do not, and 2 if it is zero at all of them. */
        int rankAmong(List<PointResult> results) {
            DoubleSummaryStatistics costs =
                    results.stream().map(PointResult::cost).mapToDouble(of).summaryStatistics();
            return costs.getMax() > noise * costs.getMin() ? 0 : costs.getMax() > 0 ? 1 : 2;
        }
    }

    private static final List<Measure> MEASURES = List.of(
            new Measure("scrub bandwidth", "%", 1.2, cost -> 100 * cost.bandwidthShare()),
            new Measure("storage overhead", "%", 1, cost -> 100 * cost.storageOverhead()),
            new Measure("scrub energy", " J", 1.2, cost -> cost.scrubJoules().orElse(Double.NaN)),
            new Measure("scrub reads", "", 1.2, Cost::scrubReads));

    private ChartData() {}

    static String of(List<SweepAxis> axes, List<PointResult> results) {
        ObjectNode root = Json.object().put("horizontal", SweepAxis.horizontal(axes));
        ArrayNode axisNodes = root.putArray("axes");
        for (SweepAxis axis : axes) {
            ObjectNode node = axisNodes.addObject().put("key", axis.key());
            axis.labels().forEach(node.putArray("labels")::add);
            addAll(node.putArray("values"), axis.values(), 15);
            Map<String, Integer> places = new HashMap<>();
            axis.labels().forEach(label -> places.put(label, places.size()));
            ArrayNode ofPoints = node.putArray("ofPoints");
            results.forEach(
                    result -> ofPoints.add(places.get(result.parameters().get(axis.key()))));
        }
        addCosts(root.putArray("costs"), results);
        addMission(root, results);
        ArrayNode points = root.putArray("points");
        for (PointResult result : results) {
            ObjectNode point = points.addObject();
            add(point.putArray("failure"), result.failure());
            add(point.putArray("due"), result.due());
            add(point.putArray("sdc"), result.sdc());
            addAll(point.putArray("overTime"), result.failureOverTime(), 3);
        }
        // With no "<" left, nothing can end the element or open a comment in it.
        return root.toString().replace("<", "\\u003c");
    }

    /** Lists the measures that every point has, first those in which points differ. */
    private static void addCosts(ArrayNode costs, List<PointResult> results) {
        for (Measure measure : MEASURES.stream()
                .sorted(Comparator.comparingInt(each -> each.rankAmong(results)))
                .toList()) {
            List<Double> values = results.stream()
                    .map(result -> measure.of.applyAsDouble(result.cost()))
                    .toList();
            if (values.stream().allMatch(Double::isFinite)) {
                addAll(
                        costs.addObject()
                                .put("name", measure.name)
                                .put("unit", measure.unit)
                                .putArray("ofPoints"),
                        values,
                        3);
            }
        }
    }

    /** Missions of different lengths are laid over each other, each from 0 to 100%. */
    private static void addMission(ObjectNode root, List<PointResult> results) {
        List<Double> missions =
                results.stream().map(PointResult::missionSeconds).distinct().toList();
        Units.Quantity length = missions.size() > 1
                ? new Units.Quantity("100", "%")
                : Units.quantity(Units.formatNanos(missions.get(0) * Nanos.SECOND, 6), "");
        root.putObject("mission").put("length", new BigDecimal(length.number())).put("unit", length.unit());
    }

    private static void add(ArrayNode node, Estimate estimate) {
        addAll(node, List.of(estimate.p(), estimate.low(), estimate.high()), 4);
        node.add(Figures.probability(estimate) + (estimate.p() > 0 ? " (" + Figures.interval(estimate) + ")" : ""));
    }

    /** Decimals print the same on every JDK, which doubles do not. */
    private static void addAll(ArrayNode node, List<Double> values, int digits) {
        values.forEach(value -> node.add(new BigDecimal(Units.format(value, digits))));
    }
}
