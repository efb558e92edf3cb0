import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { accessError, malformed, reading } from '../errors.js';
import { requireWithinLimit } from '../limits.js';

/** Enough to tell gzip, HDF5 and the Unicode encodings apart. */
const SIGNATURE_BYTES = 8;

/** The same bytes, with a first piece long enough to hold a signature, unless the file is shorter. */
async function peek(source: AsyncIterable<Buffer>): Promise<{ head: Buffer; all: AsyncIterable<Buffer> }> {
  const iterator = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < SIGNATURE_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* all() {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, all: all() };
}

async function* gunzip(path: string, source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  try {
    // An error of either stream surfaces in the iteration, so the callback has nothing to do.
    yield* pipeline(source, createGunzip(), () => undefined) as AsyncIterable<Buffer>;
  } catch (cause) {
    throw malformed(path, `it cannot be decompressed (${String(cause)})`, 'a complete gzip file');
  }
}

/** By the byte-order mark or, without one, by the zero bytes that UTF-16 puts beside ASCII characters. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** The text of a file in pieces, whether UTF-8 or UTF-16, gzipped or not. "-" is standard input. */
export async function* readTextPieces(path: string, maxBytes: number): AsyncGenerator<string> {
  if (path !== '-') requireWithinLimit(path, 'the file', (await reading(path, stat(path))).size, maxBytes);
  try {
    let { head, all } = await peek(path === '-' ? process.stdin : createReadStream(path));
    if (head[0] === 0x1f && head[1] === 0x8b) ({ head, all } = await peek(gunzip(path, all)));
    const decoder = new TextDecoder(encodingOf(head));
    let bytes = 0;
    for await (const piece of all) {
      requireWithinLimit(path, 'its text', (bytes += piece.length), maxBytes);
      const text = decoder.decode(piece, { stream: true });
      if (text.includes('\0')) throw malformed(path, 'it holds binary data', 'text in UTF-8 or UTF-16');
      yield text;
    }
    yield decoder.decode();
  } catch (cause) {
    throw accessError('read', path, cause);
  }
}
