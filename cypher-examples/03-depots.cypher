// Where should three depots go, so that people have one within 10 km by road, and a backup too?

UNWIND [['farm', 100], ['west', 100], ['mill', 200], ['centre', 800], ['harbour', 400], ['east', 300]] AS row
MERGE (:ExTown {name: row[0], people: row[1]});

UNWIND [
  ['farm', 'west', 5], ['west', 'mill', 8], ['mill', 'centre', 6], ['centre', 'harbour', 7], ['harbour', 'east', 9]
] AS row
MATCH (a:ExTown {name: row[0]}), (b:ExTown {name: row[1]})
MERGE (a)-[:ROAD {km: row[2]}]->(b);

// With [1, 0.5], a person's first depot counts 1 and the backup a half. The centre is second: it serves the mill's 200
// and backs up 1,200 more. Without `aggregation`, west would be second.
// | rank | depot   | gain |
// | 1    | harbour | 1500 |
// | 2    | centre  | 800  |
// | 3    | west    | 300  |
CALL influence.skim({
  nodeLabels: 'ExTown', orientation: 'UNDIRECTED', nodeWeightProperty: 'people',
  utility: 'distance', relationshipWeightProperty: 'km', horizon: 10,
  aggregation: [1, 0.5], seedSetSize: 3
})
YIELD rank, node, marginalGain
RETURN rank, node.name AS depot, marginalGain AS gain;
