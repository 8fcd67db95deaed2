package org.meniscus.report.internal;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.zip.DeflaterOutputStream;

/**
 * A few shapes and what was left out of them, packed for drawing.js.
 *
 * @param notes sentences in ASCII for the reader
 */
record Drawing(List<Shape> shapes, List<String> notes) {
    private static final int VALUE_STEPS = 10_000;
    private static final int LATTICE = 1 << 22;
    /** Triangles without values are a surface in space, which is looked at whole and has the most points. */
    private static final int SURFACE_LATTICE = 1 << 14;

    /** Returns a zlib stream. Coordinates and values are rounded to integers, and all integers stored as differences. */
    byte[] packed() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes)))) {
            out.writeUTF(String.join("\n", notes));
            for (Shape shape : shapes) {
                pack(shape, out);
            }
        }
        return bytes.toByteArray();
    }

    private static void pack(Shape shape, DataOutputStream out) throws IOException {
        double[] cube = shape.cube();
        double step = cube[3] / (shape.arity() == 3 && shape.values().length == 0 ? SURFACE_LATTICE : LATTICE);
        out.writeByte(shape.arity());
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            series(out, shape.pointCount(), cube[axis], step, point -> shape.points()[3 * point + along]);
        }
        series(out, shape.values().length, 0, 1.0 / VALUE_STEPS, point -> shape.values()[point]);
        for (int corner = 0; corner < shape.arity(); corner++) {
            int index = corner;
            series(out, shape.cellCount(), 0, 1, cell -> shape.cells()[shape.arity() * cell + index]);
        }
    }

    /** Writes origin + step × n for each number, as the differences of n in zigzag LEB128. */
    private static void series(DataOutputStream out, int count, double origin, double step, IntToDoubleFunction numbers)
            throws IOException {
        out.writeInt(count);
        out.writeDouble(origin);
        out.writeDouble(step);
        byte[] bytes = new byte[5 * count];
        int length = 0;
        for (int i = 0, last = 0; i < count; i++) {
            int n = (int) Math.round((numbers.applyAsDouble(i) - origin) / step);
            int rest = ((n - last) << 1) ^ ((n - last) >> 31);
            for (; (rest >>> 7) != 0; rest >>>= 7) {
                bytes[length++] = (byte) (rest | 0x80);
            }
            bytes[length++] = (byte) rest;
            last = n;
        }
        out.write(bytes, 0, length);
    }
}
