package dev.stallion.internal.stall.simulator;

/** What the simulation knows of one block. */
final class BlockState {
  static final int UNSEEN = -1;

  enum Place {
    ABSENT,
    ARRIVING,
    CACHED
  }

  final String name;
  final int id;
  final int disk;
  Place place;

  // Whether the block is to be created at its next use. It is arriving, except while its step seeks
  // it a slot.
  boolean unborn;

  // Whether a write of the block is in flight.
  boolean writing;

  // The first and last visible positions that request the block.
  int nextUse = UNSEEN;
  int lastUse = UNSEEN;

  BlockState(String name, int id, int disk, boolean created) {
    this.name = name;
    this.id = id;
    this.disk = disk;
    unborn = created;
    place = created ? Place.ARRIVING : Place.ABSENT;
  }
}
