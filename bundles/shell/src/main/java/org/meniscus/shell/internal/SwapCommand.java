package org.meniscus.shell.internal;

import java.util.ArrayList;
import java.util.List;
import org.apache.karaf.shell.api.action.Argument;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.meniscus.console.JobStatus;

@Service
@Command(scope = "meniscus", name = "swap", description = "Give a job another method, between two steps.")
@SuppressWarnings("NullAway.Init") // Karaf fills the fields.
public final class SwapCommand extends JobCommand {
    @Argument(index = 1, name = "SECTION", required = true, description = "redistance, convection, volume or velocity.")
    @Completion(SwapCompleter.class)
    String section;

    @Argument(index = 2, name = "TYPE", required = true, description = "The service, as meniscus:list names it.")
    @Completion(SwapCompleter.class)
    String type;

    @Argument(
            index = 3,
            name = "KEY=VALUE",
            multiValued = true,
            description = "Its keys. Those left out take their defaults.")
    @Completion(SwapCompleter.class)
    List<String> keys = new ArrayList<>();

    @Override
    JobStatus apply(int id) throws InterruptedException {
        List<String> assignments = new ArrayList<>();
        for (String word : keys) {
            if (!Words.rejoin(assignments, word)) {
                assignments.add(word);
            }
        }
        return jobs.swap(id, section, type, assignments);
    }
}
