import { isModemixError, type ModemixError } from '@modemix/core';
import { Command, CommanderError } from 'commander';
import { exitQuietlyOnClosedPipe } from './terminal.js';
import { modemixVersion } from './versions.js';

const BAD_INPUT = 2;

/** Gives a command its description, its options and its action. */
export type CommandDefinition = (command: Command) => unknown;

/** The library says fMin where the user typed --f-min. A message that gives both keeps one. Quotes and paths are left alone. */
function withFlags({ message, parameter }: ModemixError, { commands }: Command): string {
  const options = commands.flatMap((command) => command.options);
  const flags = new Map(options.map((option) => [option.attributeName(), option.long]));
  return message
    .replace('Set extrapolate', 'Add --extrapolate')
    .replace(/(?<=^|[ (])[a-z][a-zA-Z\d]*(?=[,;.)]?(?: |$))/g, (word, offset: number) => {
      const isName = /[A-Z\d]/.test(word) || (offset === 0 && word === parameter);
      return (isName ? flags.get(word) : undefined) ?? word;
    })
    .replace(/(--[a-z-]+) \(\1\)/g, '$1');
}

/** Returns the exit status. Any exception that escapes is a bug. */
export async function runProgram(
  args: readonly string[],
  commands: Readonly<Record<string, CommandDefinition>>,
): Promise<typeof process.exitCode> {
  exitQuietlyOnClosedPipe();
  const program = new Command('modemix')
    .description('Gravitational waveforms of nonspinning black-hole binaries, from interchangeable modes.')
    .version(modemixVersion())
    .exitOverride();
  for (const [name, define] of Object.entries(commands)) define(program.command(name));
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
