import { warn } from '../terminal.js';

const BAR_WIDTH = 20;
const REDRAW_SECONDS = 0.2;
/** A log gets a line this often at first, and less often as the run goes on. */
const LOG_SECONDS = 5;
/** The output has every bad row's reason, so the terminal need not. */
const MAX_LISTED = 20;

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  const pad = (value: number) => String(Math.floor(value) % 60).padStart(2, '0');
  return `${Math.floor(whole / 3600)}:${pad(whole / 60)}:${pad(whole)}`;
}

/** A progress bar on standard error, and the warnings that interrupt it. */
export class Progress {
  private readonly started = performance.now();
  private readonly warned = new Set<string>();
  private readonly resumed: number;
  private shownAt = 0;
  private listed = 0;

  constructor(
    private readonly total: number | undefined,
    public rows = 0,
    public failed = 0,
  ) {
    this.resumed = rows;
  }

  advance(rows: number, failed: number): void {
    this.rows += rows;
    this.failed += failed;
    const { isTTY, columns } = process.stderr;
    const interval = isTTY ? REDRAW_SECONDS : Math.max(LOG_SECONDS, this.shownAt / 10);
    if (this.seconds < this.shownAt + interval) return;
    this.shownAt = this.seconds;
    this.clear();
    // A line that wraps could not be redrawn.
    process.stderr.write(isTTY ? this.line().slice(0, (columns || 80) - 1) : `${this.line()}\n`);
  }

  warnOnce(message: string): void {
    if (this.warned.has(message) || this.warned.size > 10 * MAX_LISTED) return;
    this.warned.add(message);
    this.clear();
    warn(message);
  }

  badRow(message: string): void {
    this.warnOnce(this.listed++ < MAX_LISTED ? message : 'Further bad rows are reported only in the output.');
  }

  finish(): void {
    this.clear();
    process.stderr.write(`${this.line()}\n`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }

  private get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  private line(): string {
    const { rows, failed, total, seconds } = this;
    const rate = (rows - this.resumed) / seconds;
    const details = `${failed} bad, ${rate.toFixed(rate < 10 ? 1 : 0)} rows/s`;
    if (total === undefined) return `${rows} rows, ${details}`;
    const fraction = total === 0 ? 1 : rows / total;
    const bar = '#'.repeat(Math.floor(BAR_WIDTH * fraction)).padEnd(BAR_WIDTH, '-');
    const time = rows < total ? `${clock((total - rows) / rate)} left` : `in ${clock(seconds)}`;
    return `[${bar}] ${Math.floor(100 * fraction)}% ${rows}/${total} rows, ${details}, ${time}`;
  }
}
