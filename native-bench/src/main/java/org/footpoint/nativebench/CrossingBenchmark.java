package org.footpoint.nativebench;

import java.util.concurrent.TimeUnit;
import org.bytedeco.javacpp.DoublePointer;
import org.footpoint.suitesparse.NativeLibrary;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** What it costs to cross into our JavaCPP library: one call, and one megabyte copied out. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@Warmup(iterations = 1, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = NativeBench.ROUNDS, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class CrossingBenchmark {
  private final double[] heap = new double[1_000_000 / Double.BYTES];
  private DoublePointer memory;

  @Setup
  public void allocate() {
    if (NativeLibrary.unavailable().isPresent()) {
      throw new IllegalStateException(NativeLibrary.unavailable().get());
    }
    memory = new DoublePointer(heap);
  }

  @TearDown
  public void free() {
    memory.close();
  }

  @Benchmark
  public double call() {
    return memory.get(0);
  }

  @Benchmark
  public DoublePointer megabyte() {
    return memory.get(heap);
  }
}
