package dev.stallion.internal.bridge;

import dev.stallion.core.Blocks;
import dev.stallion.policy.CacheView;
import dev.stallion.policy.Move;
import dev.stallion.policy.Policy;
import dev.stallion.policy.Prefetcher;
import dev.stallion.policy.Replacement;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Joins one run of a Python policy, eviction rule or prefetcher to the simulator.
 *
 * <p>A call in either direction costs about 2 µs, and more with strings. So blocks cross as
 * numbers, given out as the policy first meets them, and what most decisions need is put in shared
 * memory beforehand. Everything comes from the {@link CacheView}, so the lookahead holds.
 */
public final class Link {
  private static final int FACTS = 9;

  private final String name;
  private final List<String> names = new ArrayList<>();
  private final Object2IntOpenHashMap<String> ids = new Object2IntOpenHashMap<>();
  private final ByteBuffer shared =
      ByteBuffer.allocateDirect(FACTS * Long.BYTES).order(ByteOrder.nativeOrder());
  private final LongBuffer facts = shared.asLongBuffer();
  private @Nullable CacheView view;
  private Predicate<String> pinned = block -> false;
  private ToLongFunction<String> sizes = block -> view().sizeOf(block);
  private @Nullable LongConsumer seeded;

  /** Gives each kind of rule its name. */
  abstract class Named {
    public String name() {
      return name;
    }
  }

  public Link(String name) {
    this.name = name;
    ids.defaultReturnValue(Blocks.NONE);
  }

  /**
   * Returns the memory that holds, during a decision: the time, position, step, free slots, visible
   * requests, and the next missing and the furthest cached block, each followed by its next use.
   * None is −1.
   */
  public ByteBuffer facts() {
    return shared;
  }

  /** Sets what hears the seed. Only a rule that has this is run once for each seed. */
  public void onSeed(LongConsumer listener) {
    seeded = listener;
  }

  /**
   * Returns the policy. A decision is −1 to wait, and otherwise has the block in its upper half.
   * Its lower half is 0 to evict that block, 1 to write it, and for a fetch the victim plus 3. A
   * null stands for the default.
   */
  public Policy policy(
      LongSupplier decide, @Nullable LongSupplier idle, @Nullable IntConsumer served) {
    class Own extends Named implements Policy {
      @Override
      public Optional<Move> decide(CacheView now) {
        return ask(decide, now);
      }

      @Override
      public Optional<Move> idle(CacheView now) {
        return idle == null ? Optional.empty() : ask(idle, now);
      }

      @Override
      public void served(String block) {
        tell(served, block);
      }
    }
    LongConsumer listener = seeded;
    return listener == null
        ? new Own()
        : new Own() {
          @Override
          public void useSeed(long seed) {
            listener.accept(seed);
          }
        };
  }

  public Replacement replacement(
      IntConsumer start,
      LongConsumer sized,
      @Nullable IntConsumer admitted,
      @Nullable IntConsumer hit,
      @Nullable IntConsumer claimed,
      IntUnaryOperator evict) {
    class Own extends Named implements Replacement {
      @Override
      public void start(int slots) {
        start.accept(slots);
      }

      @Override
      public void useSizes(long capacity, ToLongFunction<String> sizeOf) {
        sizes = sizeOf;
        sized.accept(capacity);
      }

      @Override
      public void admitted(String block) {
        tell(admitted, block);
      }

      @Override
      public void hit(String block) {
        tell(hit, block);
      }

      @Override
      public void claimed(String block) {
        tell(claimed, block);
      }

      @Override
      public String evict(String incoming, Predicate<String> stays) {
        pinned = stays;
        return nameOf(evict.applyAsInt(idOf(incoming)));
      }
    }
    LongConsumer listener = seeded;
    return listener == null
        ? new Own()
        : new Own() {
          @Override
          public void useSeed(long seed) {
            listener.accept(seed);
          }
        };
  }

  public Prefetcher prefetcher(UnaryOperator<int[]> predict) {
    class Own extends Named implements Prefetcher {
      @Override
      public List<String> predict(List<String> step) {
        return Arrays.stream(predict.apply(idsOf(step))).mapToObj(names::get).toList();
      }
    }
    LongConsumer listener = seeded;
    return listener == null
        ? new Own()
        : new Own() {
          @Override
          public void useSeed(long seed) {
            listener.accept(seed);
          }
        };
  }

  public int idOf(String block) {
    int id = ids.getInt(block);
    if (id == Blocks.NONE) {
      id = names.size();
      names.add(block);
      ids.put(block, id);
    }
    return id;
  }

  public String nameOf(int id) {
    return names.get(id);
  }

  /** Returns the view, for the questions that involve no block or are seldom asked. */
  public CacheView view() {
    return Objects.requireNonNull(view);
  }

  /** Returns the visible requests from one index up to another. */
  public int[] upcoming(int from, int to) {
    return idsOf(view().upcoming().subList(from, to));
  }

  public int request(int index) {
    return idOf(view().upcoming().get(index));
  }

  public int nextUse(int block) {
    return view().nextUse(nameOf(block)).orElse(-1);
  }

  public int diskOf(int block) {
    return view().diskOf(nameOf(block)).orElse(-1);
  }

  public boolean isCached(int block) {
    return view().isCached(nameOf(block));
  }

  public boolean isArriving(int block) {
    return view().isArriving(nameOf(block));
  }

  public boolean isDirty(int block) {
    return view().isDirty(nameOf(block));
  }

  public boolean canWrite(int block) {
    return view().canWrite(nameOf(block));
  }

  public long transferTimeOf(int block) {
    return view().transferTimeOf(nameOf(block));
  }

  /** Returns a block's size, or −1 if an eviction rule has not been told of it. */
  public long sizeOf(int block) {
    try {
      return sizes.applyAsLong(nameOf(block));
    } catch (IllegalArgumentException unseen) {
      return -1;
    }
  }

  public boolean isPinned(int block) {
    return pinned.test(nameOf(block));
  }

  public int[] idsOf(List<String> blocks) {
    return blocks.stream().mapToInt(this::idOf).toArray();
  }

  private void tell(@Nullable IntConsumer listener, String block) {
    if (listener != null) {
      listener.accept(idOf(block));
    }
  }

  private Optional<Move> ask(LongSupplier question, CacheView now) {
    view = now;
    facts.clear().put(now.time()).put(now.position()).put(now.step());
    facts.put(now.freeSlots()).put(now.upcoming().size());
    hint(now, now.nextMissing());
    hint(now, now.furthestCached());
    long move = question.getAsLong();
    if (move < 0) {
      return Optional.empty();
    }
    String block = nameOf((int) (move >> Integer.SIZE));
    return Optional.of(
        switch ((int) move) {
          case 0 -> Move.evicting(block);
          case 1 -> Move.writing(block);
          case 2 -> new Move(block, null);
          default -> new Move(block, nameOf((int) move - 3));
        });
  }

  private void hint(CacheView now, Optional<String> block) {
    facts.put(block.map(this::idOf).orElse(-1));
    facts.put(block.map(now::nextUse).orElse(OptionalInt.empty()).orElse(-1));
  }
}
