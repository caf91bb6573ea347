// How do I keep the ranking fresh every night, with no outside cron? Needs an admin.

UNWIND [['announcements', 1, 4], ['help', 5, 6]] AS row
UNWIND range(row[1], row[2]) AS number
MERGE (a:ExChannel {name: row[0]})
MERGE (b:ExChannel {name: 'channel' + number})
MERGE (a)-[:SYNDICATES]->(b);

// A name can be used once, so drop the job that an earlier run of this script left.
CALL influence.schedule.list() YIELD name WHERE name = 'ex-nightly'
CALL influence.schedule.drop(name) YIELD name AS dropped FINISH;

// The job calls influence.skim.write with this config at 03:00 London time, and outlives restarts.
// With keepWithin, a rank changes only if keeping it would cost more than 1% of the influence.
// | name       | schedule  |
// | ex-nightly | 0 3 * * * |
CALL influence.schedule.create('ex-nightly', '0 3 * * *', {
  nodeLabels: 'ExChannel', propagationProbability: 1, seedSetSize: 2, keepWithin: 0.01, timeZone: 'Europe/London'
})
YIELD name, schedule;

// Start a run now, in the background. In a moment, announcements has influenceRank 1 and help has 2,
// and influence.schedule.list() shows the run's lastResult.
CALL influence.schedule.run('ex-nightly') YIELD name FINISH;
