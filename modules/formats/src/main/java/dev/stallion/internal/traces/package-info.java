/**
 * The readers of trace formats, which follow options and expand records into block requests.
 *
 * <p>A new format with fixed columns is a row of {@link Format}, and a case in the detection's
 * {@code Signatures} that says how its rows look. Any other needs a parser that passes each record
 * to {@link Requests}. A constant in the tests' {@code Form} puts it under the property tests for
 * encodings, titles, footers, archives and cuts.
 *
 * <p>Some records request nothing: those of size 0, SYSTOR's I/Os that got no response, and
 * blkparse's discards, flushes and SCSI commands. Its read-ahead counts as a read. A lone {@code *}
 * in a plain trace is passed over, as the LIRS traces need. Runs that fio appended to one log are
 * read one after the other, with a warning.
 *
 * <p>In JSON, an empty array is no request, or a step with no blocks if records are steps. A first
 * record that shares no field with the next, or only a differing {@code type}, is a heading. A
 * nested record inherits the fields that it lacks. A line that is only an id, or an array of them,
 * has the field {@code ids}.
 */
@NullMarked
package dev.stallion.internal.traces;

import org.jspecify.annotations.NullMarked;
