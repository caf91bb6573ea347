/** Internal. Measuring chosen seeds on trials that had no part in choosing them, until the figures are precise. */
package io.influence.greedy.audit;
