package org.footpoint.internal.shape.mesh;

/** The numbers 0, 1, 2, … grouped by a key, each group in ascending order. */
final class Groups {
  private final int[] start;
  private final int[] members;

  Groups(int[] keys, int keyCount) {
    start = new int[keyCount + 1];
    members = new int[keys.length];
    for (int key : keys) {
      start[key]++;
    }
    for (int key = 0; key < keyCount; key++) {
      start[key + 1] += start[key];
    }
    for (int i = keys.length - 1; i >= 0; i--) {
      members[--start[keys[i]]] = i;
    }
  }

  int size(int key) {
    return start[key + 1] - start[key];
  }

  int member(int key, int rank) {
    return members[start[key] + rank];
  }
}
