import * as core from '@modemix/core';
import * as modemix from 'modemix';

interface Entry {
  /** As `--plugin` was given it. */
  readonly name: string;
  readonly path: string;
}

async function load(name: string, url: URL): Promise<core.Plugin | core.Plugin[]> {
  if (url.pathname.endsWith('.json'))
    return modemix.pluginFromCoefficients(await (await fetch(url)).json(), name);
  try {
    return ((await import(/* @vite-ignore */ url.href)) as { default: core.Plugin | core.Plugin[] }).default;
  } catch (cause) {
    const message = `The plugin "${name}" does not load in a browser: ${String(cause)}`;
    throw new core.ModemixError('MALFORMED_PLUGIN', message, {
      value: name,
      expected: 'a plugin that needs no Node',
    });
  }
}

/** `modemix explore` lists them beside the page, and points their imports of these two packages here. */
export async function loadPlugins(): Promise<{ names: string[]; plugins: core.Plugin[] }> {
  Object.assign(globalThis, { lentModules: { '@modemix/core': core, modemix } });
  const list = new URL('../plugins.json', location.href);
  const entries = (await (await fetch(list)).json()) as Entry[];
  const plugins = await Promise.all(entries.map(({ name, path }) => load(name, new URL(path, list))));
  return { names: entries.map(({ name }) => name), plugins: plugins.flat() };
}
