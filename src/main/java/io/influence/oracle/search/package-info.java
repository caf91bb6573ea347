/** Internal. The searches behind the oracles. */
package io.influence.oracle.search;
