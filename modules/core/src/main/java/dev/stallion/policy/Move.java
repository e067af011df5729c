package dev.stallion.policy;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that a policy starts now: a fetch, an eviction or a write. For a block that the current
 * step creates, a fetch only gives the space, and takes no disk and no time.
 *
 * <p>A move waits while its victim cannot leave: until the running step has ended, if that uses the
 * victim, and until the victim has been written, if it is {@linkplain CacheView#isDirty dirty}.
 * Stallion starts that write, and asks for no other move meanwhile.
 *
 * @param block the block to fetch, which must be absent and on an idle disk; or to evict or write
 * @param evict for a fetch, a complete block to give up for it, or null to take free space. If it
 *     frees too little, the move only evicts it, and the policy is asked again
 * @param kind what the move does
 */
public record Move(String block, @Nullable String evict, Kind kind) {
  /** What a move does with its block. */
  public enum Kind {
    /** Brings in an absent block. */
    FETCH,
    /** Gives up a complete block. */
    EVICT,
    /** Writes a dirty block, which stays in the cache. */
    WRITE
  }

  /** Creates the move. */
  public Move {
    Objects.requireNonNull(block, "a move needs a block to fetch");
    if (Objects.requireNonNull(kind, "kind") != Kind.FETCH && evict != null) {
      throw new IllegalArgumentException("only a fetch has a victim");
    }
  }

  /** Creates a fetch, in place of a victim or of none. */
  public Move(String block, @Nullable String evict) {
    this(block, evict, Kind.FETCH);
  }

  /** Returns the move that evicts a complete block, and fetches nothing. */
  public static Move evicting(String block) {
    return new Move(block, null, Kind.EVICT);
  }

  /** Returns the move that starts to write a block, if the view says that it can. */
  public static Move writing(String block) {
    return new Move(block, null, Kind.WRITE);
  }
}
