package org.footpoint.internal.linalg.direct;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** Finds the direct backends by name. */
public final class Factorizers {
  private static final List<Factorizer> INSTALLED =
      ServiceLoader.load(Factorizer.class, Factorizer.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private Factorizers() {}

  /** The backend of this name, if it can run here. Asking for a native one loads its library. */
  public static Optional<Factorizer> named(String name) {
    return installed(name).filter(backend -> backend.unavailable().isEmpty());
  }

  /** Why {@link #named} is empty for this name, and how to mend that. */
  public static String whyMissing(String name) {
    return installed(name)
        .map(backend -> backend.unavailable().orElse("it is available"))
        .orElse("it is not on the class path; the native backends are in footpoint-suitesparse");
  }

  private static Optional<Factorizer> installed(String name) {
    return INSTALLED.stream().filter(backend -> backend.name().equals(name)).findFirst();
  }
}
