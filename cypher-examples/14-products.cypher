// Which products, together, reach the most customers?

UNWIND [['Ada', 'tea'], ['Ben', 'tea'], ['Cy', 'tea'], ['Ben', 'scones'], ['Cy', 'scones'], ['Di', 'jam']] AS row
MERGE (customer:ExShopper {name: row[0]})
MERGE (product:ExProduct {name: row[1]})
MERGE (customer)-[:PLACED]->(:ExOrder {number: row[0] + '-' + row[1]})-[:CONTAINS]->(product);

// The query steps over the orders. Only customers count, so a product is worth nothing in itself.
// Scones sell second best, but everyone who buys them buys tea.
// | product | newCustomers | share |
// | tea     | 3.0          | 0.75  |
// | jam     | 1.0          | 1.0   |
CALL influence.skim({
  relationshipQuery: 'MATCH (c:ExShopper)-[:PLACED]->()-[:CONTAINS]->(p:ExProduct) RETURN DISTINCT p AS source, c AS target',
  candidates: 'ExProduct', targets: 'ExShopper', propagationProbability: 1
})
YIELD node, marginalGain, share
RETURN node.name AS product, marginalGain AS newCustomers, share;
