import { open, stat } from 'node:fs/promises';
import { reading } from './errors.js';

export type FileKind = 'folder' | 'hdf5' | 'npy' | 'json' | 'text';

/** By content, never by name. A pipe cannot be read twice, so it is taken for text. */
export async function fileKind(path: string): Promise<FileKind> {
  if (path === '-') return 'text';
  const status = await reading(path, stat(path));
  if (status.isDirectory()) return 'folder';
  if (!status.isFile()) return 'text';
  const handle = await reading(path, open(path));
  try {
    const { buffer, bytesRead } = await reading(path, handle.read(Buffer.alloc(256)));
    const head = buffer.toString('latin1', 0, bytesRead);
    if (head.startsWith('\x89HDF')) return 'hdf5';
    if (head.startsWith('\x93NUMPY')) return 'npy';
    // Byte-order marks and the zero bytes of UTF-16 may come before the brace.
    return /^[\s\0\xef\xbb\xbf\xfe\xff]*\{/.test(head) ? 'json' : 'text';
  } finally {
    await handle.close();
  }
}
