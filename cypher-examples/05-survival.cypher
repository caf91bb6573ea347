// Which two stations should get an uplink, to keep the most stations fed for the longest in a day-long power cut?

UNWIND [
  ['ridge', 'barn', 20], ['barn', 'well', 12], ['ridge', 'gate', 6], ['mast', 'gate', 18], ['mast', 'pond', 10]
] AS row
MERGE (a:ExStation {name: row[0]})
MERGE (b:ExStation {name: row[1]})
MERGE (a)-[:FEEDS {batteryHours: row[2]}]->(b);

// A route lasts as long as its weakest link. The ridge gives itself 24 hours, the barn 20, the well 12 and the gate 6.
// The mast adds its own 24, 10 for the pond, and 12 more for the gate.
// | rank | station | hoursGained |
// | 1    | ridge   | 62          |
// | 2    | mast    | 46          |
CALL influence.skim({
  nodeLabels: 'ExStation', utility: 'survival', relationshipWeightProperty: 'batteryHours', maxLifetime: 24,
  seedSetSize: 2
})
YIELD rank, node, marginalGain
RETURN rank, node.name AS station, marginalGain AS hoursGained;
