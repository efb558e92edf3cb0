import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, test } from 'vitest';
import { tutorialSteps } from './tutorial.js';
import { root } from './workspace.js';

const LINKS = {
  modemix: 'packages/modemix',
  '@modemix/core': 'packages/core',
  '.bin/modemix': 'packages/modemix/bin/modemix.js',
};

describe('the plugin tutorial, outside the repository,', () => {
  const folder = mkdtempSync(join(tmpdir(), 'modemix-tutorial-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  for (const [name, target] of Object.entries(LINKS)) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(root, target), link);
  }
  for (const [name, step] of Object.entries(tutorialSteps(folder))) test(name, step);
});
