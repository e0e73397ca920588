package org.footpoint.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the archive's completion script for Bash and Zsh, during the build. */
public final class Completion {
  private Completion() {}

  /** Writes the script to the file that the one argument names. */
  public static void main(String[] arguments) throws IOException {
    Files.writeString(Path.of(arguments[0]), AutoComplete.bash("footpoint", Main.commandLine()));
  }
}
