import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

/** A folder that lasts for one test file. The result names a file in it, and writes it if given content. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'modemix-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name: string, content?: string | Uint8Array) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (content !== undefined) writeFileSync(path, content);
    return path;
  };
}

const interpreter = ['/usr/bin/python3', 'python3'].find(
  (command) => spawnSync(command, ['-c', 'import numpy, h5py']).status === 0,
);

export const hasPython = interpreter !== undefined;

/** Runs a script that sees numpy as np, h5py, and `paths`; returns what it passes to `show`. */
export function python(script: string, ...paths: string[]) {
  const prelude = 'import sys, json, h5py, numpy as np\npaths = sys.argv[1:]\n';
  const show = 'def show(value): print(json.dumps(value, default=lambda it: it.tolist()))\n';
  const output = execFileSync(interpreter, ['-c', prelude + show + script, ...paths], { encoding: 'utf8' });
  return output ? JSON.parse(output) : undefined;
}
