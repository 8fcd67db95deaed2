package org.meniscus.shell.internal;

import java.util.List;
import java.util.stream.Stream;
import org.apache.karaf.shell.api.action.lifecycle.Service;

/** The options of meniscus:start, after the case. */
@Service
public final class OptionCompleter extends WordCompleter {
    @Override
    Stream<String> choices(List<String> before) {
        return StartCommand.OPTIONS.stream();
    }
}
