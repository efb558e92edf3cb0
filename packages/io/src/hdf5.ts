import { resolve } from 'node:path';
import { isModemixError, ModemixError } from '@modemix/core';
import type { Dataset, File, Group } from 'h5wasm/node';
import { replaceFile } from './atomic.js';
import { malformed } from './errors.js';
import { MAX_DATA_BYTES, requireWithinLimit } from './limits.js';

/** h5wasm is 4 MB of WebAssembly, so it is loaded only when an HDF5 file is met. */
async function openFile(path: string, mode: 'r' | 'w'): Promise<File> {
  const h5wasm = await import('h5wasm/node');
  // By default the library prints its errors and carries on with an invalid handle.
  (await h5wasm.ready).activate_throwing_error_handler();
  return new h5wasm.File(resolve(path), mode);
}

/** The innermost line of the library's error stack, which names the cause. */
function reasonOf(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  return [...text.matchAll(/\(\): (.*)/g)].at(-1)?.[1] ?? text.split('\n')[0];
}

/** Checked access to an open file, within the size limit. Names are paths from its root. */
export class Hdf5Reader {
  private bytesRead = 0;

  constructor(
    readonly path: string,
    private readonly file: File,
  ) {}

  has(name: string): boolean {
    const parts = name.split('/');
    return parts.every((part, depth) => this.keys(parts.slice(0, depth).join('/')).includes(part));
  }

  /** Empty unless `name` is a group. */
  keys(name = ''): string[] {
    const entity = this.file.get(`/${name}`);
    return entity && 'keys' in entity ? entity.keys() : [];
  }

  /** A number, a text or an array; undefined where it is absent. */
  attribute(name: string, owner = ''): unknown {
    const entity = this.file.get(`/${owner}`);
    if (!entity || !('attrs' in entity)) return undefined;
    const { attrs } = entity;
    return name in attrs ? attrs[name].json_value : undefined;
  }

  /** Catalogues store some numbers as text, and write "NaN" or "None" for what they do not know. */
  numberAttribute(name: string, owner = ''): number | undefined {
    const value = parseFloat(String(this.attribute(name, owner)));
    return Number.isFinite(value) ? value : undefined;
  }

  shape(name: string): number[] {
    return this.dataset(name).shape ?? [];
  }

  /** In row-major order. */
  numbers(name: string): Float64Array {
    const value = this.read(name, Float64Array.BYTES_PER_ELEMENT);
    if (value instanceof Float64Array) return value;
    if (typeof value === 'number' || typeof value === 'bigint') return Float64Array.of(Number(value));
    if (ArrayBuffer.isView(value) && this.isNumeric(name)) return Float64Array.from<unknown>(value, Number);
    throw malformed(this.path, `dataset ${name} does not hold real numbers`, 'integers or floats');
  }

  bytes(name: string): Uint8Array {
    const value = this.read(name, 1);
    if (value instanceof Uint8Array) return value;
    throw malformed(this.path, `dataset ${name} does not hold bytes`, 'opaque data');
  }

  private isNumeric(name: string): boolean {
    const [integerClass, floatClass] = [0, 1];
    return [integerClass, floatClass].includes(this.dataset(name).metadata.type);
  }

  private dataset(name: string): Dataset {
    const entity = this.has(name) ? this.file.get(name) : null;
    if (entity && 'slice' in entity) return entity;
    throw malformed(this.path, `it has no dataset ${name}`, 'one');
  }

  /** The size comes from the header, so a small file that unpacks to a huge one is refused unread. */
  private read(name: string, minimumItemSize: number) {
    const dataset = this.dataset(name);
    const count = (dataset.shape ?? []).reduce((product, length) => product * length, 1);
    this.bytesRead += count * Math.max(minimumItemSize, dataset.metadata.size);
    requireWithinLimit(this.path, 'its data', this.bytesRead, MAX_DATA_BYTES);
    return dataset.value;
  }
}

export async function readHdf5<T>(path: string, read: (file: Hdf5Reader) => T | Promise<T>): Promise<T> {
  try {
    const file = await openFile(path, 'r');
    try {
      return await read(new Hdf5Reader(path, file));
    } finally {
      file.close();
    }
  } catch (cause) {
    if (isModemixError(cause)) throw cause;
    const message = `${path}: the HDF5 file is damaged or incomplete (${reasonOf(cause)}).`;
    throw new ModemixError('MALFORMED_FILE', message, {
      value: path,
      expected: 'an intact HDF5 file',
      cause,
    });
  }
}

/** Numbers become doubles, texts stay texts, and anything else becomes JSON. */
export function setAttributes(owner: Group | Dataset, attributes: Readonly<Record<string, unknown>>): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    if (typeof value === 'number') owner.create_attribute(name, value, null, '<d');
    else owner.create_attribute(name, typeof value === 'string' ? value : JSON.stringify(value));
  }
}

/** Replaces `path` atomically with the file that `write` fills. */
export async function writeHdf5(path: string, write: (file: File) => void | Promise<void>): Promise<void> {
  await replaceFile(path, async (temporary) => {
    try {
      const file = await openFile(temporary, 'w');
      try {
        await write(file);
      } finally {
        file.close();
      }
    } catch (cause) {
      if (!(cause instanceof Error && cause.message.includes('HDF5-DIAG'))) throw cause;
      const message = `Cannot write ${path}: ${reasonOf(cause)}.`;
      throw new ModemixError('FILE_ACCESS', message, { value: path, expected: 'a writable file', cause });
    }
  });
}
