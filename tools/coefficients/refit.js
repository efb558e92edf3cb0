// Rewrites the shipped coefficients: all of them, or the recipes named as arguments.
import { recipes, runRecipe, shippedPath } from './recipes.js';

const known = recipes.map((it) => it.name);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = wanted.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`Unknown recipe "${unknown}"; expected one of ${known.join(', ')}.`);
  process.exit(2);
}
for (const recipe of recipes.filter((it) => wanted.includes(it.name))) {
  runRecipe(recipe, shippedPath(recipe, '{mode}'));
}
