import type { ModeIndices, Simulation, SimulationMode } from '@modemix/core';

/** What a file says about its binary. `referenceTime` is on the file's own clock. */
export type Metadata = Partial<Omit<Simulation, 'modes'>>;

/** A simulation in its file's conventions. A mode has m < 0 only where the file lacks its twin. */
export interface RawSimulation extends Metadata {
  readonly modes: readonly SimulationMode[];
}

/** A mode's label has one digit for ℓ. */
export const MAX_L = 9;

export type NamedMode = ModeIndices & { readonly name: string };

/** The names that `pattern` reads as (ℓ, m), one for each ℓ and |m| > 0, with m > 0 where there is a choice. */
export function selectModes(names: readonly string[], pattern: RegExp): NamedMode[] {
  const found = names.flatMap((name) => {
    const match = pattern.exec(name);
    return match ? [{ name, l: Number(match[1]), m: Number(match[2]) }] : [];
  });
  return found
    .filter(({ l, m }) => l >= 2 && l <= MAX_L && m !== 0 && Math.abs(m) <= l)
    .filter(({ l, m }) => m > 0 || !found.some((twin) => twin.l === l && twin.m === -m));
}

/** The larger magnitude among the spin vectors that are given. */
export function largestSpin(vectors: readonly (readonly (number | undefined)[])[]): number | undefined {
  const known = vectors.filter((vector) => vector.some((component) => component !== undefined));
  const magnitudes = known.map((vector) => Math.hypot(...vector.map((component) => component ?? 0)));
  return known.length > 0 ? Math.max(...magnitudes) : undefined;
}
