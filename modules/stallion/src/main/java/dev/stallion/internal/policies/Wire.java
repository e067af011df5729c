package dev.stallion.internal.policies;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Lines to and from a program. Output is held back until an answer is needed. */
final class Wire {
  private static final int BUFFER = 1 << 16;
  private static final int LONGEST_ANSWER = 1 << 20;

  /** The program has closed its output. */
  static final class Closed extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final Process process;
  private final OutputStream out;
  private final InputStream in;
  private final StringBuilder pending = new StringBuilder();

  private int depth;

  // Counts the starts and ends of waits, so it is odd during one. A supervisor watches it.
  private final AtomicLong waits = new AtomicLong();
  private volatile String lastAnswer = "";

  Wire(Process process) {
    this.process = process;
    out = process.getOutputStream();
    in = process.getInputStream();
  }

  /** Returns a number that is odd while the program is awaited, and differs for each wait. */
  long waits() {
    return waits.get();
  }

  /** Starts a wait, of which any wait that starts before its end is a part. */
  void startWait() {
    if (depth++ == 0) {
      waits.incrementAndGet();
    }
  }

  void endWait() {
    if (--depth == 0) {
      waits.incrementAndGet();
    }
  }

  /** Says what became of a program that has closed its output. */
  String fate() {
    try {
      if (process.waitFor(1, TimeUnit.SECONDS)) {
        return "exited with code " + process.exitValue();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return "closed its output";
  }

  String lastAnswer() {
    return lastAnswer;
  }

  /** Starts a line, whose words must be ASCII. */
  Wire line(String word) {
    if (pending.length() > BUFFER) {
      startWait();
      flush();
      endWait();
    }
    pending.append(word);
    return this;
  }

  Wire word(String word) {
    pending.append(' ').append(word);
    return this;
  }

  Wire word(long number) {
    pending.append(' ').append(number);
    return this;
  }

  void end() {
    pending.append('\n');
  }

  /** Sends the lines so far, and returns the next line from the program. */
  String answer() {
    startWait();
    flush();
    String answer = readLine();
    lastAnswer = answer;
    endWait();
    return answer;
  }

  /** Sends the lines so far, ends the program's input, and discards what it still prints. */
  void finish() {
    startWait();
    try (out) {
      out.write(pending.toString().getBytes(UTF_8));
    } catch (IOException gone) {
      // It has answered every question, so only its exit code matters.
    }
    try (in) {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException gone) {
      // Likewise.
    }
  }

  private void flush() {
    try {
      out.write(pending.toString().getBytes(UTF_8));
      out.flush();
    } catch (IOException gone) {
      // What it printed before it went is still to be read, and may say why.

    }
    pending.setLength(0);
  }

  /** Cuts off a line that is too long. A process's stream has a buffer of its own. */
  private String readLine() {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (line.size() < LONGEST_ANSWER) {
      int next = read();
      if (next == '\n') {
        break;
      } else if (next < 0) {
        String rest = line.toString(UTF_8).strip();
        lastAnswer = rest.isEmpty() ? lastAnswer : rest;
        throw new Closed();
      }
      line.write(next);
    }
    return line.toString(UTF_8).strip();
  }

  private int read() {
    try {
      return in.read();
    } catch (IOException gone) {
      return -1;
    }
  }
}
