// My edges are in a CSV file. How do I get seeds from it?
// First copy 10-load-csv.csv into the server's import folder. The demo's server finds it where it is.

// On a large file, this constraint's index is what keeps MERGE fast.
CREATE CONSTRAINT ex_contact_name IF NOT EXISTS FOR (contact:ExContact) REQUIRE contact.name IS UNIQUE;

// LOAD CSV gives strings, and a probability must be a number: hence toFloat.
LOAD CSV WITH HEADERS FROM 'file:///10-load-csv.csv' AS row
MERGE (a:ExContact {name: row.source})
MERGE (b:ExContact {name: row.target})
MERGE (a)-[mail:MAILS]->(b)
SET mail.chance = toFloat(row.chance);

// c1 reaches c2 and c3 with chance 0.9 each, and c4 through c3 with 0.9 * 0.5.
// | rank | contact | gain  |
// | 1    | c1      | ~3.25 |
// | 2    | c5      | ~1.8  |
CALL influence.skim({
  nodeLabels: 'ExContact', probabilityProperty: 'chance', seedSetSize: 2, monteCarloSimulations: 10000
})
YIELD rank, node, marginalGain
RETURN rank, node.name AS contact, round(marginalGain, 2) AS gain;
