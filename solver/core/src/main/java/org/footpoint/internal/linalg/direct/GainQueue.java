package org.footpoint.internal.linalg.direct;

/** A binary heap of vertices, largest gain first, whose gains may rise. */
final class GainQueue {
  private final int[] heap;
  private final int[] place;
  private final int[] gain;
  private int size;

  GainQueue(int vertices) {
    heap = new int[vertices];
    place = new int[vertices];
    gain = new int[vertices];
  }

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    size = 0;
  }

  void add(int v, int value) {
    gain[v] = value;
    siftUp(v, size++);
  }

  /** Adds to the gain of a vertex that is in the queue. */
  void raise(int v, int amount) {
    gain[v] += amount;
    siftUp(v, place[v]);
  }

  int removeBest() {
    int best = heap[0];
    int v = heap[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && gain[heap[child + 1]] > gain[heap[child]]) {
        child++;
      }
      if (gain[heap[child]] <= gain[v]) {
        break;
      }
      put(heap[child], at);
      at = child;
    }
    put(v, at);
    return best;
  }

  private void siftUp(int v, int from) {
    int at = from;
    while (at > 0 && gain[heap[(at - 1) / 2]] < gain[v]) {
      put(heap[(at - 1) / 2], at);
      at = (at - 1) / 2;
    }
    put(v, at);
  }

  private void put(int v, int at) {
    heap[at] = v;
    place[v] = at;
  }
}
