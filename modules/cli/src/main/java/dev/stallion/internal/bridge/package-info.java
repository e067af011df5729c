/**
 * What the Python package in modules/python calls. Settings come in by name and as text, arrays
 * cross in buffers that Python owns, and figures go back as the JSON that the commands print.
 */
@NullMarked
package dev.stallion.internal.bridge;

import org.jspecify.annotations.NullMarked;
