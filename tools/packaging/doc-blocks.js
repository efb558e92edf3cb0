import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './workspace.js';

/** The code of a page in docs. A JavaScript block that starts with "// NAME" is the file NAME. */
export function docBlocks(page) {
  const blocks = [...readFileSync(join(root, 'docs', page), 'utf8').matchAll(/^```(\w+)\n(.*?)^```$/gms)];
  const written = (language) => blocks.filter((block) => block[1] === language).map((block) => block[2]);
  const files = written('js').flatMap((code) => {
    const name = /^\/\/ (\S+)\n/.exec(code)?.[1];
    return name ? [[name, code]] : [];
  });
  return { files: Object.fromEntries(files), commands: written('sh'), outputs: written('text') };
}
