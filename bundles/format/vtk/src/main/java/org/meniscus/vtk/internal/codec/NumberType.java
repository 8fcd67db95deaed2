package org.meniscus.vtk.internal.codec;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.meniscus.api.InputException;

/** The types of the numbers in an array. */
public enum NumberType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    UINT64(8),
    FLOAT32(4),
    FLOAT64(8);

    public final int bytes;

    NumberType(int bytes) {
        this.bytes = bytes;
    }

    public static NumberType of(String name) {
        return Arrays.stream(values())
                .filter(type -> type.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new InputException(XmlFile.quoted(name) + " is not a type of number"));
    }

    public double take(ByteBuffer buffer) {
        return switch (this) {
            case INT8 -> buffer.get();
            case UINT8 -> Byte.toUnsignedInt(buffer.get());
            case INT16 -> buffer.getShort();
            case UINT16 -> Short.toUnsignedInt(buffer.getShort());
            case INT32 -> buffer.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt());
            case INT64 -> (double) buffer.getLong();
            case UINT64 -> {
                long bits = buffer.getLong();
                yield (double) bits + (bits < 0 ? 0x1p64 : 0);
            }
            case FLOAT32 -> buffer.getFloat();
            case FLOAT64 -> buffer.getDouble();
        };
    }
}
