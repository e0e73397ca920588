package org.footpoint.io.internal.surface;

import java.nio.ByteBuffer;
import java.util.Optional;

/** The number types of PLY, with the 64-bit integers that array libraries add. */
enum PlyType {
  INT8("char", 1),
  UINT8("uchar", 1),
  INT16("short", 2),
  UINT16("ushort", 2),
  INT32("int", 4),
  UINT32("uint", 4),
  INT64("long", 8),
  UINT64("ulong", 8),
  FLOAT32("float", 4),
  FLOAT64("double", 8);

  private final String classicName;
  final int size;

  PlyType(String classicName, int size) {
    this.classicName = classicName;
    this.size = size;
  }

  static Optional<PlyType> named(String word) {
    for (PlyType type : values()) {
      if (type.classicName.equalsIgnoreCase(word) || type.name().equalsIgnoreCase(word)) {
        return Optional.of(type);
      }
    }
    return Optional.empty();
  }

  double read(ByteBuffer in) {
    return switch (this) {
      case INT8 -> in.get();
      case UINT8 -> Byte.toUnsignedInt(in.get());
      case INT16 -> in.getShort();
      case UINT16 -> Short.toUnsignedInt(in.getShort());
      case INT32 -> in.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(in.getInt());
      case INT64 -> (double) in.getLong();
      case UINT64 -> {
        long bits = in.getLong();
        yield (double) bits + (bits < 0 ? 0x1p64 : 0);
      }
      case FLOAT32 -> in.getFloat();
      case FLOAT64 -> in.getDouble();
    };
  }
}
