/** The pipelined model of Gaysinsky, Itai and Shachnai: see docs/research/pipelined.md. */
@NullMarked
package dev.stallion.internal.pipelined;

import org.jspecify.annotations.NullMarked;
