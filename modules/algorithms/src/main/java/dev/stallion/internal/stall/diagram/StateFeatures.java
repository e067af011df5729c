package dev.stallion.internal.stall.diagram;

import dev.stallion.internal.stall.reverse.ReverseOrder;
import java.util.Arrays;

/**
 * A short vector of features for each state of a layer, by which states are ranked and compared.
 *
 * <p>Neighbouring columns of a disk are summed, each times its {@linkplain Weights weight}, into a
 * few dozen <em>features</em>. These are scaled to 13 bits and packed four to a word, those that
 * vary most first, so that most comparisons end after two words. A state's score is the sum of its
 * features, and the loss of lowering one state to another is the sum of what it gives up. Features
 * only guide the choices; no bound depends on them.
 */
final class StateFeatures {
  private static final int LANES = 4;
  private static final int LANE = 16;
  private static final int LARGEST = (1 << 13) - 1;
  private static final long SIGNS = 0x8000_8000_8000_8000L;
  private static final long ONES = 0x0001_0001_0001_0001L;

  private static final int FEATURES = 32;

  private final ReverseOrder order;
  private final Weights weights;

  private double[] columnWeights = {};
  private long[][] features = {};
  private long[] least = {};
  private long[] byRange = {};
  private int count;
  private int room;

  private long[] word = {};
  private long[] packed = {};
  private int[] scores = {};
  private int words;
  private double unitsPerTime;

  StateFeatures(ReverseOrder order, Weights weights) {
    this.order = order;
    this.weights = weights;
  }

  /**
   * Computes the features of a layer by the weights as they stand. All its disks must have
   * advanced.
   */
  void compute(Layer layer) {
    int width = layer.width();
    if (width > room) {
      room = layer.clocks().length;
      features = new long[0][];
      scores = new int[room];
      word = new long[room];
    }
    sum(layer, weigh(layer));
    pack(width, measure(width));
  }

  /** Returns how many units of score stand for one unit of time. */
  double unitsPerTime() {
    return unitsPerTime;
  }

  int score(int state) {
    return scores[state];
  }

  int features() {
    return count;
  }

  /** Returns a feature, of which the first vary most. */
  int feature(int state, int index) {
    return (char) (packed[state * words + index / LANES] >>> (index % LANES * LANE));
  }

  /** Returns the score lost by lowering a picture to another, or some figure above the limit. */
  int loss(int state, int other, int limit) {
    int loss = 0;
    for (int i = 0, a = state * words, b = other * words; i < words && loss <= limit; i += 2) {
      loss += loss(packed[a + i], packed[a + i + 1], packed[b + i], packed[b + i + 1]);
    }
    return loss;
  }

  /** Returns the sum of the amounts by which two words' features are above those of two others. */
  private static int loss(long first, long second, long otherFirst, long otherSecond) {
    return sumOfLanes(excess(first, otherFirst) + excess(second, otherSecond));
  }

  /** Lowers a state's picture and score to another's, and tells whether they changed. */
  boolean merge(int state, int other) {
    scores[state] -= loss(state, other, Integer.MAX_VALUE);
    return lower(state, other);
  }

  /**
   * Lowers a picture to a state's, and tells whether it changed. After the states' pictures come as
   * many spare ones, and two more.
   */
  boolean lower(int row, int other) {
    long changed = 0;
    for (int i = 0; i < words; i++) {
      long excess = excess(packed[row * words + i], packed[other * words + i]);
      packed[row * words + i] -= excess;
      changed |= excess;
    }
    return changed != 0;
  }

  void copy(int row, int other) {
    System.arraycopy(packed, other * words, packed, row * words, words);
  }

  private static int sumOfLanes(long word) {
    return (int) ((word * ONES) >>> (3 * LANE));
  }

  /** Returns max(0, a − b) in each lane. */
  private static long excess(long a, long b) {
    long difference = (a | SIGNS) - b;
    long positive = difference & SIGNS;
    return difference & (positive - (positive >>> (LANE - 1)));
  }

