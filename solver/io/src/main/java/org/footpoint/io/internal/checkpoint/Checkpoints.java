package org.footpoint.io.internal.checkpoint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.footpoint.error.InputException;
import org.footpoint.io.internal.files.AtomicFile;
import org.footpoint.io.internal.files.Folders;

/** The checkpoints in a folder: the latest, and the one before in case that is damaged. */
public final class Checkpoints {
  private final Path folder;

  /** The checkpoints in a folder, which need not exist. */
  public Checkpoints(Path folder) {
    this.folder = folder;
  }

  /** Writes a checkpoint, and only then deletes all but the one before it. */
  public void add(Checkpoint checkpoint) {
    AtomicFile.writeDurably(
        folder.resolve(name(checkpoint.step())), out -> CheckpointFormat.write(checkpoint, out));
    List<Path> files = files();
    files.subList(0, Math.max(0, files.size() - 2)).forEach(Folders::delete);
  }

  /**
   * The latest sound checkpoint; empty if there are none at all.
   *
   * @throws InputException if all are damaged
   */
  public Optional<Checkpoint> latest(Consumer<String> warnings) {
    List<Path> files = files();
    for (int i = files.size() - 1; i >= 0; i--) {
      try {
        return Optional.of(CheckpointFormat.read(files.get(i)));
      } catch (IOException e) {
        String damage = files.get(i) + " is damaged (" + AtomicFile.cause(e) + ")";
        if (i == 0) {
          throw new InputException(
              damage + ", and there is no earlier checkpoint; leave out --resume to start afresh",
              e);
        }
        warnings.accept(damage + "; trying the checkpoint before it");
      }
    }
    return Optional.empty();
  }

  /** Deletes the checkpoints of later steps; all of them for −1. */
  public void deleteAfter(int step) {
    for (Path file : files()) {
      if (step < 0 || file.getFileName().toString().compareTo(name(step)) > 0) {
        Folders.delete(file);
      }
    }
  }

  /** The files, oldest first. */
  public List<Path> files() {
    return Files.isDirectory(folder)
        ? Folders.list(folder, name -> name.matches("checkpoint-[0-9]{10}\\.bin"))
        : List.of();
  }

  private static String name(int step) {
    return String.format(Locale.ROOT, "checkpoint-%010d.bin", step);
  }
}
