/**
 * Charts as static SVG, and the self-contained HTML pages that hold them. Drawing needs no display
 * and no installed font. Lines differ in marks and dashes, so that a chart also reads in grey.
 *
 * <p>A report's size must not grow with the trace, so each chart has limits: its class's constants
 * named {@code MOST_}. Beyond those in docs/reports.md:
 *
 * <ul>
 *   <li>a decomposition shows its 6 heaviest parts, and the requests that fit its width;
 *   <li>a comparison draws the timelines of at most 3 worst stretches;
 *   <li>in a timeline, more than 16 disks, or 8 links of one direction, share lanes, and more than
 *       12 slots become one lane.
 * </ul>
 */
@NullMarked
package dev.stallion.internal.reports;

import org.jspecify.annotations.NullMarked;
