// I already have a graph in the GDS catalog. Can I pick seeds from it, and keep the ranks there? Needs GDS.

UNWIND [['gateway', ['login', 'search', 'cart']], ['cart', ['payment']], ['batch', ['payment', 'report']]] AS row
UNWIND row[1] AS callee
MERGE (a:ExService {name: row[0]})
MERGE (b:ExService {name: callee})
MERGE (a)-[:CALLS]->(b);

CALL gds.graph.drop('ex-services', false) YIELD graphName FINISH;

CALL gds.graph.project('ex-services', 'ExService', 'CALLS') YIELD graphName FINISH;

// Tracing the gateway covers five services. The batch job adds itself and the report.
// | rank | service | covered |
// | 1    | gateway | 5       |
// | 2    | batch   | 2       |
CALL influence.skim({graphName: 'ex-services', propagationProbability: 1, seedSetSize: 2})
YIELD rank, node, marginalGain
RETURN rank, node.name AS service, marginalGain AS covered;

// Mutate puts the ranks in the catalog graph, for other GDS algorithms, and leaves the database alone.
// | seedCount | influence |
// | 2         | 7         |
CALL influence.skim.mutate({graphName: 'ex-services', propagationProbability: 1, seedSetSize: 2, mutateProperty: 'rank'})
YIELD seedCount, influence;

// Nodes that are not seeds have rank 0.
// | service | rank |
// | gateway | 1    |
// | batch   | 2    |
CALL gds.graph.nodeProperty.stream('ex-services', 'rank') YIELD nodeId, propertyValue AS rank
WHERE rank > 0
RETURN gds.util.asNode(nodeId).name AS service, rank ORDER BY rank;
