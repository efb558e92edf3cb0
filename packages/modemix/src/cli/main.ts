import { readdirSync } from 'node:fs';
import { BUNDLE_URL, isBundleCurrent } from './bundle-check.js';
import type { CommandDefinition } from './program.js';

/** Each file in commands/ is a command, whose definition is its default export. */
function commandNames(): string[] {
  const files = readdirSync(new URL('commands', import.meta.url));
  return files.flatMap((file) => /^([a-z-]+)\.js$/.exec(file)?.[1] ?? []).sort();
}

/** Runs the command line, and returns its exit status. */
export async function main(args: readonly string[]): Promise<typeof process.exitCode> {
  const [wanted] = args;
  if (wanted === 'waveform' && isBundleCurrent()) {
    const { runProgram, waveform } = (await import(BUNDLE_URL.href)) as typeof import('./bundle-entry.js');
    return runProgram(args, { waveform });
  }
  // Only the command that is asked for is loaded. The overview, and a misspelt name, need them all.
  const names = commandNames();
  const commands: Record<string, CommandDefinition> = {};
  for (const name of names.includes(wanted) ? [wanted] : names) {
    commands[name] = ((await import(`./commands/${name}.js`)) as { default: CommandDefinition }).default;
  }
  const { runProgram } = await import('./program.js');
  return runProgram(args, commands);
}
