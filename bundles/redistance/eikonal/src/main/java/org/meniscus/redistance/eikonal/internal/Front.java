package org.meniscus.redistance.eikonal.internal;

import java.util.Arrays;

/** The distances so far, and the corners whose distance may still fall, in a binary heap of plain integers. */
final class Front {
    private static final int SETTLED = -1;

    private final double[] distances;
    /** For each corner: its place in the heap, counted from 1; 0 if it has not been reached. */
    private final int[] places;

    private int[] heap = new int[1024];
    private int size;

    Front(int corners, double limit) {
        distances = new double[corners];
        places = new int[corners];
        Arrays.fill(distances, limit);
    }

    double[] distances() {
        return distances;
    }

    boolean isEmpty() {
        return size == 0;
    }

    boolean isSettled(int corner) {
        return places[corner] == SETTLED;
    }

    /** Gives a corner that is not settled a distance, if that is less than it has. */
    void offer(int corner, double distance) {
        if (distance < distances[corner]) {
            distances[corner] = distance;
            int place = places[corner] == 0 ? ++size : places[corner];
            heap = size < heap.length ? heap : Arrays.copyOf(heap, 2 * size);
            for (; place > 1 && distances[heap[place / 2]] > distance; place /= 2) {
                put(heap[place / 2], place);
            }
            put(corner, place);
        }
    }

    int settleNearest() {
        int nearest = heap[1];
        int last = heap[size--];
        int place = 1;
        for (int child = 2; child <= size; place = child, child *= 2) {
            child += child < size && distances[heap[child + 1]] < distances[heap[child]] ? 1 : 0;
            if (distances[heap[child]] >= distances[last]) {
                break;
            }
            put(heap[child], place);
        }
        put(last, place);
        places[nearest] = SETTLED;
        return nearest;
    }

    private void put(int corner, int place) {
        heap[place] = corner;
        places[corner] = place;
    }
}
