package org.meniscus.volume.sharp.internal;

import java.util.List;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.api.step.Context;
import org.meniscus.api.step.VolumeCorrection;
import org.osgi.service.component.annotations.Component;

/** Keeps the measure of φ &gt; 0, of the whole region or of each of its bodies, by adding constants to φ. */
@Component(service = VolumeCorrection.class, property = "name=" + SharpCorrection.NAME)
public final class SharpCorrection implements VolumeCorrection {
    static final String NAME = "sharp";
    private static final Parameter<Boolean> REGIONS = Parameter.flag(
                    "regions", "each connected body keeps its own volume, through merging and splitting")
            .withDefault(false);

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "keeps the area or volume of phi > 0, also where it is thinner than the Heaviside's band";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(REGIONS);
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public Worker create(Context context, Settings settings) {
        return settings.get(REGIONS) ? new EachBody(context) : new WholeRegion(context);
    }
}
