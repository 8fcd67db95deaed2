package org.meniscus.casefile.text;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.meniscus.api.InputException;

/** Formats that are known but not read, and how each is converted. */
public final class ForeignFormats {
    private static final String BY_MESHIO = "meshio convert FILE mesh.vtu";
    private static final String BY_GMSH = "gmsh FILE -save -o mesh.msh";
    private static final String BY_FOAM = "run foamToVTK in the case's folder, and give VTK/NAME.vtm.series";

    /** A format is told by the start of a file, or else by its name. */
    private record Foreign(String name, String start, String ending, String conversion) {}

    private static final List<Foreign> ALL = List.of(
            new Foreign(
                    "an ANSYS Fluent mesh",
                    "\\A\\s*\\(\\d+[\\s(]",
                    "cas|cas\\.h5|msh\\.h5",
                    "in an OpenFOAM case, fluentMeshToFoam FILE && foamToVTK (it must be ASCII)"),
            new Foreign(
                    "a CGNS file",
                    "ADF Database Version|CGNSLibraryVersion",
                    "cgns",
                    "cgns_to_vtk FILE (Debian has it in cgns-convert), which writes a .vtk file for each zone"),
            new Foreign(
                    "an Abaqus or CalculiX input file",
                    "(?im)^\\*(HEADING|NODE)\\b",
                    "inp",
                    "meshio convert --input-format abaqus FILE mesh.vtu"),
            new Foreign("a MED file", "ENS_MAA|INFOS_GENERALES", "r?med", BY_MESHIO),
            new Foreign("an SU2 mesh", "(?m)^NDIME\\s*=", "su2", BY_MESHIO),
            new Foreign("a Medit mesh", "MeshVersionFormatted", "meshb", BY_MESHIO),
            new Foreign(
                    "a FreeFem++ mesh",
                    "\\A\\d+ \\d+ \\d+\\r?\\n[-+.e\\d]+ [-+.e\\d]+ \\d+\\r?\\n",
                    "",
                    "in FreeFem++, load \"iovtk\"; savevtk(\"mesh.vtu\", Th);"),
            new Foreign("a Kratos model part", "(?m)^Begin (ModelPartData|Nodes)", "mdpa", BY_MESHIO),
            new Foreign("an I-DEAS universal file", "", "unv", BY_GMSH),
            new Foreign("a Nastran file", "(?m)^BEGIN BULK", "bdf|nas", BY_MESHIO),
            new Foreign(
                    "an EnSight case",
                    "(?i)type:\\s*ensight",
                    "case|encas",
                    "open it in ParaView, and save the data as .pvd"),
            new Foreign("a VTKHDF file", "", "vtkhdf", "open it in ParaView, and save the data as .pvd"),
            new Foreign("an OpenFOAM case", "(?m)^FoamFile", "foam|openfoam", BY_FOAM),
            new Foreign("an HDF5 file without its description", "", "h5|hdf5", "give the .xdmf file that names it"));

    private ForeignFormats() {}

    /** Throws an {@link InputException} if a folder is a solver's case. */
    public static void refuseFolder(Path path) {
        if (Files.isRegularFile(path.resolve("system/controlDict"))
                || Files.isDirectory(path.resolve("constant/polyMesh"))) {
            throw refusal(path, "an OpenFOAM case", BY_FOAM);
        }
    }

    /** Throws an {@link InputException} if a file that no reader recognises is of a known format. */
    public static void refuse(Path file, String start) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        Stream.concat(
                        ALL.stream()
                                .filter(format -> !format.start.isEmpty()
                                        && Pattern.compile(format.start)
                                                .matcher(start)
                                                .find()),
                        ALL.stream()
                                .filter(format ->
                                        !format.ending.isEmpty() && name.matches("(?s).*\\.(" + format.ending + ")")))
                .findFirst()
                .ifPresent(format -> {
                    throw refusal(file, format.name, format.conversion);
                });
    }

    private static InputException refusal(Path file, String name, String conversion) {
        return new InputException(file + ": this is " + name + ", which is not read; to convert it: "
                + conversion.replace("FILE", file.toString()));
    }
}
