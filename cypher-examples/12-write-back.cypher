// How do I store the ranking on the nodes, for an application to read?

UNWIND [['editor', 1, 5], ['deputy', 1, 4], ['host', 6, 7]] AS row
UNWIND range(row[1], row[2]) AS number
MERGE (a:ExMember {name: row[0]})
MERGE (b:ExMember {name: 'member' + number})
MERGE (a)-[:INVITES]->(b);

// The write is all or nothing, and also takes the properties off members who are seeds no longer.
// | seedCount | influence |
// | 2         | 9         |
CALL influence.skim.write({
  nodeLabels: 'ExMember', propagationProbability: 1, seedSetSize: 2,
  writeProperty: 'inviteRank', gainProperty: 'inviteGain'
})
YIELD seedCount, influence;

// | member | rank | gain |
// | editor | 1    | 6    |
// | host   | 2    | 3    |
MATCH (member:ExMember) WHERE member.inviteRank IS NOT NULL
RETURN member.name AS member, member.inviteRank AS rank, member.inviteGain AS gain ORDER BY rank;
