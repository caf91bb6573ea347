// Which films should a small catalogue hold, if each viewer watches the one in it that they rate highest?

UNWIND [
  ['viewer1', 'thriller', 5], ['viewer2', 'thriller', 4], ['viewer3', 'thriller', 4],
  ['viewer1', 'sequel', 4], ['viewer2', 'sequel', 4], ['viewer3', 'sequel', 3],
  ['viewer3', 'documentary', 2], ['viewer4', 'documentary', 5],
  ['viewer2', 'cartoon', 5], ['viewer5', 'cartoon', 3]
] AS row
MERGE (viewer:ExViewer {name: row[0]})
MERGE (film:ExFilm {name: row[1]})
MERGE (viewer)-[:RATED {stars: row[2]}]->(film);

// Value flows from film to viewer, against RATED, hence REVERSE. We ask for four films and get three:
// the sequel has the second most stars, but pleases nobody more than the thriller does.
// | rank | film        | starsAdded |
// | 1    | thriller    | 13         |
// | 2    | documentary | 5          |
// | 3    | cartoon     | 4          |
CALL influence.skim({
  nodeLabels: ['ExViewer', 'ExFilm'], orientation: 'REVERSE',
  utility: 'explicit', relationshipWeightProperty: 'stars', seedSetSize: 4
})
YIELD rank, node, marginalGain
RETURN rank, node.name AS film, marginalGain AS starsAdded;
