package org.footpoint.io.internal.checkpoint;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.footpoint.error.InputException;
import org.footpoint.model.Snapshot;

/** The bytes of a checkpoint, as docs/outputs.md gives them. */
final class CheckpointFormat {
  private static final int VERSION = 1;

  /** "FOOTPCKP" in ASCII. */
  private static final long MAGIC = 0x464f4f5450434b50L;

  private static final int CHUNK = 1 << 15;

  @FunctionalInterface
  private interface Copy<T> {
    void run(ByteBuffer buffer, T array, int from, int count);
  }

  /** How arrays of one primitive type pass through a buffer. */
  private record Type<T>(
      int bytes, IntFunction<T> create, ToIntFunction<T> length, Copy<T> put, Copy<T> get) {}

  private static final Type<byte[]> BYTES =
      new Type<>(1, byte[]::new, a -> a.length, ByteBuffer::put, ByteBuffer::get);
  private static final Type<double[]> DOUBLES =
      new Type<>(
          Double.BYTES,
          double[]::new,
          a -> a.length,
          (buffer, a, from, count) -> buffer.asDoubleBuffer().put(a, from, count),
          (buffer, a, from, count) -> buffer.asDoubleBuffer().get(a, from, count));
  private static final Type<float[]> FLOATS =
      new Type<>(
          Float.BYTES,
          float[]::new,
          a -> a.length,
          (buffer, a, from, count) -> buffer.asFloatBuffer().put(a, from, count),
          (buffer, a, from, count) -> buffer.asFloatBuffer().get(a, from, count));
  private static final Type<int[]> INTS =
      new Type<>(
          Integer.BYTES,
          int[]::new,
          a -> a.length,
          (buffer, a, from, count) -> buffer.asIntBuffer().put(a, from, count),
          (buffer, a, from, count) -> buffer.asIntBuffer().get(a, from, count));

  private CheckpointFormat() {}

  static void write(Checkpoint checkpoint, OutputStream stream) throws IOException {
    CRC32C checksum = new CRC32C();
    DataOutputStream out = new DataOutputStream(new CheckedOutputStream(stream, checksum));
    out.writeLong(MAGIC);
    out.writeInt(VERSION);
    out.writeInt(checkpoint.step());
    Map<String, byte[]> problem = new TreeMap<>();
    checkpoint.problem().forEach((key, value) -> problem.put(key, utf8(value)));
    writeSection(problem, BYTES, out);
    writeSection(checkpoint.solver().doubles(), DOUBLES, out);
    writeSection(checkpoint.solver().floats(), FLOATS, out);
    writeSection(checkpoint.solver().ints(), INTS, out);
    writeSection(checkpoint.writers(), BYTES, out);
    out.writeInt((int) checksum.getValue());
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static <T> void writeSection(Map<String, T> arrays, Type<T> type, DataOutputStream out)
      throws IOException {
    out.writeInt(arrays.size());
    byte[] buffer = new byte[CHUNK * type.bytes];
    for (Map.Entry<String, T> entry : new TreeMap<>(arrays).entrySet()) {
      byte[] name = utf8(entry.getKey());
      int length = type.length.applyAsInt(entry.getValue());
      out.writeInt(name.length);
      out.write(name);
      out.writeInt(length);
      for (int from = 0; from < length; from += CHUNK) {
        int count = Math.min(CHUNK, length - from);
        type.put.run(ByteBuffer.wrap(buffer), entry.getValue(), from, count);
        out.write(buffer, 0, count * type.bytes);
      }
    }
  }

  /**
   * Reads a checkpoint.
   *
   * @throws IOException if it is damaged
   * @throws InputException if it is sound but of another version
   */
  static Checkpoint read(Path file) throws IOException {
    long size = Files.size(file);
    verify(file, size);
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      if (in.readLong() != MAGIC) {
        throw new IOException("it is not a checkpoint");
      }
      int version = in.readInt();
      if (version != VERSION) {
        throw new InputException(
            file + " has format " + version + ", but this Footpoint reads format " + VERSION);
      }
      int step = in.readInt();
      Map<String, String> problem = new TreeMap<>();
      readSection(in, BYTES, size)
          .forEach((key, value) -> problem.put(key, new String(value, StandardCharsets.UTF_8)));
      Snapshot solver =
          new Snapshot(
              readSection(in, DOUBLES, size),
              readSection(in, FLOATS, size),
              readSection(in, INTS, size));
      return new Checkpoint(step, problem, solver, readSection(in, BYTES, size));
    }
  }

  /** A pass of its own, so that no length from a damaged file is ever believed. */
  private static void verify(Path file, long size) throws IOException {
    CRC32C checksum = new CRC32C();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] buffer = new byte[8 * CHUNK];
      for (long left = size - Integer.BYTES; left > 0; left -= buffer.length) {
        checksum.update(buffer, 0, in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length)));
      }
      if (size <= Long.BYTES || new DataInputStream(in).readInt() != (int) checksum.getValue()) {
        throw new IOException("its checksum does not match");
      }
    }
  }

  private static <T> Map<String, T> readSection(DataInputStream in, Type<T> type, long size)
      throws IOException {
    Map<String, T> arrays = new TreeMap<>();
    byte[] buffer = new byte[CHUNK * type.bytes];
    for (int left = in.readInt(); left > 0; left--) {
      String name = new String(in.readNBytes(readLength(in, size)), StandardCharsets.UTF_8);
      int length = readLength(in, size / type.bytes);
      T array = type.create.apply(length);
      for (int from = 0; from < length; from += CHUNK) {
        int count = Math.min(CHUNK, length - from);
        in.readFully(buffer, 0, count * type.bytes);
        type.get.run(ByteBuffer.wrap(buffer), array, from, count);
      }
      arrays.put(name, array);
    }
    return arrays;
  }

  private static int readLength(DataInputStream in, long most) throws IOException {
    int length = in.readInt();
    if (length < 0 || length > most) {
      throw new IOException("it counts more than it could hold");
    }
    return length;
  }
}
