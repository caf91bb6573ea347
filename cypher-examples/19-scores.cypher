// How far does each account reach on its own, and does PageRank agree? The comparison needs GDS.

UNWIND [['star', 'fan1'], ['star', 'fan2'], ['star', 'fan3'], ['muse', 'star'], ['local', 'fan4'], ['local', 'fan5']] AS row
MERGE (idol:ExProfile {name: row[0]})
MERGE (fan:ExProfile {name: row[1]})
MERGE (fan)-[:FOLLOWS]->(idol);

CALL gds.graph.drop('ex-profiles', false) YIELD graphName FINISH;

CALL gds.graph.project('ex-profiles', 'ExProfile', 'FOLLOWS') YIELD graphName FINISH;

// A score is a number of people. PageRank puts the muse first, but at a chance of 0.3 little gets through
// the one follower: 1 + 0.3 x 1.9.
// | name  | reach | pageRank |
// | star  | ~1.9  | ~0.533   |
// | local | ~1.6  | ~0.405   |
// | muse  | ~1.57 | ~0.603   |
CALL gds.pageRank.stream('ex-profiles') YIELD nodeId, score
WITH collect({node: gds.util.asNode(nodeId), score: score}) AS pageRanks
CALL influence.scores({
  nodeLabels: 'ExProfile', orientation: 'REVERSE', propagationProbability: 0.3, monteCarloSimulations: 100000
})
YIELD node, influence
RETURN node.name AS name, round(influence, 2) AS reach,
       [entry IN pageRanks WHERE entry.node = node | round(entry.score, 3)][0] AS pageRank
LIMIT 3;
