// Which actors, between them, have worked with the most others?

UNWIND [['Harbour', ['lead', 'rival', 'cook', 'sailor']], ['Desert', ['lead', 'guide']], ['Moon', ['pilot', 'robot']],
        ['Mars', ['pilot', 'rover']]] AS row
MERGE (film:ExMovie {title: row[0]})
FOREACH (name IN row[1] | MERGE (actor:ExActor {name: name}) MERGE (actor)-[:ACTED_IN]->(film));

// No relationship joins two actors, so the query makes an arc of each shared film. A horizon of 1 counts
// an actor and their co-stars, and not the co-stars of those.
// | actor | reach |
// | lead  | 5.0   |
// | pilot | 3.0   |
CALL influence.skim({
  relationshipQuery: 'MATCH (a:ExActor)-[:ACTED_IN]->()<-[:ACTED_IN]-(b) RETURN DISTINCT a AS source, b AS target',
  utility: 'distance', horizon: 1
})
YIELD node, marginalGain
RETURN node.name AS actor, marginalGain AS reach;
