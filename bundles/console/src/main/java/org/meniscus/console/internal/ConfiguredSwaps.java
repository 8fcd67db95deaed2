package org.meniscus.console.internal;

import java.io.IOException;
import java.util.Collections;
import java.util.Dictionary;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meniscus.api.InputException;
import org.meniscus.job.selection.Swap;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.cm.ConfigurationEvent;
import org.osgi.service.cm.ConfigurationListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/**
 * Swaps through Config Admin. The configuration {@code org.meniscus.job.N} holds keys as in a case, such as {@code
 * redistance.type}; each section that an update changes is swapped in job N. What it holds when the job starts is swapped in before the first step.
 */
@Component(service = ConfigurationListener.class, immediate = true)
public final class ConfiguredSwaps implements ConfigurationListener {
    private static final Pattern PID = Pattern.compile("org\\.meniscus\\.job\\.(\\d{1,9})");
    private static final Pattern HOUSEKEEPING = Pattern.compile("(service|felix|org\\.apache)\\..*");

    private final JobTable jobs;
    private final ConfigurationAdmin admin;
    /** A swap waits for the end of a step, which must not hold up Config Admin's other listeners. */
    private final ExecutorService worker =
            Executors.newSingleThreadExecutor(task -> new Thread(task, "meniscus-configuration"));
    /** For each job and section, the keys of the last update. */
    private final Map<Integer, Map<String, Map<String, String>>> seen = new HashMap<>();

    @Activate
    public ConfiguredSwaps(@Reference JobTable jobs, @Reference ConfigurationAdmin admin)
            throws IOException, InvalidSyntaxException {
        this.jobs = jobs;
        this.admin = admin;
        for (Configuration left : find("org.meniscus.job.*")) {
            Matcher pid = PID.matcher(left.getPid());
            if (pid.matches() && Integer.parseInt(pid.group(1)) > jobs.all().size()) {
                left.delete();
            }
        }
        jobs.beforeFirstStep(id -> update(id, "org.meniscus.job." + id));
    }

    @Deactivate
    void close() {
        jobs.beforeFirstStep(id -> {});
        worker.shutdownNow();
    }

    @Override
    public void configurationEvent(ConfigurationEvent event) {
        Matcher pid = PID.matcher(event.getPid());
        if (pid.matches()) {
            worker.execute(() -> update(Integer.parseInt(pid.group(1)), event.getPid()));
        }
    }

    private synchronized void update(int id, String pid) {
        if (id < 1 || id > jobs.all().size()) {
            return;
        }
        try {
            Map<String, Map<String, String>> sections = sections(find(pid));
            Map<String, Map<String, String>> before = Objects.requireNonNullElse(seen.put(id, sections), Map.of());
            for (Map.Entry<String, Map<String, String>> section : sections.entrySet()) {
                if (!section.getValue().equals(before.get(section.getKey()))) {
                    swap(id, section.getKey(), section.getValue());
                }
            }
        } catch (IOException | InvalidSyntaxException e) {
            jobs.job(id).note(pid + " cannot be read: " + e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void swap(int id, String section, Map<String, String> values) throws InterruptedException {
        List<String> keys = values.entrySet().stream()
                .filter(key -> !key.getKey().equals("type"))
                .map(key -> key.getKey() + "=" + key.getValue())
                .toList();
        try {
            Swap.kindOf(section);
            String type = values.get("type");
            if (type == null) {
                throw new InputException("it needs the key " + section + ".type");
            }
            jobs.swap(id, section, type, keys);
        } catch (InputException e) {
            jobs.job(id).note("the configuration of \"" + section + "\" was refused: " + e.getMessage());
        }
    }

    private List<Configuration> find(String pid) throws IOException, InvalidSyntaxException {
        Configuration[] found = admin.listConfigurations("(service.pid=" + pid + ")");
        return found == null ? List.of() : List.of(found);
    }

    private static Map<String, Map<String, String>> sections(List<Configuration> configurations) {
        Map<String, Map<String, String>> sections = new TreeMap<>();
        for (Configuration configuration : configurations) {
            Dictionary<String, Object> properties = configuration.getProperties();
            for (String key : Collections.list(properties.keys())) {
                String[] parts = key.toLowerCase(Locale.ROOT).split("\\.", 2);
                if (!HOUSEKEEPING.matcher(key).matches()) {
                    sections.computeIfAbsent(parts[0], section -> new TreeMap<>())
                            .put(parts[parts.length - 1], String.valueOf(properties.get(key)));
                }
            }
        }
        return sections;
    }
}
