package org.footpoint.io.internal.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32C;
import org.footpoint.error.InputException;
import org.footpoint.model.Snapshot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointFormatTest {
  @TempDir Path folder;

  private static Checkpoint sample(int length) {
    Random random = new Random(1);
    Snapshot solver =
        new Snapshot(
            Map.of("μ", random.doubles(length).toArray(), "empty", new double[0]),
            Map.of("f", new float[] {-0f, Float.MIN_VALUE}),
            Map.of("i", random.ints(length).toArray()));
    return new Checkpoint(7, Map.of("grid.seed", "1"), solver, Map.of("w", new byte[] {1, 2}));
  }

  private static byte[] bytes(Checkpoint checkpoint) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CheckpointFormat.write(checkpoint, out);
    return out.toByteArray();
  }

  private Checkpoint read(byte[] bytes) throws IOException {
    return CheckpointFormat.read(Files.write(folder.resolve("file"), bytes));
  }

  @Test
  void arraysLongerThanTheBufferComeBackUnchanged() throws IOException {
    Checkpoint checkpoint = sample(70_001);
    assertThat(read(bytes(checkpoint))).usingRecursiveComparison().isEqualTo(checkpoint);
  }

  @Test
  void everyChangedByteAndEveryCutIsNoticed() throws IOException {
    byte[] sound = bytes(sample(2));
    for (int i = 0; i < sound.length; i++) {
      byte[] changed = sound.clone();
      changed[i] ^= 0x40;
      byte[] cut = Arrays.copyOf(sound, i);
      assertThatThrownBy(() -> read(changed)).isInstanceOf(IOException.class);
      assertThatThrownBy(() -> read(cut)).isInstanceOf(IOException.class);
    }
  }

  @Test
  void aLaterFormatIsRefusedByName() throws IOException {
    ByteBuffer later = ByteBuffer.wrap(bytes(sample(2))).putInt(8, 2);
    CRC32C checksum = new CRC32C();
    checksum.update(later.array(), 0, later.limit() - 4);
    later.putInt(later.limit() - 4, (int) checksum.getValue());
    assertThatThrownBy(() -> read(later.array()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has format 2");
  }
}
