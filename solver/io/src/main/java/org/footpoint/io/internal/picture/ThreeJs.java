package org.footpoint.io.internal.picture;

import java.io.IOException;
import java.io.InputStream;

/** The files in the WebJar of three.js. */
public final class ThreeJs {
  /** The version must be that in this module's pom.xml. */
  private static final String ROOT = "META-INF/resources/webjars/three/0.181.1/";

  private ThreeJs() {}

  /** A file, by its path in the npm package. */
  public static byte[] read(String path) throws IOException {
    try (InputStream in = ThreeJs.class.getClassLoader().getResourceAsStream(ROOT + path)) {
      if (in == null) {
        throw new IOException(ROOT + path + " is not on the class path");
      }
      return in.readAllBytes();
    }
  }
}
