package org.meniscus.engine;

import java.util.Map;
import org.meniscus.api.step.Context;

/**
 * The figures of one state.
 *
 * @param volume ∫H
 * @param sharpVolume the measure of φ &gt; 0
 * @param correction what the volume correction added to φ
 * @param drift of the conserved volume, relative to its target
 * @param work the solvers' counts, with an entry for each sort
 * @param figures those that services have recorded, by column
 */
public record StepReport(
        int step,
        double time,
        double volume,
        double sharpVolume,
        double correction,
        double drift,
        Map<Context.Work, Integer> work,
        Map<String, Double> figures) {}
