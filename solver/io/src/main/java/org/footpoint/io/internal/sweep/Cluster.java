package org.footpoint.io.internal.sweep;

import java.util.Map;
import java.util.ServiceLoader;
import org.footpoint.error.InputException;

/** The service that the Spark module provides, so that no other module needs Spark. */
public interface Cluster {
  /** Connects to a master, with settings of the cluster's own. */
  Runner connect(String master, Map<String, String> settings);

  /** The cluster support on the class path. */
  static Cluster installed() {
    return ServiceLoader.load(Cluster.class)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--master needs Footpoint's Spark module, which is not installed here; a"
                        + " checkout's ./footpoint builds it (see docs/sweeps.md)"));
  }
}
