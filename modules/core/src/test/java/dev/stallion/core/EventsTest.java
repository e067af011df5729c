package dev.stallion.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class EventsTest {
  @Test
  void anEntryIsAnEvictionAndThenAFetchOrACreation() {
    Instance instance =
        Instance.builder()
            .steps(Step.of("a").creating("a"), Step.of("b"), Step.of("a"))
            .cacheSize(1)
            .fetchTime(2)
            .build();
    Schedule schedule =
        Schedule.of(
            List.of(
                new Fetch("a", 0, null),
                new Fetch("b", 1, "a"),
                new Fetch("a", 4, "b"),
                new Fetch("never", 7, "a")));
    List<String> told = new ArrayList<>();
    for (Events events = schedule.events(instance); events.next(); ) {
      told.add(events.time() + " " + events.kind() + " " + events.blocks().name(events.block()));
    }
    assertEquals(
        "0 CREATE a, 1 EVICT a, 1 FETCH b, 4 EVICT b, 4 FETCH a, 7 EVICT a, 7 FETCH never",
        String.join(", ", told));
  }
}
