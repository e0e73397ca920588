package org.footpoint.internal.stencil;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The patterns that points in one small box of a {@link LocalFrame} have where no node is missing.
 * They differ only in a few candidates at about the stencil's radius, so ranking those finds one.
 */
final class WholePatterns {
  private record Known(long choice, LocalSystem system, @Nullable Known next) {}

  private final int[] sure;
  private final int[] doubtful;
  private final int wanted;
  private volatile @Nullable Known known;

  WholePatterns(int[] candidates, float[] distances, int size) {
    int first = size;
    while (first > 0 && distances[first - 1] >= distances[size] - NearOrders.DOUBT) {
      first--;
    }
    int end = size;
    while (distances[end] <= distances[size - 1] + NearOrders.DOUBT) {
      end++;
    }
    sure = Arrays.copyOf(candidates, first);
    doubtful = Arrays.copyOfRange(candidates, first, end);
    wanted = size - first;
  }

  /** The system of the frame's point; null if too many are in doubt. {@code keys} is scratch. */
  @Nullable LocalSystem at(LocalFrame frame, Candidates all, PatternCache cache, int[] keys) {
    int count = doubtful.length;
    if (count > Long.SIZE) {
      return null;
    }
    for (int i = 0; i < count; i++) {
      keys[i] = all.nearness(doubtful[i], frame.steps);
    }
    long choice = 0;
    for (int i = 0; i < count; i++) {
      int nearer = 0;
      for (int j = 0; j < count; j++) {
        nearer += (keys[j] - keys[i]) >>> 31;
      }
      choice |= (long) ((nearer - wanted) >>> 31) << i;
    }
    for (Known entry = known; entry != null; entry = entry.next()) {
      if (entry.choice() == choice) {
        return entry.system();
      }
    }
    return learn(choice, cache);
  }

  /** Two threads may each lose the other's entry, which is then learnt again. */
  private LocalSystem learn(long choice, PatternCache cache) {
    CandidateSet pattern = new CandidateSet();
    for (int candidate : sure) {
      pattern.add(candidate);
    }
    for (int i = 0; i < doubtful.length; i++) {
      if (((choice >>> i) & 1) != 0) {
        pattern.add(doubtful[i]);
      }
    }
    LocalSystem system = cache.get(pattern);
    Known before = known;
    known = new Known(choice, system, before);
    return system;
  }
}
