package dev.stallion.internal.gap;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.internal.core.Control;
import java.io.Serializable;
import java.util.Optional;

/** Where the parts of a search run: on this machine's threads, or on a cluster. */
public interface Workers {
  /** A part of a search, which may travel to another machine. */
  interface Job<T extends Serializable> extends Serializable {
    T run(Control control);
  }

  /** Returns how many jobs to have in progress at once. */
  int parallelism();

  /**
   * Runs a job and waits for it. Several threads call this at once.
   *
   * @return nothing if the job was dropped when the control stopped
   */
  <T extends Serializable> Optional<T> run(Job<T> job, Control control);

  /** Returns the workers that run each job on the calling thread. */
  static Workers local(int threads) {
    SearchSpec.requireWithin(spell("{threads}"), threads, 1, 1024);
    return new Workers() {
      @Override
      public int parallelism() {
        return threads;
      }

      @Override
      public <T extends Serializable> Optional<T> run(Job<T> job, Control control) {
        return Optional.of(job.run(control));
      }
    };
  }
}
