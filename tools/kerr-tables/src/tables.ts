import type { Complex } from '@modemix/core';
import { complex } from '@modemix/core/math';
import { fundamentalModes } from './solver.js';

const MAX_L = 5;
const MAX_SPIN = 0.95;
const NODES = 32;
const DECIMALS = 10;
/** What the terms dropped from a series may add up to. */
const TRUNCATION = 2e-9;

/** The variable is linear in ln(1 − a), which moves the branch point at a = 1 to infinity. */
const spinAt = (x: number) => 1 - (1 - MAX_SPIN) ** ((x + 1) / 2);
const PREAMBLE = `// Written by \`npx nx run @modemix/kerr-tables:generate\`. Do not edit.

export const MAX_L = ${MAX_L};
export const MAX_SPIN = ${MAX_SPIN};

/** The argument of the Chebyshev series, from −1 at zero spin to 1 at MAX_SPIN. */
export const seriesVariable = (spin: number): number => ${2 / Math.log(1 - MAX_SPIN)} * Math.log(1 - spin) - 1;
`;

/** Node j is at x = cos(angle), ascending. */
const nodeAngle = (j: number) => (Math.PI * (NODES - j - 0.5)) / NODES;
const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

function chebyshevCoefficients(values: readonly number[]): number[] {
  const coefficients = values.map((_, k) => {
    const sum = values.reduce((total, value, j) => total + value * Math.cos(k * nodeAngle(j)), 0);
    return (sum * (k === 0 ? 1 : 2)) / NODES;
  });
  let kept = NODES;
  for (let dropped = 0; kept > 0; kept--) {
    dropped += Math.abs(coefficients[kept - 1]);
    if (dropped > TRUNCATION) break;
  }
  if (kept > NODES - 4) throw new Error(`${NODES} nodes do not resolve a series to ${TRUNCATION}.`);
  return coefficients.slice(0, kept).map((it) => Number(it.toFixed(DECIMALS)));
}

function seriesText(values: readonly Complex[]): string {
  const part = (name: keyof Complex) => JSON.stringify(chebyshevCoefficients(values.map((it) => it[name])));
  return `{ re: ${part('re')}, im: ${part('im')} }`;
}

/** The source of each table, unformatted, by its path in the workspace. */
export function tableSources(): Map<string, string> {
  const spins = range(0, NODES - 1).map((j) => spinAt(Math.cos(nodeAngle(j))));
  const coefficients: string[] = [];
  const frequencies = range(2, MAX_L).map((l) =>
    range(1, l).map((m) => {
      const solutions = fundamentalModes({ l, m }, spins);
      for (const spherical of range(Math.max(2, m), MAX_L)) {
        const sign = (-1) ** (l + spherical);
        const mu = solutions.map((it) => complex.scale(complex.conjugate(it.component(spherical)), sign));
        coefficients.push(`${m}${spherical}${l}: ${seriesText(mu)}`);
      }
      return seriesText(solutions.map((it) => it.frequency));
    }),
  );
  return new Map([
    [
      'packages/qnm/src/exact-table.ts',
      `${PREAMBLE}
      /** M_f ω of the fundamental mode ∝ e^(−iωt), by [ℓ − 2][m − 1]. */
      export const FREQUENCIES = [${frequencies.map((row) => `[${row.join()}]`).join()}];`,
    ],
    [
      'packages/mixing/src/exact-table.ts',
      `${PREAMBLE}
      /** μ_mℓℓ′0, by the digits mℓℓ′. */
      export const COEFFICIENTS = {${coefficients.sort().join()}};`,
    ],
  ]);
}
