/**
 * Files as bytes, text, lines and cells, however they were packed or saved.
 *
 * <p>Beyond what docs/traces.md lists, these forms are read:
 *
 * <ul>
 *   <li>packings within one another, and gzip, bzip2 or xz data that zeros follow;
 *   <li>lines that end in LF, CRLF or CR, and a last line with no end;
 *   <li>columns aligned under a padded header, where a cell may hold spaces or be blank;
 *   <li>a list of integers in square brackets, as one cell without quotes;
 *   <li>numbers that a spreadsheet keeps as text, such as {@code ="7"} and {@code '7}.
 * </ul>
 *
 * <p>A value that a spreadsheet has lost, such as {@code ########}, is refused in a column that is
 * read, and harmless in any other. Thousands separators are refused in offsets and sizes.
 */
@NullMarked
package dev.stallion.internal.io;

import org.jspecify.annotations.NullMarked;
