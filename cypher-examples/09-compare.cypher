// Do these seeds beat the most followed accounts, or the top of PageRank? The last step needs GDS.

UNWIND [['star', 1, 10], ['rival', 1, 7], ['local', 11, 13]] AS row
UNWIND range(row[1], row[2]) AS number
MERGE (account:ExAccount {name: row[0]})
MERGE (fan:ExAccount {name: 'fan' + number})
MERGE (fan)-[:FOLLOWS]->(account);

// influence.evaluate scores any list of nodes, on simulations that selection never saw.
// The rival shares the star's fans and adds only 2.12 to the star's 9. The local account adds 3.4.
// | method | names         | reach  |
// | skim   | [star, local] | ~12.4  |
// | degree | [star, rival] | ~11.12 |
WITH {nodeLabels: 'ExAccount', orientation: 'REVERSE', propagationProbability: 0.8,
      seedSetSize: 2} AS config
CALL (config) {
  CALL influence.skim(config) YIELD node
  RETURN 'skim' AS method, collect(node) AS seeds
  UNION ALL
  MATCH (node:ExAccount)
  WITH node ORDER BY COUNT { (node)<-[:FOLLOWS]-() } DESC LIMIT 2
  RETURN 'degree' AS method, collect(node) AS seeds
}
CALL influence.evaluate(seeds, config{.*, monteCarloSimulations: 10000}) YIELD influence
RETURN method, [seed IN seeds | seed.name] AS names, round(influence, 2) AS reach;

CALL gds.graph.drop('ex-accounts', false) YIELD graphName FINISH;

CALL gds.graph.project('ex-accounts', 'ExAccount', 'FOLLOWS') YIELD graphName FINISH;

// PageRank also scores each account alone, and makes the same mistake.
// | names         | reach  |
// | [star, rival] | ~11.12 |
CALL gds.pageRank.stream('ex-accounts') YIELD nodeId, score
WITH gds.util.asNode(nodeId) AS node ORDER BY score DESC LIMIT 2
WITH collect(node) AS seeds
CALL influence.evaluate(seeds, {
  nodeLabels: 'ExAccount', orientation: 'REVERSE', propagationProbability: 0.8, monteCarloSimulations: 10000
}) YIELD influence
RETURN [seed IN seeds | seed.name] AS names, round(influence, 2) AS reach;
