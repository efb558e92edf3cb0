import type { Command } from 'commander';
import { addBatchOptions } from '../batch/options.js';
import { runBatch } from '../batch/run.js';
import { parseShard } from '../batch/shard.js';
import { parseOutputPath } from '../options/output.js';

export default function define(command: Command): void {
  command.description('compute SNRs, mismatches or waveforms for a table of binaries');
  addBatchOptions(command, 'one for each core')
    .option(
      '-o, --output <file>',
      'write to .csv or .jsonl, or waveforms to .h5; the run can then resume',
      parseOutputPath,
    )
    .option('--json', 'print JSON Lines')
    .option(
      '--shard <i/N>',
      'compute only part i of N, counted from 1, for "modemix merge" to join',
      parseShard,
    )
    .option('--restart', 'discard the checkpoint of an earlier run')
    .action(runBatch);
}
