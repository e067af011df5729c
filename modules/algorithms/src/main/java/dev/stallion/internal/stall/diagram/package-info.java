/**
 * The decision diagram: many backward runs at once, as a layer of states whose width trades time
 * for gap. The page docs/research/diagram.md explains it.
 */
@NullMarked
package dev.stallion.internal.stall.diagram;

import org.jspecify.annotations.NullMarked;
