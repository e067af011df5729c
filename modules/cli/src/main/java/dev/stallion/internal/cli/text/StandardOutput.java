package dev.stallion.internal.cli.text;

import java.io.PrintStream;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The stream for a command's answer. While a command that can load users' code runs, {@code
 * System.out} leads to standard error, so that nothing which a policy or plugin prints can spoil
 * that answer.
 */
public final class StandardOutput {
  private static volatile @Nullable PrintStream reserved;

  private StandardOutput() {}

  public static PrintStream get() {
    PrintStream out = reserved;
    return out == null ? System.out : out;
  }

  /** Runs a command with standard output reserved for it, and returns its exit code. */
  public static int reservedFor(IntSupplier command) {
    PrintStream out = System.out;
    reserved = out;
    System.setOut(System.err);
    try {
      return command.getAsInt();
    } finally {
      System.setOut(out);
      reserved = null;
    }
  }
}
