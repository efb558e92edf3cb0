import { InvalidArgumentError } from 'commander';

const DECIMAL = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i;
const MAX_RANGE_LENGTH = 1_000_000;

export function isNumber(text: string): boolean {
  return DECIMAL.test(text.trim()) && Number.isFinite(Number(text));
}

/** For `command.option('--name <x>', '…', parseNumber)`, as are the others here. */
export function parseNumber(text: string): number {
  if (isNumber(text)) return Number(text);
  throw new InvalidArgumentError('Expected a finite number, such as 36, 0.25 or 1e-3.');
}

export function parsePositive(text: string): number {
  if (isNumber(text) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Expected a positive, finite number.');
}

/** 1, 2, 3, … */
export function parseCount(text: string): number {
  if (isNumber(text) && Number.isSafeInteger(Number(text)) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Expected a whole number, at least 1.');
}

function parseRange(item: string): number[] {
  const parts = item.split(':');
  if (!parts.every(isNumber) || ![1, 3].includes(parts.length)) {
    throw new InvalidArgumentError(
      'Expected numbers such as 20,50,100, or START:STOP:STEP such as 20:200:10.',
    );
  }
  const [start, stop, step] = parts.map(Number);
  if (parts.length === 1) return [start];
  const length = Math.floor(((stop - start) / step) * (1 + 1e-12)) + 1;
  if (!(length >= 1 && length <= MAX_RANGE_LENGTH)) {
    throw new InvalidArgumentError(
      `Expected a step that leads from start to stop in at most ${MAX_RANGE_LENGTH} values.`,
    );
  }
  // Rounded, so that 0:1:0.1 holds 0.3 and not 0.30000000000000004.
  return Array.from({ length }, (_, i) => Number((start + i * step).toPrecision(15)));
}

/** Numbers separated by commas, each of which may be a range START:STOP:STEP that includes its stop. */
export function parseNumberList(text: string): number[] {
  return text.split(',').flatMap(parseRange);
}

/** For an option that may be repeated. */
export function collect(text: string, previous: readonly string[] = []): string[] {
  return [...previous, text];
}
