import { ModemixError } from '@modemix/core';

export const MEBIBYTE = 2 ** 20;

/** Of a text file that is read whole, after decompression. */
export const MAX_TEXT_BYTES = 1024 * MEBIBYTE;
export const MAX_JSON_BYTES = 256 * MEBIBYTE;
export const MAX_LINE_LENGTH = MEBIBYTE;
/** Of the numbers taken from one file, as doubles. */
export const MAX_DATA_BYTES = 1024 * MEBIBYTE;

export function requireWithinLimit(path: string, what: string, bytes: number, limit: number): void {
  if (bytes <= limit) return;
  const expected = `at most ${limit / MEBIBYTE} MiB`;
  const message = `${path}: ${what} takes ${Math.ceil(bytes / MEBIBYTE)} MiB or more; the limit is ${limit / MEBIBYTE} MiB.`;
  throw new ModemixError('TOO_LARGE', message, { value: bytes, expected });
}
