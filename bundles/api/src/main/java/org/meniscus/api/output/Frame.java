package org.meniscus.api.output;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.meniscus.api.space.Field;
import org.meniscus.api.step.LevelSet;
import org.osgi.annotation.versioning.ProviderType;

/** One state of a run, as an observer sees it. Only valid during the call. */
@ProviderType
public interface Frame {
    /** Returns the number of steps taken. */
    int step();

    /** Returns the time. */
    double time();

    /** Returns φ and φ̂. */
    LevelSet levelSet();

    /** Returns whether the case asks for the fields of this state to be kept. */
    boolean isSnapshot();

    /** Returns the times of all snapshots so far, ending with this one if it is one. */
    List<Double> snapshotTimes();

    /** Returns whether this is the final state. */
    boolean isLast();

    /** Returns this state on straight-sided cells. It is computed when first asked for. */
    Picture picture();

    /** Returns the name of the case's file. */
    String caseName();

    /** Returns every key of the case with its value or default, as nested maps in the form of a case file. */
    Map<String, Object> resolvedCase();

    /** Returns what services have chosen by themselves where the case left it open, as summary.json has it. */
    default Map<String, String> details() {
        return Map.of();
    }

    /** Returns the warnings of the run so far. */
    List<String> warnings();

    /** Returns the figures by which the run checks itself, named as in summary.json: {@code volume} and {@code markers}. */
    default Map<String, Map<String, Number>> checks() {
        return Map.of();
    }

    /** Returns the velocity, ready to be read at this state's time. Every rank must ask, and not within a visit. */
    default Optional<Field> velocity() {
        return Optional.empty();
    }

    /**
     * Returns the fields that the case names in {@code output.fields}: each component at each node of the {@link #picture}.
     * Every rank must ask, and not within a visit.
     */
    default Map<String, double[][]> fields() {
        return Map.of();
    }

    /**
     * As {@link #history}, for measures.csv.
     *
     * @throws IOException if it cannot be read
     */
    default List<List<String>> measures(int mostRows) throws IOException {
        return List.of();
    }

    /** Returns this step's row of history.csv, by column: numbers and texts. */
    default Map<String, Object> figures() {
        return Map.of();
    }

    /**
     * Returns the header of history.csv and then about so many of its rows, evenly spread, with the last and those that
     * name a swap. Only the first rank has them.
     *
     * @throws IOException if they cannot be read
     */
    default List<List<String>> history(int mostRows) throws IOException {
        return List.of();
    }
}
