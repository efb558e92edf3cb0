import { invalidValue } from './checks.js';

/** Indices of a mode. Asking for a mode always includes both signs of m, so m > 0. */
export interface ModeIndices {
  readonly l: number;
  readonly m: number;
}

/** The name of a mode everywhere in modemix, such as "32". */
export function modeLabel({ l, m }: ModeIndices): string {
  return `${l}${Math.abs(m)}`;
}

const ONE_MODE = /\s*(?:[([]\s*(\d)\s*,\s*[-+]?(\d)\s*[)\]]|(\d)[-+]?(\d))\s*(?:[,;]|(?<=\s)|$)/y;

/** Distinct labels from text such as "22,33", "2-2" or "(2,2) (3,-3)", in the order given. */
export function parseModeLabels(modes: string | readonly (string | number)[]): string[] {
  const text = Array.isArray(modes) ? modes.join(',') : String(modes);
  const labels = new Set<string>();
  ONE_MODE.lastIndex = 0;
  do {
    const match = ONE_MODE.exec(text);
    if (!match) throw invalidValue('modes', text, 'a list of modes such as 22,33 or (2,2),(3,3)');
    labels.add(match.slice(1).join(''));
  } while (ONE_MODE.lastIndex < text.length);
  return [...labels];
}
