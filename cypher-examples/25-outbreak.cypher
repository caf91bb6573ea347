// How large will an outbreak be, how fast will it grow, and who should get the vaccine?

// Each row is a meeting and its day in March. Ann falls ill on the 1st.
UNWIND [['Ann', 'Bo', 1], ['Ann', 'Cy', 2], ['Ann', 'Di', 3], ['Ann', 'Ed', 9], ['Cy', 'Bo', 4], ['Bo', 'Flo', 5],
        ['Di', 'Hal', 4], ['Hal', 'Ida', 5], ['Hal', 'Jo', 6], ['Cy', 'Kit', 3]] AS row
MERGE (a:ExPupil {name: row[0]})
MERGE (b:ExPupil {name: row[1]})
MERGE (a)-[:MET {day: date({year: 2026, month: 3, day: row[2]})}]->(b);

// How large? People pass it on for two days, so Ann is over it before meeting Ed. If Bo could catch it again from Cy,
// Flo would fall ill too. Here every meeting passes it on; with a chance below 1, the figures are means.
// | immunity | ill  |
// | false    | 9.0  |
// | true     | 8.0  |
MATCH (first:ExPupil {name: 'Ann'})
UNWIND [false, true] AS immunity
CALL influence.evaluate([first], {
  nodeLabels: 'ExPupil', orientation: 'UNDIRECTED', propagationProbability: 1,
  timeProperty: 'day', startTime: date('2026-03-01'), maxDelay: duration('P2D'), immunity: immunity
})
YIELD influence
RETURN immunity, influence AS ill;

// How fast?
// | day        | ill |
// | 2026-03-01 | 2.0 |
// | 2026-03-02 | 3.0 |
// | 2026-03-03 | 5.0 |
// | 2026-03-04 | 6.0 |
// | 2026-03-05 | 7.0 |
// | 2026-03-06 | 8.0 |
MATCH (first:ExPupil {name: 'Ann'})
CALL influence.curve([first], {
  nodeLabels: 'ExPupil', orientation: 'UNDIRECTED', propagationProbability: 1,
  timeProperty: 'day', startTime: date('2026-03-01'), maxDelay: duration('P2D'), immunity: true
})
YIELD at, influence
RETURN at AS day, influence AS ill;

// Whom to vaccinate, with one dose? Without `sources`, the plan would be for an outbreak that may start with anyone.
// | vaccinate | ill |
// | Di        | 4.0 |
MATCH (first:ExPupil {name: 'Ann'})
CALL influence.block({
  nodeLabels: 'ExPupil', orientation: 'UNDIRECTED', propagationProbability: 1,
  timeProperty: 'day', startTime: date('2026-03-01'), maxDelay: duration('P2D'), immunity: true,
  sources: first, budget: 1
})
YIELD node, influence
RETURN node.name AS vaccinate, influence AS ill;

// How many doses hold it to so many cases, Ann's included?
// | limit | doses |
// | 8     | 0.0   |
// | 4     | 1.0   |
// | 2     | 2.0   |
// | 1     | 3.0   |
MATCH (first:ExPupil {name: 'Ann'})
UNWIND [8, 4, 2, 1] AS limit
CALL influence.block.stats({
  nodeLabels: 'ExPupil', orientation: 'UNDIRECTED', propagationProbability: 1,
  timeProperty: 'day', startTime: date('2026-03-01'), maxDelay: duration('P2D'), immunity: true,
  sources: first, maxInfluence: limit
})
YIELD totalCost
RETURN limit, totalCost AS doses;
