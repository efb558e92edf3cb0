import type { ErrorCode, ModemixError } from '@modemix/core';
import { fileError } from '../errors.js';
import { lineError } from '../text/cells.js';

export interface NumericTable {
  readonly path: string;
  readonly header: readonly string[] | undefined;
  /** The comments and titles above the rows. */
  readonly preamble: readonly string[];
  /** At least one, all of one length. They may hold NaN and infinities. */
  readonly columns: readonly Float64Array[];
  /** The line of each row, in a text file. */
  readonly lines?: Float64Array;
}

/** An error that names the line of a row, or the row itself in a file without lines. */
export function rowError(
  { path, lines }: NumericTable,
  fault: { readonly row: number; readonly value: unknown; readonly code?: ErrorCode },
  problem: string,
  expected: string,
): ModemixError {
  const { row, value, code = 'MALFORMED_FILE' } = fault;
  return lines
    ? lineError(code, { path, line: lines[row], value }, problem, expected)
    : fileError(code, path, `in row ${row + 1}, ${problem}`, expected);
}
