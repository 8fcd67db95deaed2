package org.meniscus.casefile;

import java.util.List;
import org.meniscus.api.Parameter;
import org.meniscus.api.Service;
import org.meniscus.api.input.InitialShape;
import org.meniscus.api.input.VelocitySource;
import org.meniscus.api.mesh.MeshGenerator;
import org.meniscus.api.mesh.MeshReader;
import org.meniscus.api.output.Observer;
import org.meniscus.api.space.SpaceFactory;
import org.meniscus.api.step.Convection;
import org.meniscus.api.step.Redistancer;
import org.meniscus.api.step.Reinitializer;
import org.meniscus.api.step.VolumeCorrection;
import org.meniscus.engine.Catalog;

/** Services that only describe themselves, which is all that reading a case asks of them. */
final class NamedServices {
    private NamedServices() {}

    static Catalog catalog() {
        return Catalog.of(
                service(
                        MeshGenerator.class,
                        "box",
                        Parameter.integers("cells", "").atLeast(1)),
                service(MeshReader.class, "alpha", Parameter.integer("refine", "")),
                service(MeshReader.class, "beta"),
                service(
                        SpaceFactory.class,
                        "lagrange",
                        Parameter.integer("degree", "").withDefault(1)),
                service(
                        Convection.class,
                        "supg",
                        Parameter.number("capturing", "").withDefault(0.25)),
                service(Convection.class, "other"),
                service(InitialShape.class, "formula", Parameter.formula("phi", "")),
                service(InitialShape.class, "stored", Parameter.text("field", ""), Parameter.file("file", "")),
                service(VelocitySource.class, "formula", Parameter.formulas("u", "")),
                service(VelocitySource.class, "stored", Parameter.text("field", ""), Parameter.file("file", "")),
                service(Reinitializer.class, "none"),
                service(Redistancer.class, "projected-inverse-scaling"),
                service(VolumeCorrection.class, "smoothed"),
                service(Observer.class, "report"),
                service(Observer.class, "vtk", Parameter.flag("compress", "").withDefault(true)));
    }

    private static Service service(Class<? extends Service> type, String name, Parameter<?>... parameters) {
        return type.cast(java.lang.reflect.Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> switch (method.getName()) {
                    case "name" -> name;
                    case "parameters" -> List.of(parameters);
                    case "extensions" -> List.of("." + name);
                    case "defaultSpace" -> "lagrange";
                    case "recognises" -> ((String) arguments[0]).startsWith(name);
                    case "preferredMethods", "fields", "isBanded" ->
                        java.lang.reflect.InvocationHandler.invokeDefault(proxy, method, arguments);
                    default -> throw new UnsupportedOperationException(method.getName());
                }));
    }
}
