import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

interface Manifest {
  readonly version: string;
  readonly dependencies?: Record<string, string>;
}

const readManifest = (path: string | URL) => JSON.parse(readFileSync(path, 'utf8')) as Manifest;
const ownManifest = () => readManifest(new URL('../../package.json', import.meta.url));

export function modemixVersion(): string {
  return ownManifest().version;
}

/** Of modemix and each of its packages, since they are released independently. */
export function packageVersions(): Record<string, string> {
  const { version, dependencies = {} } = ownManifest();
  const versions: Record<string, string> = { modemix: version };
  const folders = createRequire(import.meta.url).resolve.paths('@modemix/core') ?? [];
  for (const name of Object.keys(dependencies).filter((it) => it.startsWith('@modemix/'))) {
    const path = folders.map((folder) => join(folder, name, 'package.json')).find((it) => existsSync(it));
    if (path) versions[name] = readManifest(path).version;
  }
  return versions;
}
