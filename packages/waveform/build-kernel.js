// Compiles assembly/ into a JavaScript module, so that the kernel loads without a file system or a network.
import { mkdirSync, writeFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';

let binary;
const options = '-O3 --enable simd --runtime stub --noAssert --use abort= --outFile kernel.wasm'.split(' ');
// Warning 112 is about vectors that cross into JavaScript, and none does.
options.push('--disableWarning', '112');
const { error } = await asc.main(['assembly/index.ts', ...options], {
  stderr: process.stderr,
  writeFile(_name, contents) {
    binary = contents;
  },
});
if (error) throw error;

mkdirSync('dist/kernel', { recursive: true });
writeFileSync(
  'dist/kernel/binary.js',
  `export const kernelBinary = () => new Uint8Array([${binary.join()}]);\n`,
);
