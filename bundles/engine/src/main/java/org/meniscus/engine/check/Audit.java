package org.meniscus.engine.check;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The figures by which a run checks itself. There are no markers without an interface in a given flow. */
public record Audit(Volume volume, Optional<Markers> markers) {
    /**
     * The account of the region φ &gt; 0.
     *
     * @param since the time of {@code start}
     * @param imbalance (end − start − in + out), over all that there has been of the scarcer fluid
     */
    public record Volume(double since, double start, double in, double out, double end, double imbalance) {}

    /**
     * How far the interface lies from the markers, in cells.
     *
     * @param count the markers that are still in the domain
     * @param worst the largest distance at any time that it was measured
     */
    public record Markers(int count, double mean, double largest, double worst, double worstTime) {}

    /** Returns the figures as summary.json has them. */
    public Map<String, Map<String, Number>> asMap() {
        Map<String, Map<String, Number>> all = new LinkedHashMap<>();
        Map<String, Number> account = all.computeIfAbsent("volume", key -> new LinkedHashMap<>());
        account.put("since", volume.since);
        account.put("start", volume.start);
        account.put("in", volume.in);
        account.put("out", volume.out);
        account.put("end", volume.end);
        account.put("imbalance", volume.imbalance);
        markers.ifPresent(found -> {
            Map<String, Number> distances = all.computeIfAbsent("markers", key -> new LinkedHashMap<>());
            distances.put("count", found.count);
            distances.put("mean_distance", found.mean);
            distances.put("max_distance", found.largest);
            distances.put("worst_distance", found.worst);
            distances.put("worst_time", found.worstTime);
        });
        return all;
    }
}
