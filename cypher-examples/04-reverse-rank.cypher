// Which albums should the front page recommend, so that every listener finds one high on their own list?
// Listeners 3 and 4 are far from everything. Ranks give them an equal say; distances would not.

UNWIND [
  ['jazz', 'listener1', 1], ['pop', 'listener1', 2], ['jazz', 'listener2', 1], ['pop', 'listener2', 2],
  ['folk', 'listener3', 10], ['pop', 'listener3', 20], ['pop', 'listener4', 30], ['folk', 'listener4', 40]
] AS row
MERGE (album:ExAlbum {name: row[0]})
MERGE (listener:ExListener {name: row[1], worth: 1})
MERGE (album)-[:SUITS {distance: row[2]}]->(listener);

// A listener is first on their own list, so their nearest album is worth 1/2 and the next 1/3.
// Pop is nearest for one and next for three. Jazz then lifts two listeners from 1/3 to 1/2.
// | rank | album | gain  |
// | 1    | pop   | 1.500 |
// | 2    | jazz  | 0.333 |
// | 3    | folk  | 0.167 |
CALL influence.skim({
  nodeLabels: ['ExAlbum', 'ExListener'], candidates: 'ExAlbum', nodeWeightProperty: 'worth', defaultNodeWeight: 0,
  utility: 'reverseRank', relationshipWeightProperty: 'distance', seedSetSize: 3
})
YIELD rank, node, marginalGain
RETURN rank, node.name AS album, round(marginalGain, 3) AS gain;
