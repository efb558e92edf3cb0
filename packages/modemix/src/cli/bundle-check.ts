import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packageFolder } from './versions.js';

/**
 * Loading two hundred modules takes far longer than computing a waveform, so the build joins those of
 * `modemix waveform` into one file. It is only a cache, used while its sources are as they were: a mode
 * package can be upgraded or rebuilt on its own.
 */
export const BUNDLE_URL = new URL('waveform.bundle.js', import.meta.url);
export const BUNDLE_RECORD_URL = new URL('waveform.bundle.json', import.meta.url);

/** The files that went into the bundle, by package. */
type Sources = Readonly<Record<string, readonly string[]>>;

export function fingerprint(sources: Sources): string {
  const hash = createHash('sha256');
  for (const [name, files] of Object.entries(sources)) {
    const folder = packageFolder(name) ?? name;
    for (const file of files) hash.update(readFileSync(`${folder}/${file}`));
  }
  return hash.digest('hex');
}

export function isBundleCurrent(record: string | URL = BUNDLE_RECORD_URL): boolean {
  try {
    const { sources, hash } = JSON.parse(readFileSync(record, 'utf8')) as { sources: Sources; hash: string };
    return fingerprint(sources) === hash;
  } catch {
    // There is no bundle, or a source has gone.
    return false;
  }
}
