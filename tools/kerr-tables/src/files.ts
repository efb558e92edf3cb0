import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { tableSources } from './tables.js';

/** Each table's absolute path and formatted text. */
export function tableFiles(): Promise<{ path: string; text: string }[]> {
  const files = [...tableSources()].map(async ([file, source]) => {
    const path = join(import.meta.dirname, '..', '..', '..', file);
    return { path, text: await format(source, { ...(await resolveConfig(path)), filepath: path }) };
  });
  return Promise.all(files);
}
