import { cpus } from 'node:os';

export function describeMachine() {
  return `${cpus()[0].model.trim()}, ${cpus().length} cores, Node ${process.versions.node}`;
}

/** Rows are objects, whose keys head the columns. */
export function markdownTable(rows) {
  const header = Object.keys(rows[0]);
  const lines = [header, header.map(() => '---'), ...rows.map(Object.values)];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
