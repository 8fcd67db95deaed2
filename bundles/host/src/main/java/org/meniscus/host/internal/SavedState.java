package org.meniscus.host.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.meniscus.api.InputException;
import org.meniscus.api.mesh.NodalMesh;
import org.meniscus.api.space.Discretization;
import org.meniscus.api.step.Memory;
import org.meniscus.engine.Choice;
import org.meniscus.engine.Kind;
import org.meniscus.engine.Methods;
import org.meniscus.engine.State;
import org.meniscus.fem.backend.Backend;
import org.meniscus.fem.spi.Unknowns;

/**
 * The bytes of a saved coupling, big-endian: a magic word and a format number, a description of the setup, the step and the time, the named
 * arrays of each memory, and a CRC-32C. Fields are in the space's own order.
 *
 * @param setup what must be the same again, by topic
 */
record SavedState(Map<String, String> setup, Unknowns unknowns) {
    private static final byte[] MAGIC = "MENISCUS-COUPLING".getBytes(StandardCharsets.US_ASCII);
    private static final int FORMAT = 1;
    private static final String ENGINE = "engine";

    static SavedState of(NodalMesh mesh, Choice space, Methods methods, Discretization discretization) {
        Map<String, String> setup = new TreeMap<>(Map.of(
                "mesh",
                describe(mesh),
                "space",
                space.name() + " with " + discretization.dofCount() + " unknowns",
                "width",
                String.valueOf(methods.heaviside().width())));
        // The keys may change, as a tolerance might after a failure. Another service could not read the memory.
        Kind.SWAPPABLE.forEach(
                kind -> setup.put(kind.section(), methods.of(kind).name()));
        return new SavedState(setup, Backend.unknowns(discretization));
    }

    private static String describe(NodalMesh mesh) {
        int hash = 0;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int k = 0; k < 4 * mesh.shape(cell).cornerCount(); k++) {
                int node = mesh.node(cell, k / 4);
                hash = 31 * hash + (k % 4 == 3 ? node : Float.hashCode((float) mesh.coordinate(node, k % 4) + 0f));
            }
        }
        return mesh.cellCount() + " cells with the checksum " + Integer.toHexString(hash);
    }

    byte[] write(State state) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CheckedOutputStream checked = new CheckedOutputStream(bytes, new CRC32C());
        try (DataOutputStream out = new DataOutputStream(checked)) {
            out.write(MAGIC);
            out.writeInt(FORMAT);
            out.writeInt(setup.size());
            for (Map.Entry<String, String> entry : setup.entrySet()) {
                out.writeUTF(entry.getKey());
                out.writeUTF(entry.getValue());
            }
            out.writeInt(state.step());
            out.writeDouble(state.time());
            Memory own = Memory.EMPTY
                    .withField("initial_phi", state.initialPhi())
                    .withField("unshifted_phi", state.unshifted())
                    .withNumbers("shift", state.shift());
            for (Map.Entry<String, Memory> owner :
                    state.with(ENGINE, own).memories().entrySet()) {
                writeArrays(out, owner.getKey(), true, owner.getValue().allFields());
                writeArrays(out, owner.getKey(), false, owner.getValue().allNumbers());
            }
            out.writeInt((int) checked.getChecksum().getValue());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private void writeArrays(DataOutputStream out, String owner, boolean areFields, Map<String, double[]> arrays)
            throws IOException {
        for (Map.Entry<String, double[]> array : arrays.entrySet()) {
            double[] values = array.getValue();
            out.writeUTF(owner);
            out.writeUTF(array.getKey());
            out.writeBoolean(areFields);
            out.writeInt(values.length);
            for (int i = 0; i < values.length; i++) {
                out.writeDouble(values[areFields ? unknowns.places()[i] : i]);
            }
        }
    }

    State read(byte[] bytes) {
        int length = bytes.length - Integer.BYTES;
        if (length < MAGIC.length || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new InputException("the state is not one that a coupling has saved");
        }
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, length);
        if ((int) checksum.getValue() != ByteBuffer.wrap(bytes).getInt(length)) {
            throw new InputException("the state is damaged or cut short: its checksum does not match");
        }
        try (DataInputStream in =
                new DataInputStream(new ByteArrayInputStream(bytes, MAGIC.length, length - MAGIC.length))) {
            if (in.readInt() != FORMAT) {
                throw new InputException("the state was saved by a newer Meniscus");
            }
            requireSameSetup(in);
            return readState(in);
        } catch (IOException | NoSuchElementException e) {
            throw new InputException("the state is damaged: it lacks a part", e);
        }
    }

    private void requireSameSetup(DataInputStream in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            String topic = in.readUTF();
            String saved = in.readUTF();
            if (!saved.equals(setup.get(topic))) {
                throw new InputException(
                        "the state was saved with another " + topic + ": " + saved + ", and not " + setup.get(topic));
            }
        }
    }

    private State readState(DataInputStream in) throws IOException {
        int step = in.readInt();
        double time = in.readDouble();
        Map<String, Memory> memories = new TreeMap<>();
        while (in.available() > 0) {
            String owner = in.readUTF();
            String name = in.readUTF();
            boolean isField = in.readBoolean();
            double[] values = new double[in.readInt()];
            for (int i = 0; i < values.length; i++) {
                values[isField ? unknowns.places()[i] : i] = in.readDouble();
            }
            Memory memory = memories.getOrDefault(owner, Memory.EMPTY);
            memories.put(owner, isField ? memory.withField(name, values) : memory.withNumbers(name, values));
        }
        Memory own = Objects.requireNonNullElse(memories.remove(ENGINE), Memory.EMPTY);
        return new State(
                step,
                time,
                own.field("initial_phi").orElseThrow(),
                own.field("unshifted_phi").orElseThrow(),
                own.numbers("shift").orElseThrow()[0],
                Map.copyOf(memories));
    }
}
