// The build gives these to io's table reader in place of Node's files, so that the page and the command line
// read a table with the same code.
import { ModemixError } from '@modemix/core';

/** The bytes of the dropped file, by its name. */
export const files = new Map<string, Uint8Array>();

export const basename = (name: string) => name;

/** UTF-16 shows by its byte-order mark, or by the zero beside an ASCII character. */
function decode(bytes: Uint8Array = new Uint8Array()): string {
  const highByte = [0, 1].find((index) => bytes[index] === 0 || bytes[index] === 0xfe);
  return new TextDecoder(highByte === undefined ? 'utf-8' : ['utf-16be', 'utf-16le'][highByte]).decode(bytes);
}

export function* readTextPieces(name: string): Generator<string> {
  const text = decode(files.get(name));
  if (text.includes('\0')) {
    const expected = 'a table as text';
    throw new ModemixError('MALFORMED_FILE', `${name} holds binary data; expected ${expected}.`, {
      value: name,
      expected,
    });
  }
  yield text;
}
