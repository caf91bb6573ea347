// By which routes does an infection spread, and how soon?

UNWIND [['Ann', 'Bo', 1], ['Bo', 'Cy', 2], ['Bo', 'Di', 3], ['Ann', 'Di', 6], ['Di', 'Ed', 5], ['Cy', 'Flo', 9]] AS row
MERGE (a:ExGuest {name: row[0]})
MERGE (b:ExGuest {name: row[1]})
MERGE (a)-[:MET {day: row[2]}]->(b);

// Whoever is exposed passes it on for three days, so Cy is over it before meeting Flo.
// | day | infected |
// | 1   | 2.0      |
// | 3   | 4.0      |
// | 9   | 5.0      |
MATCH (first:ExGuest {name: 'Ann'})
CALL influence.curve([first], {
  nodeLabels: 'ExGuest', orientation: 'UNDIRECTED', propagationProbability: 1,
  timeProperty: 'day', startTime: 1, maxDelay: 3, at: [1, 3, 9]
})
YIELD at, influence
RETURN at AS day, influence AS infected;

// Browser draws the meetings that passed it on. Di caught it from Bo, before meeting Ann. To hide that later meeting,
// untick "Connect result nodes" in Browser's settings.
// | via                      | meeting         | node                    |
// | (:ExGuest {name: "Ann"}) | [:MET {day: 1}] | (:ExGuest {name: "Bo"}) |
// | (:ExGuest {name: "Bo"})  | [:MET {day: 2}] | (:ExGuest {name: "Cy"}) |
// | (:ExGuest {name: "Bo"})  | [:MET {day: 3}] | (:ExGuest {name: "Di"}) |
// | (:ExGuest {name: "Di"})  | [:MET {day: 5}] | (:ExGuest {name: "Ed"}) |
MATCH (first:ExGuest {name: 'Ann'})
CALL influence.trace([first], {
  nodeLabels: 'ExGuest', orientation: 'UNDIRECTED', propagationProbability: 1, timeProperty: 'day', startTime: 1, maxDelay: 3
})
YIELD node, via, arrival
MATCH (via)-[meeting:MET {day: arrival}]-(node)
RETURN via, meeting, node ORDER BY arrival;
