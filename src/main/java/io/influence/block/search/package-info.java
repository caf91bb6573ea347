/** Internal. The heuristics that make plans. The problem is not submodular, so none has a guarantee. */
package io.influence.block.search;
