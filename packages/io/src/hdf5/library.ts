import { resolve } from 'node:path';
import type { File } from 'h5wasm/node';

/** h5wasm is 4 MB of WebAssembly, so it is loaded only when an HDF5 file is met. */
export async function withFile<T>(
  path: string,
  mode: 'r' | 'w',
  use: (file: File) => T | Promise<T>,
): Promise<T> {
  const h5wasm = await import('h5wasm/node');
  // By default the library prints its errors and carries on with an invalid handle.
  (await h5wasm.ready).activate_throwing_error_handler();
  const file = new h5wasm.File(resolve(path), mode);
  let result: T;
  try {
    result = await use(file);
  } catch (error) {
    try {
      file.close();
    } catch {
      // The first error is the one that names the cause.
    }
    throw error;
  }
  file.close();
  return result;
}

/** The innermost line of the library's error stack, which names the cause. */
export function reasonOf(error: unknown): string {
  const text = String(error);
  if (text.includes('timed out')) return 'reading it does not end';
  return [...text.matchAll(/\(\): (.*)/g)].at(-1)?.[1] ?? text.split('\n')[0];
}
