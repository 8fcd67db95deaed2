package org.meniscus.preconditioner.multigrid.internal;

import org.meniscus.api.Settings;
import org.meniscus.api.solve.Preconditioner;
import org.meniscus.api.solve.SparseMatrix;
import org.meniscus.api.space.Discretization;
import org.osgi.service.component.annotations.Component;

/** Algebraic multigrid by pairwise aggregation, with K-cycles (Notay, ETNA 37, 2010). */
@Component(service = Preconditioner.class, property = "name=" + Multigrid.NAME)
public final class Multigrid implements Preconditioner {
    static final String NAME = "multigrid";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "algebraic multigrid by aggregation, whose levels follow a changing matrix cheaply";
    }

    @Override
    public boolean runsDistributed(Settings settings) {
        return true;
    }

    @Override
    public Worker create(Discretization discretization, SparseMatrix like) {
        return discretization.communicator().size() == 1
                ? new Level(discretization, like)
                : new SharedLevel(discretization, like);
    }
}
