package org.footpoint.suitesparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.bytedeco.javacpp.Pointer;
import org.footpoint.error.RunException;
import org.footpoint.internal.linalg.direct.Factorizer;
import org.footpoint.internal.linalg.direct.Factorizers;
import org.footpoint.internal.linalg.direct.SparseMatrix;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NativeMemoryTest {
  @BeforeEach
  void needsSuiteSparse() {
    NativeLibrary.unavailable()
        .ifPresent(reason -> System.err.println("Native test skipped: " + reason));
    assumeTrue(NativeLibrary.unavailable().isEmpty());
  }

  /** A leaked copy of the matrix or of the factor would add 80 MB or more. */
  @ParameterizedTest
  @ValueSource(strings = {"spqr", "cholmod"})
  void aHundredFactorisationsAndFailuresLeaveNothingBehind(String name) {
    Factorizer backend = Factorizers.named(name).orElseThrow();
    SparseMatrix sound = Matrices.stacked(24, 1, 1);
    SparseMatrix singular = Matrices.stacked(23, 0, 2);
    long before = 0;
    for (int cycle = -20; cycle < 100; cycle++) {
      if (cycle == 0) {
        before = Pointer.physicalBytes();
      }
      backend.factor(sound, 1).close();
      assertThatThrownBy(() -> backend.factor(singular, 1)).isInstanceOf(RunException.class);
    }
    assertThat(before).isPositive();
    assertThat(Pointer.physicalBytes() - before).isLessThan(16L << 20);
  }

  @Test
  void aFailedCallBecomesAnException() {
    try (Workspace workspace = new Workspace()) {
      assertThatThrownBy(() -> workspace.allocate(1, 1, 1L << 58, true))
          .isInstanceOf(OutOfMemoryError.class);
    }
    try (Workspace workspace = new Workspace()) {
      SuiteSparse.cholmod_l_analyze(new SuiteSparse.Sparse(null), workspace.common);
      assertThatThrownBy(() -> workspace.check("analysis"))
          .isInstanceOf(RunException.class)
          .hasMessageContaining("analysis");
    }
  }

  @Test
  void reportsItsVersion() {
    assertThat(NativeLibrary.version().orElseThrow()).matches("\\d+\\.\\d+\\.\\d+");
  }
}
