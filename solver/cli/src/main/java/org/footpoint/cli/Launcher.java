package org.footpoint.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.lang.reflect.Constructor;
import java.nio.charset.Charset;

/**
 * The entry point of {@code bin/footpoint}. That script filters the JVM's standard error, and names
 * the descriptor of the real one in the property {@code footpoint.stderr}.
 */
public final class Launcher {
  private Launcher() {}

  /** Runs {@link Main} with its messages going past the filter, so that they keep their order. */
  public static void main(String[] arguments) throws ReflectiveOperationException {
    if (arguments.length > 1 && (arguments[0].equals("run") || arguments[0].equals("eigen"))) {
      Preload.start();
    }
    Integer number = Integer.getInteger("footpoint.stderr");
    if (number != null) {
      // Opening /dev/fd/3 instead would lose the position in a file that standard output shares.
      Constructor<FileDescriptor> descriptor =
          FileDescriptor.class.getDeclaredConstructor(int.class);
      descriptor.setAccessible(true);
      FileOutputStream stream = new FileOutputStream(descriptor.newInstance(number));
      System.setErr(new PrintStream(stream, true, Charset.defaultCharset()));
    }
    Main.main(arguments);
  }
}
