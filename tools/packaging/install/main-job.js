import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { shell, writeFiles } from '../shell.js';
import { root } from '../workspace.js';

const BINARY = '--mass1 36 --mass2 9 --distance 400 --inclination 1 --phase 0.9';
const INSTALLED = 'node_modules/.bin/modemix';

/** The same words must give the same output, installed and in the checkout. */
const SAME_AS_CHECKOUT = [
  '--help',
  `snr ${BINARY} --json`,
  `waveform ${BINARY} --frequencies 20,100,400`,
  'modes --mass-ratio 4 --preset extended --plugin @modemix/mode-42',
  'match h.h5 h.csv --json',
];

const TYPED_PROGRAM = `
import { createModel, type Source } from 'modemix';

const source: Source = { mass1: 36, mass2: 9, distance: 400, inclination: 1, phase: 0.9 };
const strain: Float64Array = createModel().frequencyDomain(source, { frequencies: [100] }).plus.re;
// @ts-expect-error: this would pass if the types of the packages behind modemix were lost.
export const misuse = () => createModel().frequencyDomain(source, { frequencies: 100 });
console.log(strain[0]);
`;

async function checkCommands(folder, env) {
  await shell(folder, `${INSTALLED} waveform ${BINARY} -o h.csv --plot h.svg`, { env });
  await shell(folder, `${INSTALLED} waveform ${BINARY} -o h.h5`, { env });
  assert.match(readFileSync(join(folder, 'h.svg'), 'utf8'), /<svg.*<path/s);
  const bin = join(root, 'packages/modemix/bin/modemix.js');
  for (const words of SAME_AS_CHECKOUT) {
    const installed = await shell(folder, `${INSTALLED} ${words}`, { env });
    assert.notEqual(installed.stdout, '');
    assert.deepEqual(installed, await shell(folder, `node "$1" ${words}`, { words: [bin] }));
  }
}

async function checkTypes(folder, env) {
  writeFiles(folder, { 'typed.ts': TYPED_PROGRAM });
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  const script = 'node "$1" --strict --module nodenext typed.ts; node typed.js';
  const { stdout } = await shell(folder, script, { words: [tsc], env });
  const table = await shell(folder, `${INSTALLED} waveform ${BINARY} --frequencies 100`, { env });
  assert.equal(Number(stdout), Number(table.stdout.split('\n')[1].split(',')[1]));
}

async function checkExplorer(folder, env) {
  const words = ['explore', '--port', '0', '--plugin', '@modemix/mode-42'];
  const server = spawn(join(folder, INSTALLED), words, { cwd: folder, env });
  try {
    let complaint = '';
    server.stderr.on('data', (chunk) => (complaint += chunk));
    const [address] = await Promise.race([
      once(createInterface(server.stdout), 'line'),
      once(server, 'close').then(() => assert.fail(`modemix explore stopped: ${complaint}`)),
    ]);
    const script = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text())[1];
    for (const path of [script, 'plugins.json']) assert.ok((await fetch(new URL(path, address))).ok, path);
  } finally {
    server.kill();
  }
}

/** The main job, and each part that is loaded on demand, in a project where modemix is installed. */
export async function checkInstalled(folder, env) {
  await checkCommands(folder, env);
  await checkTypes(folder, env);
  await checkExplorer(folder, env);
}
