package org.footpoint.cli;

import java.util.concurrent.CountDownLatch;
import org.footpoint.Machine;
import org.footpoint.io.ProblemFile;

/**
 * Loads the problem parser and probes the processor on another core, while the arguments are read.
 */
final class Preload implements Runnable {
  private static final String PROBLEM =
      """
      surface = { shape = "sphere" }
      parameters.k = 0.5
      [fields.u]
      equation = "dt(u) = lap(u) + k*sin(x + t)^2"
      initial = "z"
      [time]
      end = 1
      """;

  private static volatile CountDownLatch parsed = new CountDownLatch(0);

  private Preload() {}

  static void start() {
    parsed = new CountDownLatch(1);
    Thread thread = new Thread(new Preload(), "footpoint-preload");
    thread.setDaemon(true);
    thread.start();
  }

  /** Two threads that initialise the same classes at once could wait for each other for ever. */
  static void awaitParser() {
    try {
      parsed.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void run() {
    try {
      ProblemFile.parse(PROBLEM, null);
    } finally {
      parsed.countDown();
    }
    Machine.describe();
  }
}
