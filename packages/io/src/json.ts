import { malformed } from './errors.js';
import { MAX_JSON_BYTES } from './limits.js';
import { readTextPieces } from './text/decode.js';

export async function readText(path: string): Promise<string> {
  let text = '';
  for await (const piece of readTextPieces(path, MAX_JSON_BYTES)) text += piece;
  return text;
}

export function parseJson(path: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw malformed(path, cause instanceof Error ? cause.message : String(cause), 'valid JSON');
  }
}

export async function readJson(path: string): Promise<unknown> {
  return parseJson(path, await readText(path));
}
