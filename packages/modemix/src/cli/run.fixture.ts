import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

export const BIN = join(import.meta.dirname, '../../bin/modemix.js');

/** Runs the built command line in a folder that lasts for one test file. */
export function commandLine() {
  const folder = mkdtempSync(join(tmpdir(), 'modemix-cli-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return {
    path: (name: string) => join(folder, name),
    /** `words` is split at spaces; `more` is passed as it is. */
    run(words: string, ...more: string[]) {
      const args = [BIN, ...words.split(' ').filter(Boolean), ...more];
      return spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });
    },
  };
}

/** The columns of CSV output, by name. */
export function parseCsv(text: string) {
  const [header, ...rows] = text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return Object.fromEntries(header.map((name, column) => [name, rows.map((row) => Number(row[column]))]));
}
