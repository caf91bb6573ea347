/** Internal. Reads the database itself, through the kernel or else the supported API. */
package io.influence.projection.store;
