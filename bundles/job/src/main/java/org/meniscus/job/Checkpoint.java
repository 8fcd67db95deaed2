package org.meniscus.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.meniscus.casefile.Case;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Methods;
import org.meniscus.engine.State;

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
        JsonObject methods,
        JsonObject setup,
        Ledger ledger) {

    static Checkpoint of(
            State state, boolean observed, Fingerprint fingerprint, Selection selection, Case setup, Ledger ledger) {
        Map<String, Object> methods = new LinkedHashMap<>();
        for (Kind<?> kind : Kind.SWAPPABLE) {
            Choice choice = choice(selection.methods(), kind);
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
                new JsonObject(methods),
                new JsonObject(setup.asMap()),
                ledger);
    }

    static Checkpoint from(JsonObject header) {
        return new Checkpoint(
                header.integer("step"),
                header.number("time"),
                header.flag("observed"),
                Fingerprint.from(header.object("fingerprint")),
                header.text("kernels"),
                header.object("methods"),
                header.object("case"),
                Ledger.from(header.object("ledger")));
    }

    /** Returns the method of one of {@link Kind#SWAPPABLE}. */
    static Choice choice(Methods methods, Kind<?> kind) {
        if (kind.equals(Kind.CONVECTION)) {
            return methods.convection();
        }
        return kind.equals(Kind.REDISTANCE) ? methods.redistance() : methods.volume();
    }

    void write(Path file, StateArrays state) throws IOException {
        Map<String, Object> header = new LinkedHashMap<>();
        header.put("step", step);
        header.put("time", time);
        header.put("observed", observed);
        header.put("fingerprint", fingerprint.asMap());
        header.put("kernels", kernels);
        header.put("methods", methods.values());
        header.put("case", setup.values());
        header.put("ledger", ledger.asMap());
        header.put("arrays", state.index());
        CheckpointFile.write(file, header, state.arrays());
    }
}
