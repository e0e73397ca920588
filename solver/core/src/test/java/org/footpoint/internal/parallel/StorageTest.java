package org.footpoint.internal.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StorageTest {
  @Test
  void anHeirLendsEachArrayOnceWhereItFitsBest() {
    Storage first = new Storage();
    double[] small = first.doubles(100);
    double[] large = first.doubles(150);
    int[] ints = first.ints(100);
    assertThat(small).hasSize(100);
    Storage heir = first.handOver();
    assertThat(heir.doubles(90)).isSameAs(small);
    assertThat(heir.doubles(90)).isSameAs(large);
    assertThat(heir.doubles(90)).isNotSameAs(small).isNotSameAs(large);
    assertThat(heir.ints(101)).hasSizeGreaterThan(100);
    assertThat(heir.handOver().ints(100)).as("an unused array is dropped").isNotSameAs(ints);
  }

  @Test
  void aGrownArrayKeepsItsValuesAndTakesTheOldOnesPlace() {
    Storage first = new Storage();
    int[] array = first.ints(10);
    array[9] = 7;
    int[] grown = first.grown(array, 12);
    assertThat(grown[9]).isEqualTo(7);
    assertThat(first.handOver().ints(10)).isSameAs(grown);
  }
}
