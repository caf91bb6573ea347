/**
 * Reads the graph in a user's file. {@link io.influence.demo.edgelist.EdgeList#read} decodes the text and hands it to the
 * reader of its format: delimited text, Matrix Market or Pajek.
 */
package io.influence.demo.edgelist;
