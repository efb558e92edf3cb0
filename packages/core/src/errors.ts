/** Stable across releases: codes are added, never renamed. */
export type ErrorCode =
  | 'INVALID_VALUE'
  | 'UNKNOWN_KEY'
  | 'UNKNOWN_NAME'
  | 'OUT_OF_RANGE'
  | 'NOTHING_IN_BAND'
  | 'ZERO_WAVEFORM'
  | 'TOO_LARGE'
  | 'MALFORMED_PLUGIN'
  | 'PLUGIN_CONFLICT'
  | 'MISSING_DEPENDENCY'
  | 'CIRCULAR_DEPENDENCY'
  | 'FILE_ACCESS'
  | 'MALFORMED_FILE'
  | 'AMBIGUOUS_INPUT'
  | 'UNSUPPORTED_VERSION'
  | 'CHECKPOINT_MISMATCH'
  | 'UNSUITABLE_SIMULATION'
  | 'INSUFFICIENT_DATA';

export interface ErrorDetails {
  /** The offending value. */
  readonly value: unknown;
  /** What would be accepted, in words. */
  readonly expected: string;
  /** The argument or option at fault, where there is one. */
  readonly parameter?: string;
  readonly cause?: unknown;
}

const BRAND = Symbol.for('modemix.error');

/** Every error that input can cause. Any other exception is a bug. */
export class ModemixError extends Error {
  override readonly name = 'ModemixError';
  readonly value: unknown;
  readonly expected: string;
  readonly parameter: string | undefined;

  constructor(
    readonly code: ErrorCode,
    message: string,
    { value, expected, parameter, cause }: ErrorDetails,
  ) {
    super(message, cause === undefined ? undefined : { cause });
    this.value = value;
    this.expected = expected;
    this.parameter = parameter;
    Object.defineProperty(this, BRAND, { value: true });
  }
}

/** Unlike `instanceof`, this also recognises errors from another copy of this package. */
export function isModemixError(error: unknown): error is ModemixError {
  return typeof error === 'object' && error !== null && BRAND in error;
}
