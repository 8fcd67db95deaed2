package org.meniscus.fem.internal.layout;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Numbers unknowns so that those of a cell lie close together in memory. */
final class Renumbering {
    private final Lists dofsOfCells;
    private final Lists cellsOfDofs;
    private final int[] queue;
    private final int[] numbers;

    private Renumbering(Lists dofsOfCells, int dofCount) {
        this.dofsOfCells = dofsOfCells;
        cellsOfDofs = dofsOfCells.transposed(dofCount);
        queue = new int[dofCount];
        numbers = new int[dofCount];
        Arrays.fill(numbers, -1);
    }

    /**
     * Returns the new number of each unknown. A numbering that is about as local as a grid's is kept, since it also
     * has the consecutive columns that the matrix product likes best. Any other gives way to Cuthill and McKee's.
     */
    static int[] of(Lists dofsOfCells, int dofCount, int dimension) {
        if (isLocal(dofsOfCells, dofCount, dimension)) {
            return IntStream.range(0, dofCount).toArray();
        }
        return new Renumbering(dofsOfCells, dofCount).byFronts();
    }

    private static boolean isLocal(Lists dofsOfCells, int dofCount, int dimension) {
        double layer = Math.pow(dofCount, 1 - 1.0 / dimension);
        for (int cell = 0; cell < dofsOfCells.count(); cell++) {
            int lowest = Integer.MAX_VALUE;
            int highest = 0;
            for (int i = 0; i < dofsOfCells.size(cell); i++) {
                lowest = Math.min(lowest, dofsOfCells.item(cell, i));
                highest = Math.max(highest, dofsOfCells.item(cell, i));
            }
            if (highest - lowest > dofsOfCells.size(cell) * layer) {
                return false;
            }
        }
        return true;
    }

    private int[] byFronts() {
        int numbered = 0;
        for (int seed = 0; seed < numbers.length; seed++) {
            if (numbers[seed] < 0) {
                // The last unknown that a first search reaches lies at the rim, where fronts are short.
                int end = search(seed, numbered);
                int rim = queue[end - 1];
                for (int i = numbered; i < end; i++) {
                    numbers[queue[i]] = -1;
                }
                numbered = search(rim, numbered);
            }
        }
        return numbers;
    }

    private int search(int seed, int first) {
        int end = first;
        numbers[seed] = end;
        queue[end++] = seed;
        for (int next = first; next < end; next++) {
            for (int c = 0; c < cellsOfDofs.size(queue[next]); c++) {
                int cell = cellsOfDofs.item(queue[next], c);
                for (int i = 0; i < dofsOfCells.size(cell); i++) {
                    int dof = dofsOfCells.item(cell, i);
                    if (numbers[dof] < 0) {
                        numbers[dof] = end;
                        queue[end++] = dof;
                    }
                }
            }
        }
        return end;
    }
}
