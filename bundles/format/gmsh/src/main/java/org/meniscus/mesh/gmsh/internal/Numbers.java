package org.meniscus.mesh.gmsh.internal;

import java.io.IOException;

/** The numbers of a section, by their type in the binary format. */
interface Numbers {
    /** Moves from a line of text to the numbers that follow it. */
    void begin() throws IOException;

    /** Reads an {@code int}. */
    long integer() throws IOException;

    /** Reads a {@code size_t}. */
    long size() throws IOException;

    /** Reads a {@code double}. */
    double real() throws IOException;

    /** Marks the start of a node or an element. */
    void beginEntry() throws IOException;

    /** Checks that the node or element can end here, where the encoding can tell. */
    void endEntry() throws IOException;
}
