package org.footpoint.io.internal.surface;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.footpoint.error.InputException;

/** The binary part of a file, read in order through a reused buffer. */
final class Bytes implements Closeable {
  private final Path file;
  private final SeekableByteChannel channel;
  private final long size;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
  private long bufferOffset;
  private long lastOffset;

  Bytes(Path file, long offset, ByteOrder order) throws IOException {
    this.file = file;
    this.size = Files.size(file);
    this.channel = Files.newByteChannel(file);
    channel.position(offset);
    bufferOffset = offset;
    lastOffset = offset;
    buffer.order(order);
  }

  /** The buffer, with at least {@code count} bytes for the caller to take. */
  ByteBuffer next(int count) throws IOException {
    lastOffset = bufferOffset + buffer.position();
    if (buffer.remaining() < count) {
      bufferOffset = lastOffset;
      buffer.compact();
      while (buffer.position() < count) {
        if (channel.read(buffer) < 0) {
          throw error("the file ends in the middle of its data: it is cut off");
        }
      }
      buffer.flip();
    }
    return buffer;
  }

  long remaining() {
    return size - bufferOffset - buffer.position();
  }

  /** Requires that only padding is left: fewer bytes than a record has, or zeros and blanks. */
  void requireEnd(int recordLength) throws IOException {
    long left = remaining();
    while (left >= recordLength && remaining() > 0) {
      byte c = next(1).get();
      if (c != 0 && !Character.isWhitespace(c)) {
        throw error(left + " bytes follow the data that the header announces: is a count too low?");
      }
    }
  }

  /** An error at the start of the bytes last asked for. */
  InputException error(String cause) {
    return new InputException(file + ", byte " + lastOffset + ": " + cause);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
