/** Internal. Samples that each come from an instance of their own, and so estimate the true model. */
package io.influence.greedy.fresh;
