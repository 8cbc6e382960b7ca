package dev.scrubjay.study.internal.trial;

import dev.scrubjay.scenario.internal.Point;
import java.util.ArrayList;
import java.util.List;

/** Cuts runs of trials into chunks whose size depends on the point alone, and adds up their tallies in order. */
public record Batches(Point point, Workers workers, Progress progress) {
    private static final double EVENTS_PER_CHUNK = 50_000;
    private static final int CHUNKS_AT_ONCE = 1024;

    public Tally run(Chunk all, double eventsPerTrial) {
        return run(List.of(all), eventsPerTrial).get(0);
    }

    /** Returns a tally for each run. */
    public List<Tally> run(List<Chunk> runs, double eventsPerTrial) {
        long size = (long) Math.max(1, EVENTS_PER_CHUNK / (eventsPerTrial + 4));
        progress.planned(runs.stream().mapToLong(Chunk::size).sum());
        List<Tally> totals = runs.stream().map(run -> new Tally()).toList();
        List<Chunk> wave = new ArrayList<>();
        List<Tally> owners = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            Chunk run = runs.get(i);
            for (long from = run.from(); from < run.to(); from += size) {
                wave.add(run.part(from, Math.min(run.to(), from + size)));
                owners.add(totals.get(i));
                if (wave.size() == CHUNKS_AT_ONCE) {
                    flush(wave, owners);
                }
            }
        }
        flush(wave, owners);
        return totals;
    }

    private void flush(List<Chunk> wave, List<Tally> owners) {
        if (!wave.isEmpty()) {
            List<Tally> tallies = workers.run(point, List.copyOf(wave), progress::done);
            for (int i = 0; i < wave.size(); i++) {
                owners.get(i).add(tallies.get(i));
            }
        }
        wave.clear();
        owners.clear();
    }
}
