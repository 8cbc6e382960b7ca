package dev.scrubjay.fault.internal.ion;

import dev.scrubjay.fault.Footprint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Thins very many ions out to about a thousand footprints, since studies take time for each. Ions are sorted into
 * classes by their longest run of cells in one row, which decides what an interleave withstands, and by their size.
 * Every class stays, however rare, with exactly its strikes and its upsets.
 */
final class ClusterSample {
    /** A class keeps footprints of about so many cells together. */
    private static final int CELLS_PER_CLASS = 128;

    private static final int MOST_PER_CLASS = 16;
    private static final int EXACT_SIZES = 8;

    /** An ion at the point (a, b) of its region. */
    private record Track(Ellipse region, double a, double b, int cells, double strikes) {}

    private final SortedMap<Integer, List<Track>> classes = new TreeMap<>();

    /** Adds an ion that stands for some upsets per cell and second. */
    void add(Ellipse region, double a, double b, double upsets) {
        Ellipse.Extent extent = region.extent(a, b);
        int cells = extent.cells();
        if (upsets / cells > 0) {
            int sizeClass = cells <= EXACT_SIZES ? cells : Integer.highestOneBit(cells - 1) + 1;
            classes.computeIfAbsent(
                            runClass(extent.longestRun()) * Footprint.MAX_CELLS + sizeClass, first -> new ArrayList<>())
                    .add(new Track(region, a, b, cells, upsets / cells));
        }
    }

    /**
     * A run of more than t · interleave cells defeats a code that corrects t. Keeping three leading bits puts a bound
     * between classes at each such product, for interleaves that are powers of two and t up to 8.
     */
    private static int runClass(int run) {
        return (run - 1) & -Math.max(1, Integer.highestOneBit(run - 1) >> 2);
    }

    /** Returns strikes per cell and second, by footprint. */
    Map<Footprint, Double> rates() {
        Map<Footprint, Double> rates = new LinkedHashMap<>();
        classes.values().forEach(tracks -> thin(tracks, rates));
        return rates;
    }

    /** Picks some ions from below the mean size and some from above, and mixes the two so as to keep that mean. */
    private static void thin(List<Track> tracks, Map<Footprint, Double> rates) {
        tracks.sort(Comparator.comparingInt(Track::cells));
        double strikes = strikes(tracks);
        double mean = tracks.stream()
                .mapToDouble(track -> track.strikes / strikes * track.cells)
                .sum();
        int count = (int) Math.max(2, Math.min(MOST_PER_CLASS, CELLS_PER_CLASS / mean));
        int small = (int) tracks.stream().filter(track -> track.cells <= mean).count();
        if (small == 0 || small == tracks.size()) {
            keep(pick(tracks, count), strikes, rates);
            return;
        }
        List<Track> below = pick(tracks.subList(0, small), count / 2);
        List<Track> above = pick(tracks.subList(small, tracks.size()), count / 2);
        double share = (mean - meanCells(below)) / (meanCells(above) - meanCells(below));
        keep(below, strikes * (1 - share), rates);
        keep(above, strikes * share, rates);
    }

    /** Returns the ions at even steps through the strikes. */
    private static List<Track> pick(List<Track> tracks, int count) {
        List<Track> picked = new ArrayList<>();
        double total = strikes(tracks);
        double passed = 0;
        for (Track track : tracks) {
            passed += track.strikes;
            while (picked.size() < count && picked.size() + 0.5 <= passed / total * count) {
                picked.add(track);
            }
        }
        return picked;
    }

    private static void keep(List<Track> picked, double strikes, Map<Footprint, Double> rates) {
        for (int i = 0; strikes > 0 && i < picked.size(); i++) {
            Track track = picked.get(i);
            rates.merge(track.region.footprint(track.a, track.b), strikes / picked.size(), Double::sum);
        }
    }

    private static double strikes(List<Track> tracks) {
        return tracks.stream().mapToDouble(Track::strikes).sum();
    }

    private static double meanCells(List<Track> tracks) {
        return tracks.stream().mapToInt(Track::cells).average().orElseThrow();
    }
}
