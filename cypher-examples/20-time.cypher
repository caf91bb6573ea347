// Who could have been infected, and whom should we watch in a chain of payments?

UNWIND [['index', 'nurse', '2026-03-02'], ['nurse', 'visitor', '2026-03-01'], ['nurse', 'porter', '2026-03-03'],
        ['nurse', 'doctor', '2026-03-05']] AS row
MERGE (a:ExWardMember {name: row[0]})
MERGE (b:ExWardMember {name: row[1]})
MERGE (a)-[:MET {day: date(row[2])}]->(b);

// It takes two days to become infectious. The visitor met the nurse before the index case did, and the porter too soon after.
// | name   |
// | doctor |
// | index  |
// | nurse  |
MATCH (first:ExWardMember {name: 'index'})
CALL influence.explain([first], {
  nodeLabels: 'ExWardMember', orientation: 'UNDIRECTED', propagationProbability: 1,
  timeProperty: 'day', minDelay: duration('P2D')
})
YIELD node
RETURN node.name AS name ORDER BY name;

UNWIND [['x', 'mule', 9], ['y', 'mule', 10], ['mule', 'shell', 11], ['mule', 'shop', 8], ['z', 'shop', 12]] AS row
MERGE (a:ExWallet {name: row[0]})
MERGE (b:ExWallet {name: row[1]})
MERGE (a)-[:PAID {at: datetime({year: 2026, month: 3, day: 2, hour: row[2]})}]->(b);

// A watched wallet sees the money of all that paid towards it in time, so influence runs against the payments
// and against the clock. The shop was paid before x and y paid the mule.
// | watch | sourcesSeen |
// | shell | 4.0         |
// | shop  | 2.0         |
CALL influence.skim({
  nodeLabels: 'ExWallet', timeProperty: 'at', timeDirection: 'backward', propagationProbability: 1
})
YIELD node, marginalGain
RETURN node.name AS watch, marginalGain AS sourcesSeen;
