package org.meniscus.report.internal;

import java.nio.file.Path;
import java.util.List;
import org.meniscus.api.Settings;
import org.meniscus.api.output.Observer;
import org.meniscus.api.output.ResultFile;
import org.meniscus.api.step.Context;
import org.osgi.service.component.annotations.Component;

/** Shows a run in one page that needs no other file. */
@Component(service = Observer.class, property = "name=" + ReportObserver.NAME)
public final class ReportObserver implements Observer {
    static final String NAME = "report";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "the run in pictures and plots, for a browser: report.html";
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public List<ResultFile> files() {
        return List.of(ResultFile.atEnd(Page.FILE), ResultFile.growing(FrameFile.NAME));
    }

    @Override
    public Worker create(Context context, Path directory, Settings settings) {
        return new RunReport(context.discretization(), directory);
    }
}
