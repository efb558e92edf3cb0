import { existsSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { isModemixError } from '@modemix/core';
import { formatTable, tableFormatOf, writeFileAtomically, writeTable, type OutputTable } from '@modemix/io';
import { InvalidArgumentError, type Command } from 'commander';
import { print } from '../terminal.js';
import { packageVersions } from '../versions.js';

export interface OutputOptions {
  readonly output?: string;
  readonly json?: boolean;
}

export function isPlotPath(path: string | undefined): path is string {
  return extname(path ?? '').toLowerCase() === '.svg';
}

/** For any option that names a file to write: a missing folder is refused before the work, not after it. */
export function parseOutputPath(path: string): string {
  if (existsSync(dirname(path))) return path;
  throw new InvalidArgumentError(`The folder ${dirname(path)} does not exist.`);
}

export function parsePlotPath(path: string): string {
  if (isPlotPath(path)) return parseOutputPath(path);
  throw new InvalidArgumentError('Expected a name ending in .svg.');
}

/** `-o` and `--json`. With `plot`, `-o` also takes an .svg name, for the command to draw (see `isPlotPath`). */
export function addOutputOptions(command: Command, { plot = false } = {}): Command {
  const parse = (path: string) => {
    try {
      if (!(plot && isPlotPath(path))) tableFormatOf(path);
    } catch (error) {
      if (!isModemixError(error)) throw error;
      throw new InvalidArgumentError(`Expected ${error.expected}${plot ? ', .svg' : ''}.`);
    }
    return parseOutputPath(path);
  };
  const formats = `.csv, .txt, .json, .npy, .h5${plot ? ', or .svg for a plot' : ''}`;
  return command
    .option('-o, --output <file>', `write to a file: ${formats}`, parse)
    .option('--json', 'print JSON');
}

/** To the file of `-o`, or else to standard output as CSV or JSON. It adds the versions to the metadata. */
export async function outputTable(table: OutputTable, { output, json }: OutputOptions): Promise<void> {
  if (output === undefined && !json) return print(formatTable(table, 'csv'));
  const recorded = { ...table, metadata: { ...table.metadata, versions: packageVersions() } };
  return output === undefined ? print(formatTable(recorded, 'json')) : writeTable(output, recorded);
}

/**
 * A command's answer: `result` as it stands where JSON is asked for, by `--json` or by `-o FILE.json`, and
 * `table` otherwise.
 */
export async function outputResult(
  result: object,
  table: OutputTable,
  options: OutputOptions,
): Promise<void> {
  const { output, json } = options;
  if (json) await print(`${JSON.stringify(result, null, 2)}\n`);
  if (output !== undefined && tableFormatOf(output) === 'json') {
    const metadata = { ...table.metadata, versions: packageVersions() };
    const recorded = { format: 'modemix-result', version: 1, ...result, metadata };
    await writeFileAtomically(output, `${JSON.stringify(recorded, null, 2)}\n`);
  } else if (output !== undefined || !json) {
    await outputTable(table, { output });
  }
}
