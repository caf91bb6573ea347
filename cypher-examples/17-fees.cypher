// Which influencers should we hire for 1,000?

UNWIND [['celebrity', 1000, 1, 10], ['baker', 400, 11, 16], ['runner', 500, 17, 22]] AS row
MERGE (creator:ExCreator {name: row[0]}) SET creator.fee = row[1]
FOREACH (number IN range(row[2], row[3]) | MERGE (fan:ExFan {number: number}) MERGE (fan)-[:FOLLOWS]->(creator));

// The celebrity reaches 10 for all the money. The two others reach 12 for less.
// | name   | fans | cost  | totalCost |
// | baker  | 6.0  | 400.0 | 400.0     |
// | runner | 6.0  | 500.0 | 900.0     |
CALL influence.skim({
  nodeLabels: ['ExCreator', 'ExFan'], orientation: 'REVERSE', propagationProbability: 1,
  candidates: 'ExCreator', targets: 'ExFan', costProperty: 'fee', budget: 1000
})
YIELD node, marginalGain, cost, totalCost
RETURN node.name AS name, marginalGain AS fans, cost, totalCost;