  /** Finds each column's weight, with the clock's last, and returns the number of columns. */
  private int weigh(Layer layer) {
    int columns = layer.columns();
    if (columnWeights.length < columns) {
      columnWeights = new double[2 * columns];
    }
    int index = 0;
    for (int disk = 0; disk < order.disks(); disk++) {
      int count = layer.disk(disk).count();
      System.arraycopy(weights.of(layer, disk), 0, columnWeights, index, count);
      index += count;
    }
    columnWeights[index] = weights.ofClock();
    return columns;
  }

  /** Sums the columns into features, which each get about the same sum of root weights. */
  private void sum(Layer layer, int columns) {
    double share = 0;
    for (int index = 0; index < columns; index++) {
      share += Math.sqrt(columnWeights[index]) / FEATURES;
    }
    share = columns <= FEATURES ? 0 : share;
    count = 0;
    int index = 0;
    for (int disk = 0; disk < order.disks(); disk++) {
      DiskColumns psi = layer.disk(disk);
      double filled = Double.POSITIVE_INFINITY;
      for (int column = 0; column < psi.count(); column++) {
        double root = Math.sqrt(columnWeights[index]);
        boolean fresh = filled + root / 2 >= share;
        filled = fresh ? root : filled + root;
        add(psi.values(column), columnWeights[index++], fresh, layer.width());
      }
    }
    add(layer.clocks(), columnWeights[index], true, layer.width());
  }

  // The sums may wrap around, but their differences between states do not.
  private void add(long[] values, double weight, boolean fresh, int width) {
    long factor = Math.max(1, (long) (weight * weights.precision()));
    if (!fresh) {
      long[] feature = features[count - 1];
      for (int s = 0; s < width; s++) {
        feature[s] += factor * values[s];
      }
      return;
    }
    if (count == features.length) {
      features = Arrays.copyOf(features, count + 1);
      features[count] = new long[room];
    }
    long[] feature = features[count++];
    for (int s = 0; s < width; s++) {
      feature[s] = factor * values[s];
    }
  }

  /** Orders the features that vary by range, and returns the shift that scales them. */
  private int measure(int width) {
    if (least.length < count) {
      least = new long[features.length];
      byRange = new long[features.length];
    }
    long widest = 0;
    int varying = 0;
    for (int index = 0; index < count; index++) {
      long[] feature = features[index];
      long low = 0;
      long high = 0;
      for (int s = 0; s < width; s++) {
        low = Math.min(low, feature[s] - feature[0]);
        high = Math.max(high, feature[s] - feature[0]);
      }
      least[index] = feature[0] + low;
      widest = Math.max(widest, high - low);
      if (high != low) {
        byRange[varying++] = (long) -Float.floatToIntBits((float) (high - low)) << 32 | index;
      }
    }
    count = varying;
    Arrays.sort(byRange, 0, count);
    int shift = Math.max(0, Long.numberOfLeadingZeros(LARGEST) - Long.numberOfLeadingZeros(widest));
    unitsPerTime = weights.precision() / (double) (1L << shift);
    return shift;
  }

  private void pack(int width, int shift) {
    words = Math.max(1, (count + 2 * LANES - 1) / (2 * LANES)) * 2;
    if (packed.length < words * (2L * width + 2)) {
      packed = new long[Math.multiplyExact(words, 2 * room + 2)];
    }
    Arrays.fill(scores, 0, width, 0);
    for (int i = 0; i < words; i++) {
      Arrays.fill(word, 0, width, 0);
      for (int rank = i * LANES; rank < Math.min(count, (i + 1) * LANES); rank++) {
        long[] feature = features[(int) byRange[rank]];
        long base = least[(int) byRange[rank]];
        int lane = rank % LANES * LANE;
        for (int s = 0; s < width; s++) {
          word[s] |= (feature[s] - base) >>> shift << lane;
        }
      }
      for (int s = 0; s < width; s++) {
        packed[s * words + i] = word[s];
        scores[s] += sumOfLanes(word[s]);
      }
    }
  }
}
