package org.meniscus.mesh.gmsh.internal;

import java.util.List;
import java.util.regex.Pattern;
import org.meniscus.api.InputException;

/** Names the files that are often taken for a Gmsh mesh. */
final class OtherFormats {
    private record Kind(Pattern start, String cause) {
        Kind(String start, String cause) {
            this(Pattern.compile(start, Pattern.DOTALL), cause);
        }
    }

    private static final List<Kind> KINDS = List.of(
            new Kind("\\s*\\z", "empty file"),
            new Kind("\\s*\\$NOD\\s", "the legacy format MSH 1 is not supported; " + Format.HOW_TO_SAVE),
            new Kind("version https://git-lfs", "not a mesh but a Git LFS pointer; fetch the file with git lfs pull"),
            new Kind("\\s*\\(\\d+[\\s(]", "not a Gmsh mesh but one for ANSYS Fluent, which also uses the ending .msh"),
            new Kind("\\x1f\\x8b|PK\\x03\\x04", "not a mesh but a compressed file; unpack it first"),
            new Kind("\\xff\\xfe|\\xfe\\xff", "the text is in UTF-16; save it as UTF-8 or ASCII"),
            new Kind(
                    "(?!\\s*\\$).*\\b(SetFactory|Point|Line|Rectangle|Disk|Box|Sphere|Cylinder|Surface|Volume|Merge) ?[(\"]",
                    "not a mesh but a .geo script, which must be meshed first: gmsh -2 FILE.geo (or -3)"),
            new Kind("\\s*[^$\\s]", "not a Gmsh mesh: it does not start with a $MeshFormat section"));

    private OtherFormats() {}

    /** Refuses a file, unless it starts like a Gmsh mesh. */
    static void refuse(String start) {
        if (start.contains("$MeshFormat")) {
            return;
        }
        for (Kind kind : KINDS) {
            if (kind.start().matcher(start).lookingAt()) {
                throw new InputException(kind.cause());
            }
        }
    }
}
