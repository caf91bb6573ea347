// Who is influential lately, by mail and by followers, ranked afresh every night? The job needs an admin.

UNWIND [['chief', 'clerk', 10, 5], ['chief', 'intern', 3, 5], ['retiree', 'clerk', 40, 900], ['retiree', 'intern', 40, 900]] AS row
MERGE (a:ExColleague {name: row[0]})
MERGE (b:ExColleague {name: row[1]})
FOREACH (number IN range(1, row[2]) | MERGE (a)-[mail:MAILED {number: number}]->(b) SET mail.sent = date() - duration({days: row[3]}))
MERGE (fan:ExColleague {name: 'fan'})
MERGE (author:ExColleague {name: 'author'})
MERGE (fan)-[:FOLLOWS]->(author);

CALL influence.schedule.list() YIELD name WHERE name = 'ex-contacts'
CALL influence.schedule.drop(name) YIELD name AS dropped FINISH;

// Each mail of the last 90 days passes an idea on with chance 0.1, so ten make 0.65 and three make 0.27.
// FOLLOWS runs the other way. The query works out today's date itself, so the job's window moves with it.
// The job clears ranks everywhere, since someone who stops mailing drops out of the graph.
// | name   | reach |
// | chief  | ~1.92 |
// | author | ~1.5  |
WITH {
  relationshipQuery: '
    MATCH (a:ExColleague)-[mail:MAILED]->(b) WHERE mail.sent > date() - $window
    RETURN a AS source, b AS target, 1 - 0.9 ^ count(mail) AS chance
    UNION ALL
    MATCH (a:ExColleague)<-[:FOLLOWS]-(b)
    RETURN a AS source, b AS target, 0.5 AS chance',
  parameters: {window: duration('P90D')}, probabilityProperty: 'chance', seedSetSize: 2
} AS config
CALL influence.schedule.create('ex-contacts', '@daily',
  config{.*, writeProperty: 'contactRank', keepWithin: 0.01, clearEverywhere: true}) YIELD status
CALL influence.skim(config) YIELD node, marginalGain
RETURN node.name AS name, round(marginalGain, 2) AS reach;
