package org.meniscus.engine.builtin;

import java.util.Optional;
import org.meniscus.api.Settings;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.Reinitializer;
import org.osgi.service.component.annotations.Component;

/** Leaves φ as it is. It lives in the engine, so that a host's class path needs no jar for it. */
@Component(service = Reinitializer.class, property = "name=" + NoReinitializer.NAME)
public final class NoReinitializer implements Reinitializer {
    static final String NAME = "none";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "phi is only convected, as in the paper";
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public Worker create(Context context, Settings settings) {
        return (levelSet, number, step, memory) -> new Result(Optional.empty(), memory);
    }
}
