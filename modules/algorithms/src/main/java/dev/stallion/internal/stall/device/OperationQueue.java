package dev.stallion.internal.stall.device;

/** The operations in flight on a link, oldest first, each with its request and its end. */
final class OperationQueue {
  private int[] requests = new int[8];
  private long[] times = new long[8];
  private int head;
  private int size;

  int size() {
    return size;
  }

  int request(int index) {
    return requests[place(index)];
  }

  long time(int index) {
    return times[place(index)];
  }

  void add(int request, long time) {
    if (size == times.length) {
      int[] moreRequests = new int[2 * size];
      long[] moreTimes = new long[2 * size];
      for (int index = 0; index < size; index++) {
        moreRequests[index] = request(index);
        moreTimes[index] = time(index);
      }
      requests = moreRequests;
      times = moreTimes;
      head = 0;
    }
    requests[place(size)] = request;
    times[place(size++)] = time;
  }

  void remove(int index) {
    size--;
    if (index == 0) {
      head = place(1);
      return;
    }
    for (int later = index; later < size; later++) {
      requests[place(later)] = request(later + 1);
      times[place(later)] = time(later + 1);
    }
  }

  private int place(int index) {
    return (head + index) & (times.length - 1);
  }
}
