import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';

/** What npm, pnpm, nx and vitest tell their children about this checkout. Registry settings pass. */
const OF_THE_CHECKOUT =
  /^(npm_(?!config_(registry|cache|cafile|userconfig|.*proxy)$)|pnpm_|nx_|vitest|node_path$|init_cwd$|force_color$)/i;

/** The environment of a user's terminal. */
export function userEnvironment() {
  const kept = Object.entries(process.env).filter(([name]) => !OF_THE_CHECKOUT.test(name));
  const folders = process.env.PATH.split(':').filter((folder) => !folder.includes('node_modules'));
  return { ...Object.fromEntries(kept), PATH: folders.join(':') };
}

/** Runs bash in `cwd`. Further words are "$1", "$2" and so on. Any status but the expected one throws. */
export async function shell(cwd, script, { words = [], env = userEnvironment(), status = 0 } = {}) {
  const child = spawn('bash', ['-euo', 'pipefail', '-c', script, 'bash', ...words], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const [stdout, stderr, [code]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  if (code === status) return { stdout, stderr };
  throw new Error(`In ${cwd}, this gave status ${code}, not ${status}:\n${script}\n\n${stdout}${stderr}`);
}

export function writeFiles(folder, files) {
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
}
