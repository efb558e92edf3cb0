import { execSync } from 'node:child_process';
import { join } from 'node:path';
import { formatFiles, generateFiles, readJson } from '@nx/devkit';
import { massPolynomial, prefactorSource } from './leading-order.js';

function parseLabel(label) {
  const [l, m] = /^\d\d$/.test(label) ? [...String(label)].map(Number) : [];
  if (l >= 2 && m >= 1 && m <= l) return { l, m };
  throw new Error(
    `"${label}" is not a mode; expected two digits ℓm with 2 ≤ ℓ ≤ 9 and 1 ≤ m ≤ ℓ, such as 31.`,
  );
}

/** The modes with the same m and a lower ℓ, which mix into this one at ringdown. */
function lowerLabels({ l, m }) {
  const lowest = Math.max(2, m);
  return Array.from({ length: l - lowest }, (_, k) => `${lowest + k}${m}`);
}

export default async function modeGenerator(tree, { label }) {
  const mode = parseLabel(label);
  const directory = `packages/mode-${label}`;
  // Not the folder: switching branches leaves one behind, with only ignored files in it.
  const taken = ['package.json', 'src', 'README.md'].find((name) => tree.exists(`${directory}/${name}`));
  if (taken) throw new Error(`Mode ${label} already has ${directory}/${taken}; edit or remove that package.`);

  generateFiles(tree, join(import.meta.dirname, 'template'), directory, {
    ...mode,
    label,
    node: readJson(tree, 'package.json').engines.node,
    prefactor: prefactorSource(mode),
    massPolynomial: massPolynomial(mode),
    lowerLabels: lowerLabels(mode),
  });
  await formatFiles(tree);
  // nx would install with npm, which is only its script runner here.
  return () => execSync('npx pnpm install --no-frozen-lockfile', { cwd: tree.root, stdio: 'inherit' });
}
