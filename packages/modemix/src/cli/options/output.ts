import { existsSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { isModemixError } from '@modemix/core';
import { formatTable, tableFormatOf, writeFileAtomically, writeTable, type OutputTable } from '@modemix/io';
import type { Figure } from '@modemix/plot';
import { InvalidArgumentError, type Command } from 'commander';
import { writePlot } from '../plot-file.js';
import { print } from '../terminal.js';
import { packageVersions } from '../versions.js';

export interface OutputOptions {
  readonly output?: string;
  readonly json?: boolean;
}

export function isPlotPath(path: string | undefined): path is `${string}.svg` {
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

/** To the file of `-o`, as JSON on standard output with `--json`, or else as CSV there. It records the versions. */
export async function outputTable(table: OutputTable, { output, json }: OutputOptions): Promise<void> {
  if (output === undefined && !json) return print(formatTable(table, 'csv'));
  const recorded = { ...table, metadata: { ...table.metadata, versions: packageVersions() } };
  if (output !== undefined) await writeTable(output, recorded);
  if (json) await print(formatTable(recorded, 'json'));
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

/** `table` as `outputTable` writes it, and the figure where `--plot` or `-o` names an .svg file. */
export async function outputTableAndPlot(
  table: OutputTable,
  draw: () => Figure,
  { output, json, plot }: OutputOptions & { readonly plot?: string },
): Promise<void> {
  for (const path of [plot, output].filter(isPlotPath)) await writePlot(path, draw());
  if (!isPlotPath(output)) await outputTable(table, { output, json });
  else if (json) await outputTable(table, { json });
}
