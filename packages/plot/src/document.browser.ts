/** Bundlers take this in place of document.ts, and so leave linkedom out. */
export function createDocument(): Document {
  return document;
}
