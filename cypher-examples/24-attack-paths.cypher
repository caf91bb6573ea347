// Two accounts may have been phished. Which permissions do we revoke, so that no path leads to the administrators?

// Each row is a permission: what it would take to do without it, and whether we may revoke it at all.
UNWIND [['intern', 'staff', 9, true], ['temp', 'staff', 9, true], ['staff', 'wiki', 1, true], ['staff', 'helpdesk', 2, true],
        ['helpdesk', 'laptop', 5, true], ['laptop', 'admins', 1, false], ['temp', 'build', 4, true], ['build', 'backup', 3, true],
        ['backup', 'admins', 1, false]] AS row
MERGE (a:ExPrincipal {name: row[0]})
MERGE (b:ExPrincipal {name: row[1]})
MERGE (a)-[:CONTROLS {effort: row[2], revocable: row[3]}]->(b);

// No cheaper set closes every path. Either alone prevents nothing, since the other route is still open.
// No rows would not mean safe: influence.block.stats, with the same config, tells what is still reached, and why.
// | holder | loses    | cost |
// | staff  | helpdesk | 2.0  |
// | build  | backup   | 3.0  |
CALL influence.block({
  nodeLabels: 'ExPrincipal', relationshipTypes: 'CONTROLS', propagationProbability: 1,
  sources: COLLECT { MATCH (n:ExPrincipal) WHERE n.name IN ['intern', 'temp'] RETURN n },
  targets: COLLECT { MATCH (n:ExPrincipal {name: 'admins'}) RETURN n },
  remove: 'links', maxInfluence: 0, costProperty: 'effort', removableProperty: 'revocable'
})
YIELD source, target, cost
RETURN source.name AS holder, target.name AS loses, cost ORDER BY cost;

// Mark them. Nothing is deleted.
CALL influence.block({
  nodeLabels: 'ExPrincipal', relationshipTypes: 'CONTROLS', propagationProbability: 1,
  sources: COLLECT { MATCH (n:ExPrincipal) WHERE n.name IN ['intern', 'temp'] RETURN n },
  targets: COLLECT { MATCH (n:ExPrincipal {name: 'admins'}) RETURN n },
  remove: 'links', maxInfluence: 0, costProperty: 'effort', removableProperty: 'revocable'
})
YIELD source, target
MERGE (source)-[:REVOKE]->(target);

// Browser draws the attack paths, with a REVOKE beside each permission to give up. It adds the permissions itself, as long as
// "Connect result nodes" is ticked in its settings.
// | step                              |
// | (:ExPrincipal {name: "admins"})   |
// | (:ExPrincipal {name: "backup"})   |
// | (:ExPrincipal {name: "build"})    |
// | (:ExPrincipal {name: "helpdesk"}) |
// | (:ExPrincipal {name: "intern"})   |
// | (:ExPrincipal {name: "laptop"})   |
// | (:ExPrincipal {name: "staff"})    |
// | (:ExPrincipal {name: "temp"})     |
MATCH (step:ExPrincipal) WHERE EXISTS { (step)-[:CONTROLS]->*(:ExPrincipal {name: 'admins'}) }
RETURN step ORDER BY step.name;
