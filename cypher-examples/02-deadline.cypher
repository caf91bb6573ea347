// Which two offices should hear of a recall first, so that most know within two hours, when each relay takes a random time?

UNWIND [
  ['head office', ['north', 'south', 'east', 'west'], 8],
  ['dispatch', ['warehouse'], 1],
  ['warehouse', ['shop'], 1]
] AS row
UNWIND row[1] AS next
MERGE (a:ExOffice {name: row[0]})
MERGE (b:ExOffice {name: next})
MERGE (a)-[:NOTIFIES {meanHours: row[2]}]->(b);

// From dispatch, the warehouse hears in time with chance 0.86 and the shop with 0.59. Each slow branch has only 0.22.
// | rank | office      | informed |
// | 1    | dispatch    | ~2.46    |
// | 2    | head office | ~1.88    |
CALL influence.skim({
  nodeLabels: 'ExOffice', utility: 'distance', horizon: 2,
  relationshipWeightProperty: 'meanHours', weightDistribution: 'exponential',
  seedSetSize: 2, monteCarloSimulations: 10000
})
YIELD rank, node, marginalGain
RETURN rank, node.name AS office, round(marginalGain, 2) AS informed;
