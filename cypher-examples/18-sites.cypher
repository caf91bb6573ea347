// Where do clinics go: for the shortest trips, for 90% of the people, or two to a region?

// Seven villages along one road, 10 km apart.
UNWIND [['a', 'west', 10], ['b', 'west', 30], ['c', 'west', 20], ['d', 'west', 25], ['e', 'east', 8], ['f', 'east', 4], ['g', 'east', 3]] AS row
MERGE (village:ExVillage {name: row[0]}) SET village.region = row[1], village.people = row[2]
WITH collect(village) AS road
UNWIND range(0, 5) AS i
WITH road[i] AS here, road[i + 1] AS next
MERGE (here)-[:ROAD {km: 10}]->(next);

// The least mean distance: linear decay. Nobody is out of reach.
// | site | meanKm | unreached |
// | c    | 11.5   | 0.0       |
WITH {
  nodeLabels: 'ExVillage', orientation: 'UNDIRECTED', utility: 'distance', relationshipWeightProperty: 'km',
  nodeWeightProperty: 'people', decay: 'linear', seedSetSize: 1
} AS config
CALL influence.skim(config) YIELD node
CALL influence.evaluate([node], config) YIELD meanDistance, unreached
RETURN node.name AS site, round(meanDistance, 1) AS meanKm, unreached;

// The fewest sites that put 90% of the people within 10 km. Greedy starts with c, which serves 75%;
// refining finds the pair that serves the most.
// | site | share |
// | b    | 0.6   |
// | e    | 0.97  |
CALL influence.skim({
  nodeLabels: 'ExVillage', orientation: 'UNDIRECTED', utility: 'distance', relationshipWeightProperty: 'km',
  nodeWeightProperty: 'people', horizon: 10, targetShare: 0.9, refine: true
})
YIELD node, share
RETURN node.name AS site, round(share, 2) AS share;

// At most two for each region, when a clinic serves only its own village. Without the quota, three are in the west.
// | site | region |
// | b    | west   |
// | d    | west   |
// | e    | east   |
// | f    | east   |
CALL influence.skim({
  nodeLabels: 'ExVillage', propagationProbability: 0, nodeWeightProperty: 'people',
  groupProperty: 'region', maxPerGroup: 2
})
YIELD node
RETURN node.name AS site, node.region AS region;
