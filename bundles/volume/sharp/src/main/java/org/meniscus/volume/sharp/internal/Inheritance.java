package org.meniscus.volume.sharp.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Passes the targets of one step's bodies on to the next step's. Bodies that overlap are kin; kin pool their targets
 * and share them by their present volumes, which covers moving, merging and splitting alike. A fragment that has become
 * too small for the mesh leaves its volume to its <em>family</em>: the bodies that it once was part of.
 *
 * @param targets of each body
 * @param families of each body, as the number of one of their members
 */
record Inheritance(double[] targets, double[] families) {
    /** Each body as its own family. */
    static Inheritance founding(double[] volumes) {
        return new Inheritance(
                volumes, IntStream.range(0, volumes.length).asDoubleStream().toArray());
    }

    int largestInFamily(int body) {
        return IntStream.range(0, targets.length)
                .filter(other -> families[other] == families[body])
                .reduce((a, b) -> targets[a] >= targets[b] ? a : b)
                .orElseThrow();
    }

    /**
     * Returns what the next bodies inherit.
     *
     * @param owners the old body of each unknown
     * @param volumes of the new bodies
     * @param entered the volume that has entered each through the boundary. A body with neither that nor kin is kin to the owner of its peak
     */
    Inheritance passOn(
            double[] owners, double[] before, double[] after, Bodies bodies, double[] volumes, double[] entered) {
        int old = targets.length;
        Groups kin = new Groups(old + bodies.count);
        int[] peaks = new int[bodies.count];
        Arrays.fill(peaks, -1);
        for (int unknown = 0; unknown < after.length; unknown++) {
            if (after[unknown] > 0) {
                int body = bodies.ofUnknown[unknown];
                peaks[body] = peaks[body] < 0 || after[unknown] > after[peaks[body]] ? unknown : peaks[body];
                if (before[unknown] > 0 && old > 0) {
                    kin.join((int) owners[unknown], old + body);
                }
            }
        }
        bodies.gathered(
                        IntStream.range(0, old + bodies.count)
                                .mapToObj(member -> new double[] {member, kin.of(member)}),
                        2)
                .forEach(pair -> kin.join((int) pair[0], (int) pair[1]));
        for (double[] peak : bodies.gathered(
                IntStream.range(0, bodies.count)
                        .filter(body -> peaks[body] >= 0)
                        .mapToObj(body -> new double[] {after[peaks[body]], body, owners[peaks[body]]}),
                3)) {
            int body = (int) peak[1];
            if (kin.of(old + body) >= old && old > 0 && entered[body] == 0) {
                kin.join((int) peak[2], old + body);
            }
        }
        Groups family = new Groups(old + bodies.count);
        for (int member = 0; member < old + bodies.count; member++) {
            family.join(member, kin.of(member));
            family.join(member, member < old ? (int) families[member] : member);
        }
        return share(kin, family, volumes, entered);
    }

    private Inheritance share(Groups kin, Groups family, double[] volumes, double[] entered) {
        int old = targets.length;
        double[] kinVolumes = new double[old + volumes.length];
        double[] familyVolumes = new double[kinVolumes.length];
        for (int body = 0; body < volumes.length; body++) {
            kinVolumes[kin.of(old + body)] += volumes[body];
            familyVolumes[family.of(old + body)] += volumes[body];
        }
        double[] pooled = new double[kinVolumes.length];
        double[] bequeathed = new double[kinVolumes.length];
        for (int body = 0; body < old; body++) {
            if (kinVolumes[kin.of(body)] > 0) {
                pooled[kin.of(body)] += targets[body];
            } else {
                bequeathed[family.of(body)] += targets[body];
            }
        }
        Inheritance next = new Inheritance(new double[volumes.length], new double[volumes.length]);
        Map<Integer, Integer> firstOfFamily = new HashMap<>();
        for (int body = 0; body < volumes.length; body++) {
            int ofKin = kin.of(old + body);
            int ofFamily = family.of(old + body);
            if (ofKin >= old || volumes[body] == 0) {
                next.targets[body] = volumes[body];
            } else {
                double target = entered[body]
                        + pooled[ofKin] * (volumes[body] / kinVolumes[ofKin])
                        + bequeathed[ofFamily] * (volumes[body] / familyVolumes[ofFamily]);
                // More cannot have left than there was.
                next.targets[body] = target > 0 ? target : volumes[body];
            }
            next.families[body] = Objects.requireNonNullElse(firstOfFamily.putIfAbsent(ofFamily, body), body);
        }
        return next;
    }
}
