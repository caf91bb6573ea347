/** Internal. One oracle for each utility. */
package io.influence.oracle.utility;
