package org.meniscus.job;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.meniscus.api.output.AtomicFile;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.LevelSet;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Measures;
import org.meniscus.engine.Simulation;
import org.meniscus.engine.State;
import org.meniscus.engine.check.Audit;
import org.meniscus.job.checkpoint.RunLog;
import org.meniscus.job.folder.ResultNames;
import org.meniscus.job.selection.Swap;
import org.meniscus.tables.Json;

/**
 * The figures of a finished run.
 *
 * @param secondsPerStep of the time loop, without set-up and output; 0 if there was no step
 * @param l1Heaviside ∫|H − H₀|, final against initial
 * @param linfPhi max |φ − φ₀|
 * @param maxVolumeDrift the largest of any step, relative to the target
 * @param maxCorrection the largest |correction| of any step
 */
public record Summary(
        int steps,
        double time,
        int cells,
        int dofs,
        double secondsPerStep,
        double l1Heaviside,
        double linfPhi,
        double maxVolumeDrift,
        double maxCorrection,
        String kernels,
        int threads,
        List<String> warnings,
        List<Swap.Made> swaps,
        Map<String, String> details,
        Audit audit) {

    static Summary of(Workers workers, RunLog log, String kernels, int threads) {
        Simulation simulation = workers.simulation;
        State state = simulation.state();
        Discretization discretization = simulation.context().discretization();
        Audit audit = simulation.finalAudit();
        boolean moved = state.step() > 0;
        LevelSet first = simulation.initialLevelSet();
        return new Summary(
                state.step(),
                state.time(),
                workers.fingerprint.cells(),
                workers.fingerprint.dofs(),
                moved ? log.steppingSeconds() / state.step() : 0,
                moved ? Measures.l1Heaviside(simulation.context(), simulation.levelSet(), first) : 0,
                moved ? Measures.linfPhi(discretization, simulation.levelSet(), first) : 0,
                log.largestDrift(),
                log.largestCorrection(),
                kernels,
                threads,
                log.warnings(),
                log.swaps(),
                simulation.details(),
                audit);
    }

    void write(Path folder, Case setup, int ranks) throws IOException {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("steps", steps);
        values.put("time", time);
        values.putAll(audit.asMap());
        values.put("cells", cells);
        values.put("dofs", dofs);
        values.put("seconds_per_step", secondsPerStep);
        values.put("l1_heaviside", l1Heaviside);
        values.put("linf_phi", linfPhi);
        values.put("max_volume_drift", maxVolumeDrift);
        values.put("max_correction", maxCorrection);
        values.put("kernels", kernels);
        values.put("threads", threads);
        values.put("ranks", ranks);
        values.put("warnings", warnings);
        values.put("swaps", swaps.stream().map(Swap.Made::asMap).toList());
        values.put("details", details);
        values.put("case", setup.asMap());
        AtomicFile.write(
                folder.resolve(ResultNames.SUMMARY),
                out -> out.write(Json.of(values).getBytes(StandardCharsets.UTF_8)));
    }
}
