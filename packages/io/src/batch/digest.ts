import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { accessError } from '../errors.js';

/** SHA-256 of a file's bytes. Undefined for standard input or a pipe, which can be read only once. */
export async function fileDigest(path: string): Promise<string | undefined> {
  try {
    if (path === '-' || !(await stat(path)).isFile()) return undefined;
    const hash = createHash('sha256');
    for await (const piece of createReadStream(path)) hash.update(piece as Buffer);
    return hash.digest('hex');
  } catch (cause) {
    throw accessError('read', path, cause);
  }
}
