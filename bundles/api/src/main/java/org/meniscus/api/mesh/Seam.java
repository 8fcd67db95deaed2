package org.meniscus.api.mesh;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.meniscus.api.InputException;

/**
 * A joint, and how its sides are turned against each other.
 *
 * @param turn bit 0 and 1: the side's first or second direction runs backwards on the other side; bit 2: they change places
 */
record Seam(SplineMesh.Joint joint, int turn) {
    /** Files give as few as six digits. */
    private static final double TOLERANCE = 1e-4;

    /** Finds the turn under which the sides have the same knots, control points and proportions of weights. */
    static Seam of(SplineMesh.Joint joint, List<Patch> patches) {
        int sides = 2 * patches.get(0).knots().size();
        String name = "side " + (joint.side() + 1) + " of patch " + (joint.patch() + 1) + " and side "
                + (joint.otherSide() + 1) + " of patch " + (joint.otherPatch() + 1);
        if (IntStream.of(joint.patch(), joint.otherPatch()).anyMatch(patch -> patch < 0 || patch >= patches.size())
                || IntStream.of(joint.side(), joint.otherSide()).anyMatch(side -> side < 0 || side >= sides)) {
            throw new InputException(
                    name + " are joined, but there are " + patches.size() + " patches of " + sides + " sides");
        }
        Patch patch = patches.get(joint.patch());
        Patch other = patches.get(joint.otherPatch());
        return IntStream.range(0, sides == 4 ? 2 : 8)
                .mapToObj(turn -> new Seam(joint, turn))
                .filter(seam -> seam.hasSameKnots(patch, other) && seam.gap(patch, other) <= TOLERANCE)
                .min(Comparator.comparingDouble(seam -> seam.gap(patch, other)))
                .orElseThrow(() -> new InputException(
                        name + " do not conform: they must have the same degree, knots, control points and weights"));
    }

    /** Returns the pairs of points that meet, given the size of each patch's lattice. */
    int[][] pairs(int[] sizes, int[] otherSizes) {
        int[] along = directions(joint.side(), sizes.length);
        int[][] pairs =
                new int[Arrays.stream(along).map(direction -> sizes[direction]).reduce(1, (a, b) -> a * b)][];
        int[] at = corner(joint.side(), sizes);
        int[] otherAt = corner(joint.otherSide(), otherSizes);
        for (int pair = 0; pair < pairs.length; pair++) {
            for (int i = 0, rest = pair; i < along.length; rest /= sizes[along[i++]]) {
                at[along[i]] = rest % sizes[along[i]];
                otherAt[otherDirection(i, sizes.length)] =
                        isReversed(i) ? sizes[along[i]] - 1 - at[along[i]] : at[along[i]];
            }
            pairs[pair] = new int[] {index(at, sizes), index(otherAt, otherSizes)};
        }
        return pairs;
    }

    private boolean hasSameKnots(Patch patch, Patch other) {
        int[] along = directions(joint.side(), patch.knots().size());
        for (int i = 0; i < along.length; i++) {
            Knots a = patch.knots().get(along[i]);
            Knots b = other.knots().get(otherDirection(i, patch.knots().size()));
            if (a.degree() != b.degree()
                    || a.functionCount() != b.functionCount()
                    || a.spans().length != b.spans().length) {
                return false;
            }
            int last = a.functionCount() + a.degree();
            for (int k = 0; k <= last; k++) {
                double theirs = isReversed(i) ? 1 - share(b, last - k) : share(b, k);
                if (Math.abs(share(a, k) - theirs) > TOLERANCE) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the largest mismatch of a pair of control points, relative to the patch. */
    private double gap(Patch patch, Patch other) {
        double size = IntStream.range(0, 3)
                .mapToDouble(axis -> SplineMesh.extent(List.of(patch), axis))
                .max()
                .orElseThrow();
        int[][] pairs = pairs(netSizes(patch), netSizes(other));
        double proportion = patch.weight(pairs[0][0]) / other.weight(pairs[0][1]);
        double gap = 0;
        for (int[] pair : pairs) {
            gap = Math.max(gap, Math.abs(proportion * other.weight(pair[1]) / patch.weight(pair[0]) - 1));
            for (int axis = 0; axis < 3; axis++) {
                gap = Math.max(gap, Math.abs(patch.coordinate(pair[0], axis) - other.coordinate(pair[1], axis)) / size);
            }
        }
        return gap;
    }

    private boolean isReversed(int i) {
        return ((turn >> i) & 1) == 1;
    }

    private int otherDirection(int i, int dimension) {
        return directions(joint.otherSide(), dimension)[i ^ (turn >> 2)];
    }

    private static int[] directions(int side, int dimension) {
        return IntStream.range(0, dimension)
                .filter(direction -> direction != side / 2)
                .toArray();
    }

    private static int[] corner(int side, int[] sizes) {
        int[] at = new int[sizes.length];
        at[side / 2] = (side % 2) * (sizes[side / 2] - 1);
        return at;
    }

    private static int index(int[] at, int[] sizes) {
        int index = 0;
        for (int direction = sizes.length - 1; direction >= 0; direction--) {
            index = index * sizes[direction] + at[direction];
        }
        return index;
    }

    private static int[] netSizes(Patch patch) {
        return patch.knots().stream().mapToInt(Knots::functionCount).toArray();
    }

    private static double share(Knots knots, int index) {
        return (knots.knot(index) - knots.knot(0)) / (knots.knot(knots.functionCount()) - knots.knot(0));
    }
}
