package org.meniscus.host;

import org.meniscus.api.InputException;
import org.meniscus.api.RunException;
import org.meniscus.api.mesh.Mesh;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A level set that a host moves: try a step as often as needed, then accept one trial. Use it and its solutions from
 * one thread at a time.
 *
 * <p>An array of vectors holds the components of each in turn, {@link Mesh#ambientDimension()} of them. No array that
 * is passed in is kept or written to. One of the wrong length, or with a value that is not finite, is refused with an
 * {@link InputException}.
 */
@ProviderType
public interface Coupling extends AutoCloseable {
    /**
     * Finds the host's points in the mesh, once for all steps.
     *
     * @throws InputException naming a point that is neither in the mesh nor on its boundary
     */
    Points locate(double[] coordinates);

    /** Returns the solution from which steps start: the initial one, or the trial that was accepted last. */
    Solution accepted();

    /** As {@link #tryStep(double, double[], double[])}, with the initial φ where the flow enters. */
    Solution tryStep(double size, double[] velocity);

    /**
     * Takes a step from the accepted solution. Whether it succeeds or fails, it changes no later result.
     *
     * @param size Δt, above 0
     * @param velocity at each node, halfway through the step
     * @param inflow φ at each node, halfway through the step; it counts only where the flow enters
     * @return the solution at the end of the step
     * @throws RunException if a solver fails; a shorter step can then be tried
     */
    Solution tryStep(double size, double[] velocity, double[] inflow);

    /**
     * Makes a trial the accepted solution. It need not be the latest.
     *
     * @throws IllegalStateException unless it is a step from the solution that this coupling has accepted now
     */
    void accept(Solution trial);

    /** Returns the accepted solution with all that later steps depend on, for {@link Setup#restore}. Later releases read it too. */
    default byte[] save() {
        throw new UnsupportedOperationException("this coupling cannot be saved");
    }

    /** Ends the threads. Whatever needs computing afterwards throws an {@link IllegalStateException}. */
    @Override
    void close();
}
