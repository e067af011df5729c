/**
 * All guessing at a trace file: its format, its titles and footers, and what its columns hold. It
 * proposes options for the readers to follow, or refuses the file with the options that settle it.
 *
 * <p>The format is told from the first 400 rows, within the first 64 KiB. Five numbers are
 * Tencent's only if the first is a Unix time. They are DiskSim's only if blanks separate them, the
 * times rise, and some size is no multiple of 512. A JSON file holds instances, not a trace, if its
 * first object has {@code requests} that are names or have deadlines, a list of {@code steps},
 * {@code instance}, or a field such as {@code cacheSize}.
 *
 * <p>A column with no option is watched if its name or values suggest a role. It gets the file
 * refused at the first row where it would change the requests:
 *
 * <ul>
 *   <li>an operation that is no read, nor a write if writes count;
 *   <li>a repeat count other than 1, unless the column numbers the rows;
 *   <li>an offset other than 0 beside an id;
 *   <li>a size above one block, beside an offset or a column named for blocks or pages;
 *   <li>any end of a range, if there are no sizes;
 *   <li>an id on two devices, files, tables or layers, or ranges on more than one;
 *   <li>overlapping ranges of two shards, as in Meta's Tectonic traces.
 * </ul>
 *
 * <p>The exception is libCacheSim's reading of block traces. If the id column is one such as {@code
 * lbn}, each row is one object, and operations given as codes only get a warning. A column that
 * seems to count sectors, by its name or by sizes mostly below 512, needs its unit stated.
 *
 * <p>A cell is a list of ids if it has square brackets, its column is named like {@code experts} or
 * {@code hash_ids}, or the lengths differ. Without a column of layers, a file is refused at the
 * first expert that recurs at another position. The advice then names the innermost axis of
 * constant length, other than the experts' own.
 *
 * <p>Among numeric ids, a phrase, a date or a closing word is refused unless the format was named.
 * Among names, {@code #word} is refused, since it may be a name or a comment.
 */
@NullMarked
package dev.stallion.internal.detection;

import org.jspecify.annotations.NullMarked;
