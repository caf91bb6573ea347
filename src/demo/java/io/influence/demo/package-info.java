/**
 * The demo: it starts a throwaway Neo4j with the plugin, loads a sample or a user's file, and prints the seeds. Start
 * reading at {@link io.influence.demo.Demo}.
 */
package io.influence.demo;
