package dev.stallion.internal.reports;

import java.util.List;

/**
 * The charts' colours, from Okabe and Ito's palette for colour-blind readers, and tints of it.
 * Fills that share a lane also differ in lightness, so that they print in grey.
 */
final class Colours {
  static final String INK = "#222222";
  static final String GREY = "#777777";
  static final String PALE_GREY = "#e4e4e4";
  static final String BLUE = "#0072b2";
  static final String SKY = "#8ccbef";
  static final String STEEL = "#5f9ecd";
  static final String RED = "#d55e00";
  static final String AMBER = "#f0bd4d";
  static final String BRONZE = "#bb9140";
  static final String MINT = "#8fd4c1";
  static final String PALE_MINT = "#ddf1eb";
  static final String PLUM = "#bd6f9c";
  static final String OCHRE = "#e0a526";
  static final String COBALT = "#4a86c0";
  static final String SILVER = "#dadada";
  static final String PALE_SKY = "#c6e5f7";

  static final String BAND = "#c9c9c9";

  /** For lines that need only be told apart. All are dark enough to print in grey. */
  static final List<String> SERIES =
      List.of(BLUE, RED, "#008060", "#b0548a", "#a87400", "#5a4fcf", "#666666");

  private Colours() {}
}
