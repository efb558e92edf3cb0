/** One shard's command, but for `--shard`. */
export interface Submission {
  readonly directory: string;
  /** Where the files go, as an absolute path. */
  readonly folder: string;
  /** The program, and `batch`. */
  readonly command: readonly string[];
  readonly args: readonly string[];
  readonly shards: number;
  readonly workers: number;
}

/**
 * A word that bash takes literally. Control characters are escaped, so that it stays on one line: a scheduler
 * reads the script before the shell does, and knows nothing of quotes.
 */
export function shellWord(text: string): string {
  if (/^[\w@%+=:,./-]+$/.test(text)) return text;
  const escape = (character: string) =>
    [...Buffer.from(character)].map((byte) => `\\x${byte.toString(16).padStart(2, '0')}`).join('');
  return `'${text.replaceAll("'", `'\\''`).replace(/\p{Cc}/gu, (character) => `'$'${escape(character)}''`)}'`;
}

/** `index` is the shell's expression for the shard. */
function body({ directory, command, args, shards }: Submission, index: string): string {
  const words = [...command.map(shellWord), `--shard="${index}/${shards}"`, ...args.map(shellWord)];
  return `set -eu\ncd ${shellWord(directory)}\nexec ${words.join(' ')}\n`;
}

/** Slurm takes % and \ for patterns even in the folder of a log. Only then does the shell open the log instead. */
function slurmLog({ folder }: Submission): string {
  if (!/[%\\]/.test(folder)) return '#SBATCH --output=modemix-%A_%a.log\n#SBATCH --open-mode=append';
  return '#SBATCH --output=/dev/null\nexec &>>"modemix-${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID.log"';
}

/**
 * By file name. A user's text stands only in quoted words of the shell, and never in a scheduler's directive,
 * where there is no way to quote every name.
 */
export function jobFiles(submission: Submission): Record<string, string> {
  const { shards, workers } = submission;
  const megabytes = 512 + 256 * workers;
  return {
    'slurm.sh': `#!/bin/bash
# Submit with: sbatch slurm.sh
# A shard that is submitted again resumes: sbatch --array=2,5 slurm.sh
#SBATCH --job-name=modemix
#SBATCH --array=1-${shards}
#SBATCH --cpus-per-task=${workers}
#SBATCH --mem=${megabytes}M
#SBATCH --requeue
${slurmLog(submission)}
${body(submission, '$SLURM_ARRAY_TASK_ID')}`,

    'htcondor.sh': `#!/bin/bash
# Run by htcondor.sub, which numbers its jobs from 0.
${body(submission, '$(($1 + 1))')}`,

    'htcondor.sub': `# Submit from this folder: condor_submit htcondor.sub
# When it is submitted again, finished shards end at once and the others resume.
# The jobs need a file system that they share with this machine.
universe = vanilla
executable = htcondor.sh
arguments = $(Process)
should_transfer_files = NO
request_cpus = ${workers}
request_memory = ${megabytes}M
request_disk = 16M
output = modemix-$(Cluster)_$(Process).out
error = modemix-$(Cluster)_$(Process).log
log = modemix-$(Cluster).events
queue ${shards}
`,
  };
}
