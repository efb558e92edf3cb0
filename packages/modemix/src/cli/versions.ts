import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

interface Manifest {
  readonly version: string;
  readonly dependencies?: Record<string, string>;
}

const readManifest = (path: string | URL) => JSON.parse(readFileSync(path, 'utf8')) as Manifest;
const ownManifest = () => readManifest(new URL('../../package.json', import.meta.url));

export function modemixVersion(): string {
  return ownManifest().version;
}

/** Where modemix itself, or the copy of a package that it imports, is installed. */
export function packageFolder(name: string): string | undefined {
  if (name === 'modemix') return fileURLToPath(new URL('../..', import.meta.url));
  const candidates = createRequire(import.meta.url).resolve.paths(name) ?? [];
  return candidates.map((folder) => join(folder, name)).find((folder) => existsSync(folder));
}

/** Of modemix and each of its packages, since they are released independently. */
export function packageVersions(): Record<string, string> {
  const { version, dependencies = {} } = ownManifest();
  const versions: Record<string, string> = { modemix: version };
  for (const name of Object.keys(dependencies).filter((it) => it.startsWith('@modemix/'))) {
    const folder = packageFolder(name);
    if (folder) versions[name] = readManifest(join(folder, 'package.json')).version;
  }
  return versions;
}
