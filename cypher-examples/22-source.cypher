// Two shops have sold contaminated lettuce. Where did it come from?

// Each row is a delivery: the days of June on which it left and arrived, and the chance that it passes a contamination on.
UNWIND [['hill farm', 'packer', 1, 2, 0.9], ['old farm', 'packer', 1, 1, 0.4], ['late farm', 'packer', 3, 6, 0.9],
        ['packer', 'north shop', 3, 4, 1.0], ['packer', 'south shop', 4, 5, 0.8], ['dairy', 'north shop', 2, 2, 0.6]] AS row
MERGE (a:ExSupplier {name: row[0]})
MERGE (b:ExSupplier {name: row[1]})
MERGE (a)-[:DELIVERED {left: date({year: 2026, month: 6, day: row[2]}), arrived: date({year: 2026, month: 6, day: row[3]}),
                       chance: row[4]}]->(b);

// Look back from each shop on the day that it was found, and keep whoever could have reached both. Lettuce is passed on within three days or not at all.
// The late farm's delivery arrived after both had left, and the dairy supplies only one shop.
// `chance` is that of reaching the less likely shop. To have reached both, it was contaminated by `by`.
// | suspect   | chance | by         |
// | packer    | ~0.80  | 2026-06-03 |
// | hill farm | ~0.72  | 2026-06-01 |
// | old farm  | ~0.32  | 2026-06-01 |
MATCH (shop:ExSupplier) WHERE shop.name IN ['north shop', 'south shop']
CALL influence.trace([shop], {
  nodeLabels: 'ExSupplier', probabilityProperty: 'chance', monteCarloSimulations: 20000,
  timeProperty: 'left', arrivalProperty: 'arrived', maxDelay: duration('P3D'), timeDirection: 'backward',
  startTime: date('2026-06-06')
})
YIELD node, chance, arrival
WITH node, count(shop) AS shops, min(chance) AS chance, min(arrival) AS by WHERE shops = 2
RETURN node.name AS suspect, chance, by ORDER BY chance DESC;
