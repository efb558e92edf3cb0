import type { Command } from 'commander';
import { mergeShards } from '../batch/merge.js';
import { parseOutputPath } from '../options/output.js';

export default function define(command: Command): void {
  command
    .description('join the shards of a batch, or name those that are missing')
    .argument('[shards...]', 'their files (default: OUTPUT.shard-I-of-N)')
    .requiredOption('-o, --output <file>', 'the file to write', parseOutputPath)
    .action(mergeShards);
}
