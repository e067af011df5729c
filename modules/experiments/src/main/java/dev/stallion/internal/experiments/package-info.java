/**
 * Grids of experiments. An {@link dev.stallion.internal.experiments.Experiment} reads each input
 * once, hands the cells that its folder lacks to a solver, and stores each as it ends. The page
 * docs/experiments.md describes the folder.
 *
 * <p>Its {@code cells.jsonl} has one JSON object on each line. A release opens every earlier format
 * and refuses a later one. The lines of format 1 are:
 *
 * <pre>{@code
 * {"kind":"stallion-experiment","format":1}
 * {"key":KEY,"cell":{...},"result":{...}}
 * {"wrote":"results.csv","sha256":DIGEST}
 * }</pre>
 *
 * <p>The first starts the file. The second is a cell: the columns that describe it and those that
 * solving it gave, all as strings. The result's {@code stallProfile}, which only charts read, gives
 * the steps of warm-up, all steps, and the stall in each of up to 100 equal parts of the rest. By
 * the third, a run knows its own files from the user's. Any other line is passed over, and of two
 * cells with one key the later holds.
 *
 * <p>KEY is SHA-256, in hexadecimal, over lines joined by line feeds. First the checksum, the
 * {@code instanceDigest} of a certificate, the model and the layout are digested. The tick follows
 * them if there is one, and the instance's parameters if it has a device or a warm-up. Then that
 * digest is digested again, with a line {@code column=value} for {@code method} and each {@code
 * options.} column that is set, in alphabetical order. A user's policy leaves out the default seed.
 */
@NullMarked
package dev.stallion.internal.experiments;

import org.jspecify.annotations.NullMarked;
