import { readdirSync } from 'node:fs';
import { isModemixError, type ModemixError } from '@modemix/core';
import { Command, CommanderError } from 'commander';
import { exitQuietlyOnClosedPipe } from './terminal.js';
import { modemixVersion } from './versions.js';

const BAD_INPUT = 2;

/** A file in commands/ exports by default a function that gives the command its options and its action. */
interface CommandModule {
  readonly default: (command: Command) => unknown;
}

function commandNames(): string[] {
  const files = readdirSync(new URL('commands', import.meta.url));
  return files.flatMap((file) => /^([a-z-]+)\.js$/.exec(file)?.[1] ?? []).sort();
}

/** Only the command that is asked for is loaded. The overview, and a misspelt name, need them all. */
async function createProgram(wanted: string | undefined): Promise<Command> {
  const program = new Command('modemix')
    .description('Gravitational waveforms of nonspinning black-hole binaries, from interchangeable modes.')
    .version(modemixVersion())
    .exitOverride();
  const names = commandNames();
  for (const name of wanted !== undefined && names.includes(wanted) ? [wanted] : names) {
    const module = (await import(`./commands/${name}.js`)) as CommandModule;
    module.default(program.command(name));
  }
  return program;
}

/** The library says fMin where the user typed --f-min. Names inside quotes or paths are left alone. */
function withFlags({ message, parameter }: ModemixError, { commands }: Command): string {
  const options = commands.flatMap((command) => command.options);
  const flags = new Map(options.map((option) => [option.attributeName(), option.long]));
  return message
    .replace('extrapolate: true', '--extrapolate')
    .replace(/(?<=^|[ (])[a-z][a-zA-Z\d]*(?=[,;.)]?(?: |$))/g, (word, offset: number) => {
      const isName = /[A-Z\d]/.test(word) || (offset === 0 && word === parameter);
      return (isName ? flags.get(word) : undefined) ?? word;
    });
}

/** Runs the command line, and returns its exit status. Any exception that escapes is a bug. */
export async function main(args: readonly string[]): Promise<number | string | undefined> {
  exitQuietlyOnClosedPipe();
  const program = await createProgram(args[0]);
  try {
    await program.parseAsync(args, { from: 'user' });
    return process.exitCode;
  } catch (error) {
    // Commander has already printed its message, or the help.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
    if (!isModemixError(error)) throw error;
    process.stderr.write(`error: ${withFlags(error, program)} [${error.code}]\n`);
    return BAD_INPUT;
  }
}
