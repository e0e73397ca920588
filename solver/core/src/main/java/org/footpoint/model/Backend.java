package org.footpoint.model;

/** What solves the stacked least-squares system. */
public enum Backend {
  /** Whichever is predicted to be fastest and to fit in memory. */
  AUTO,
  /** SuiteSparseQR on the whole system. */
  SPQR,
  /** CHOLMOD on the normal equations, refined. */
  CHOLMOD,
  /** Multilevel conjugate gradients, with SuiteSparseQR on the coarsest tube. */
  MULTILEVEL,
  /** Multilevel conjugate gradients with no native code. */
  JAVA,
  /** A sparse factorisation with no native code. */
  JAVA_DIRECT;

  /** The name in a problem file. */
  @Override
  public String toString() {
    return Names.of(this);
  }
}
