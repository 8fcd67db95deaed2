package org.meniscus.job.checkpoint;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.engine.State;
import org.meniscus.job.selection.Selection;
import org.meniscus.tables.JsonObject;

/**
 * The header of a checkpoint: all but the arrays.
 *
 * @param observed whether the observers have seen the state
 * @param methods the section of a case that would choose each method of the next step
 * @param setup the case that was run
 */
record Checkpoint(
        int step,
        double time,
        boolean observed,
        Fingerprint fingerprint,
        String kernels,
        Optional<Circumstances> circumstances,
        JsonObject methods,
        JsonObject setup,
        RunLog log) {

    static Checkpoint of(
            State state,
            boolean observed,
            Fingerprint fingerprint,
            Circumstances circumstances,
            Selection selection,
            Case setup,
            RunLog log) {
        Map<String, Object> methods = new LinkedHashMap<>();
        for (Kind<?> kind : Kind.SWAPPABLE) {
            Choice choice = selection.methods().of(kind);
            Map<String, Object> section = new LinkedHashMap<>(Map.of("type", choice.name()));
            section.putAll(choice.settings().asMap());
            methods.put(kind.section(), section);
        }
        return new Checkpoint(
                state.step(),
                state.time(),
                observed,
                fingerprint,
                selection.kernels(),
                Optional.of(circumstances),
                new JsonObject(methods),
                new JsonObject(setup.asMap()),
                log);
    }

    static Checkpoint from(JsonObject header) {
        return new Checkpoint(
                header.integer("step"),
                header.number("time"),
                header.flag("observed"),
                Fingerprint.from(header.object("fingerprint")),
                header.text("kernels"),
                Circumstances.in(header),
                header.object("methods"),
                header.object("case"),
                RunLog.from(header.object("ledger")));
    }

    void write(Path file, StateArrays state) throws IOException {
        Map<String, Object> header = new LinkedHashMap<>();
        header.put("step", step);
        header.put("time", time);
        header.put("observed", observed);
        header.put("fingerprint", fingerprint.asMap());
        header.put("kernels", kernels);
        circumstances.ifPresent(known -> header.put("circumstances", known.asMap()));
        header.put("methods", methods.values());
        header.put("case", setup.values());
        header.put("ledger", log.asMap());
        header.put("arrays", state.index());
        CheckpointFile.write(file, header, state.arrays());
    }
}
