// Which three customers should get a free sample, given how often each one's referrals have worked?

UNWIND [
  ['blogger', ['reader1', 'reader2', 'reader3'], 0.8],
  ['celebrity', ['fan1', 'fan2', 'fan3', 'fan4', 'fan5', 'fan6'], 0.1],
  ['coach', ['player1', 'player2'], 0.5],
  ['player1', ['parent'], 0.5]
] AS row
UNWIND row[1] AS friend
MERGE (a:ExCustomer {name: row[0]})
MERGE (b:ExCustomer {name: friend})
MERGE (a)-[:REFERS {chance: row[2]}]->(b);

// A seed counts itself, so the blogger brings 1 + 3 * 0.8 buyers. The celebrity knows the most people and comes last.
// | rank | customer  | buyers | total |
// | 1    | blogger   | ~3.4   | ~3.4  |
// | 2    | coach     | ~2.25  | ~5.65 |
// | 3    | celebrity | ~1.6   | ~7.25 |
CALL influence.skim({
  nodeLabels: 'ExCustomer', probabilityProperty: 'chance', seedSetSize: 3, monteCarloSimulations: 10000
})
YIELD rank, node, marginalGain, influence
RETURN rank, node.name AS customer, round(marginalGain, 2) AS buyers, round(influence, 2) AS total;
