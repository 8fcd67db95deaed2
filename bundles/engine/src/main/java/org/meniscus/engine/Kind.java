package org.meniscus.engine;

import java.util.List;
import org.meniscus.api.Service;
import org.meniscus.api.input.FieldReader;
import org.meniscus.api.input.InitialShape;
import org.meniscus.api.input.VelocitySource;
import org.meniscus.api.mesh.MeshGenerator;
import org.meniscus.api.mesh.MeshReader;
import org.meniscus.api.output.FrameWriter;
import org.meniscus.api.output.Observer;
import org.meniscus.api.solve.Preconditioner;
import org.meniscus.api.space.SpaceFactory;
import org.meniscus.api.step.Convection;
import org.meniscus.api.step.Redistancer;
import org.meniscus.api.step.Reinitializer;
import org.meniscus.api.step.VolumeCorrection;
import org.meniscus.fem.spi.Kernels;

/**
 * A sort of service.
 *
 * @param noun what messages call one
 * @param section of the case file in which one is chosen
 */
public record Kind<S extends Service>(Class<S> type, String noun, String section) {
    public static final Kind<MeshGenerator> MESH_GENERATOR = new Kind<>(MeshGenerator.class, "mesh generator", "mesh");
    public static final Kind<MeshReader> MESH_READER = new Kind<>(MeshReader.class, "mesh reader", "mesh");
    public static final Kind<SpaceFactory> SPACE = new Kind<>(SpaceFactory.class, "space", "space");
    public static final Kind<InitialShape> SHAPE = new Kind<>(InitialShape.class, "initial shape", "initial");
    public static final Kind<VelocitySource> VELOCITY = new Kind<>(VelocitySource.class, "velocity", "velocity");
    public static final Kind<Convection> CONVECTION = new Kind<>(Convection.class, "convection", "convection");
    public static final Kind<Reinitializer> REINITIALIZE =
            new Kind<>(Reinitializer.class, "reinitializer", "reinitialize");
    public static final Kind<Redistancer> REDISTANCE = new Kind<>(Redistancer.class, "redistancer", "redistance");
    public static final Kind<VolumeCorrection> VOLUME =
            new Kind<>(VolumeCorrection.class, "volume correction", "volume");
    public static final Kind<Observer> OBSERVER = new Kind<>(Observer.class, "observer", "output");
    public static final Kind<Preconditioner> PRECONDITIONER = new Kind<>(Preconditioner.class, "preconditioner", "");
    public static final Kind<FieldReader> FIELD_READER = new Kind<>(FieldReader.class, "field reader", "");
    public static final Kind<FrameWriter> FRAME_WRITER = new Kind<>(FrameWriter.class, "writer", "");
    public static final Kind<Kernels> KERNELS = new Kind<>(Kernels.class, "kernels", "");

    /** The kinds that can be swapped during a run. */
    public static final List<Kind<?>> SWAPPABLE = List.of(REDISTANCE, CONVECTION, VOLUME, VELOCITY, REINITIALIZE);

    /** The kinds that a case chooses, in the order in which data flows through them. */
    public static final List<Kind<?>> CHOSEN = List.of(
            MESH_GENERATOR,
            MESH_READER,
            SPACE,
            SHAPE,
            VELOCITY,
            CONVECTION,
            REINITIALIZE,
            REDISTANCE,
            VOLUME,
            OBSERVER);
}
