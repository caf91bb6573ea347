/** Internal. What a set of seeds must respect: who may be one, how many, a budget, quotas, and a target. */
package io.influence.greedy.limit;
