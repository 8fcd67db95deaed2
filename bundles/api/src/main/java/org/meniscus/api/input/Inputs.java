package org.meniscus.api.input;

import java.util.List;
import java.util.Optional;
import org.meniscus.api.InputException;
import org.meniscus.api.Parameter;
import org.meniscus.api.solve.Preconditioner;
import org.osgi.annotation.versioning.ProviderType;

/** Turns what a service's keys say into fields on the run's mesh. Each fault names the key's place in the case. */
@ProviderType
public interface Inputs {
    /** Returns the field whose components are the formulas that a key gives. */
    GivenField formulas(Parameter<?> key, List<String> texts);

    /** As {@link #formulas}, for a vector. It needs one for each ambient dimension; in 2D it may have a third that is 0. */
    GivenField vector(Parameter<?> key, List<String> texts);

    /**
     * Opens a field in a file, which is linear in time between its snapshots.
     *
     * @param key the one that names the field
     * @param file if not the mesh's
     * @param components 1, or the ambient dimension
     * @param prefersCells whether values in the cells hold where the file has some at the nodes too
     */
    GivenField stored(Parameter<?> key, String name, Optional<String> file, int components, boolean prefersCells);

    /** Returns a formula that may use some further variables. */
    GivenFunction function(Parameter<?> key, String text, List<String> variables);

    /** Returns the parts of the boundary. */
    BoundaryConditions boundary();

    /** Returns the preconditioner that a key names. The run then follows its updates, like those of its other services. */
    Preconditioner preconditioner(Parameter<?> key, String name);

    /** Returns the time from which the run needs these inputs. */
    double time();

    /** Returns the error for something that is wrong with a key. */
    InputException fault(Parameter<?> key, String cause);
}
