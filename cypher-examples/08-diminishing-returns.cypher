// How many team leads are worth training, if a course pays for itself only when it reaches four people?

UNWIND [['sales', 20], ['support', 10], ['design', 5], ['legal', 3], ['press', 2]] AS row
UNWIND range(2, row[1]) AS number
MERGE (lead:ExEmployee {name: row[0] + ' lead'})
MERGE (member:ExEmployee {name: row[0] + number})
MERGE (lead)-[:TEACHES]->(member);

// One full ranking answers for every budget, since its first k rows are the answer for k seeds. Here, stop at three.
// | rank | lead         | reached | percentSoFar | pays  |
// | 1    | sales lead   | 20      | 50.0         | true  |
// | 2    | support lead | 10      | 75.0         | true  |
// | 3    | design lead  | 5       | 87.5         | true  |
// | 4    | legal lead   | 3       | 95.0         | false |
// | 5    | press lead   | 2       | 100.0        | false |
CALL influence.skim({nodeLabels: 'ExEmployee', propagationProbability: 1, seedSetSize: 'ALL'})
YIELD rank, node, marginalGain, influence
RETURN rank, node.name AS lead, marginalGain AS reached,
  100 * influence / COUNT { (:ExEmployee) } AS percentSoFar, marginalGain >= 4 AS pays;
