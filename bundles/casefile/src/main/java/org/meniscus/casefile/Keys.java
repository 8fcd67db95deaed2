package org.meniscus.casefile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.Settings;
import org.meniscus.formula.Formula;
import org.meniscus.io.FileFaults;

/** Checks the keys of a case's sections: finds their files, parses their formulas, and notes where each was given. */
final class Keys {
    private final Path caseFile;
    private final Map<String, String> places = new HashMap<>();

    Keys(Path caseFile) {
        this.caseFile = caseFile;
    }

    /** Returns where each section and key was given, by dotted name. */
    Map<String, String> places() {
        return Map.copyOf(places);
    }

    /** As {@link Section#settings}, with each file as an absolute path. */
    Settings settings(Section section, List<Parameter<?>> parameters, List<String> others) {
        Map<String, Object> values =
                new HashMap<>(section.settings(parameters, others).asMap());
        places.put(section.name(), section.place());
        for (Parameter<?> key : parameters) {
            places.put(section.dotted(key.name()), section.place(key.name()));
            Object value = values.get(key.name());
            if (key.isFile() && value instanceof String text) {
                values.put(
                        key.name(),
                        locate(section, key.name(), text).toAbsolutePath().toString());
            } else if (key.isFormula() && value instanceof String text) {
                section.at(key.name(), () -> Formula.parse(text));
            } else if (key.isFormula() && value instanceof List<?> texts) {
                for (int i = 0; i < texts.size(); i++) {
                    String text = String.valueOf(texts.get(i));
                    InputException.within(
                            section.place(key.name()) + ", component " + (i + 1), () -> Formula.parse(text));
                }
            }
        }
        return Settings.of(parameters, values);
    }

    Optional<Path> path(Section section, Parameter<String> key) {
        return section.find(key).map(text -> locate(section, key.name(), text));
    }

    /** A path is relative to the case. One typed in a shell may as well be relative to the working directory. */
    private Path locate(Section section, String key, String text) {
        return section.at(key, () -> {
            try {
                if (text.isBlank()) {
                    throw new InputException("must name a file, but is empty");
                }
                Path typed = Path.of(text);
                Path besideCase = caseFile.resolveSibling(typed);
                if (!section.isTyped(key) || !Files.exists(typed)) {
                    return besideCase;
                } else if (Files.exists(besideCase) && !Files.isSameFile(typed, besideCase)) {
                    throw new InputException("both " + typed.toAbsolutePath() + " and " + besideCase.toAbsolutePath()
                            + " exist; give the full path");
                }
                return typed;
            } catch (InvalidPathException e) {
                throw new InputException("is not a path on this system: " + e.getReason(), e);
            } catch (IOException e) {
                throw FileFaults.unreadable(Path.of(text), e);
            }
        });
    }
}
