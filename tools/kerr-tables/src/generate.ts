import { writeFileSync } from 'node:fs';
import { tableFiles } from './files.js';

for (const { path, text } of await tableFiles()) {
  writeFileSync(path, text);
  console.error(`Wrote ${path}`);
}
