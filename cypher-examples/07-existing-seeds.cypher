// We already advertise in one newsletter. Which two should we add?

UNWIND [['daily', 1, 8], ['weekly', 2, 9], ['trade', 10, 13]] AS row
UNWIND range(row[1], row[2]) AS number
MERGE (letter:ExNewsletter {name: row[0]})
MERGE (reader:ExReader {name: 'reader' + number, worth: 1})
MERGE (letter)-[:SENT_TO]->(reader);

// The weekly is the bigger, but the daily has all its readers but one. The total includes the daily's eight.
// | rank | newsletter | newReaders | total |
// | 1    | trade      | 4          | 12    |
// | 2    | weekly     | 1          | 13    |
MATCH (booked:ExNewsletter {name: 'daily'})
CALL influence.skim({
  nodeLabels: ['ExNewsletter', 'ExReader'], nodeWeightProperty: 'worth', defaultNodeWeight: 0,
  propagationProbability: 1, candidates: 'ExNewsletter', existingSeeds: [booked], seedSetSize: 2
})
YIELD rank, node, marginalGain, influence
RETURN rank, node.name AS newsletter, marginalGain AS newReaders, influence AS total;
