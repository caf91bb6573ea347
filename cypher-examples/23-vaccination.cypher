// There is vaccine for one person. Who gets it?

// Two classes, in each of which all meet all, and a bus driver who meets one pupil of each.
UNWIND [['Ann', 'Bo', 'Cy', 'Di'], ['Ed', 'Flo', 'Gus', 'Hal'], ['Ann', 'driver'], ['Ed', 'driver']] AS group
UNWIND group AS first UNWIND group AS second WITH first, second WHERE first < second
MERGE (a:ExResident {name: first})
MERGE (b:ExResident {name: second})
MERGE (a)-[:MEETS]->(b);

// Anyone may be the first to fall ill, and every contact passes it on. The driver has the fewest contacts, but joins the classes.
// Then 8 of 9 possible outbreaks reach 4 people, and one never starts.
// | vaccinate | prevented | ill  |
// | driver    | 5.44      | 3.56 |
CALL influence.block({nodeLabels: 'ExResident', orientation: 'UNDIRECTED', propagationProbability: 1, budget: 1})
YIELD node, prevented, influence
RETURN node.name AS vaccinate, round(prevented, 2) AS prevented, round(influence, 2) AS ill;

// `blocked` scores any other plan. Ann has as many contacts as anyone, and does less: 3 outbreaks reach 3, and 5 reach 5.
// | ill  |
// | 3.78 |
MATCH (ann:ExResident {name: 'Ann'})
CALL influence.block.stats({nodeLabels: 'ExResident', orientation: 'UNDIRECTED', propagationProbability: 1, blocked: ann, budget: 0})
YIELD influence
RETURN round(influence, 2) AS ill;

// If the driver is known to be ill, protect those whom it would reach first, here at an even chance for each contact.
// | vaccinate |
// | Ann       |
// | Ed        |
MATCH (driver:ExResident {name: 'driver'})
CALL influence.block({nodeLabels: 'ExResident', orientation: 'UNDIRECTED', propagationProbability: 0.5, sources: driver, budget: 2})
YIELD node
RETURN node.name AS vaccinate ORDER BY vaccinate;
