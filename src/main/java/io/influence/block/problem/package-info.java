/** Internal. What may be removed, what a plan must achieve, and how plans are judged. */
package io.influence.block.problem;
