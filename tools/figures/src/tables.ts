import { readdirSync, readFileSync } from 'node:fs';
import { writeFileAtomically } from '@modemix/io';
import { format, resolveConfig } from 'prettier';
import { workspacePath } from './data.js';

type Rows = readonly (readonly string[])[];

/** The page with `rows` in place of whatever stands between the two comments of `marker`, if it has them. */
export function withTable(page: string, marker: string, [header, ...rows]: Rows): string | undefined {
  const opening = `<!-- npm run figures: ${marker} -->`;
  const start = page.indexOf(opening);
  const end = page.indexOf(`<!-- end of ${marker} -->`, start);
  if (start < 0 || end < 0) return undefined;
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  return [page.slice(0, start) + opening, '', ...lines, '', page.slice(end)].join('\n');
}

/** Rewrites the table in whichever page of the docs holds it, and returns that page's name. */
export async function writeTable(marker: string, rows: Rows): Promise<string> {
  for (const name of readdirSync(workspacePath('docs')).filter((it) => it.endsWith('.md'))) {
    const path = workspacePath('docs', name);
    const page = withTable(readFileSync(path, 'utf8'), marker, rows);
    if (page === undefined) continue;
    await writeFileAtomically(path, await format(page, { ...(await resolveConfig(path)), filepath: path }));
    return `docs/${name}`;
  }
  throw new Error(`No page in docs has a place for the table "${marker}".`);
}
