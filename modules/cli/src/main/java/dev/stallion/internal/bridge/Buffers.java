package dev.stallion.internal.bridge;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;

/** Views of NumPy's memory, which are valid only while Python keeps the array. */
final class Buffers {
  private Buffers() {}

  /** Returns the view of an array of int64. */
  static LongBuffer longs(ByteBuffer bytes) {
    return bytes.order(ByteOrder.nativeOrder()).asLongBuffer();
  }
}
