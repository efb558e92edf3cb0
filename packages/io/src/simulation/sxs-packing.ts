import { malformed } from '../errors.js';

/** Decompresses to exactly `size` bytes, and stops as soon as the data prove longer or shorter. */
export async function bunzip(path: string, packed: Uint8Array, size: number): Promise<Uint8Array> {
  const { default: bzip } = await import('seek-bzip');
  const bytes = new Uint8Array(size);
  let [consumed, written] = [0, 0];
  const input = {
    readByte() {
      if (consumed === packed.length) throw new Error('they end early');
      return packed[consumed++];
    },
    read(buffer: Uint8Array, offset: number, length: number) {
      for (let i = 0; i < length; i++) buffer[offset + i] = input.readByte();
      return length;
    },
  };
  const writeByte = (byte: number) => {
    if (written === size) throw new Error('they hold more');
    bytes[written++] = byte;
  };
  try {
    bzip.decode(input, { writeByte });
    if (written < size) throw new Error(`they hold ${written} bytes`);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw malformed(
      path,
      `its bzip2 data are damaged (${reason})`,
      `the ${size} bytes that its header states`,
    );
  }
  return bytes;
}

/**
 * One of the columns of `rows` doubles in a multishuffled block. Each double is cut into pieces of `widths`
 * bits, listed from the most significant. The block is one little-endian stream of bits: the least significant
 * piece of every number, then the next piece of every number, and so on.
 */
export function unshuffleColumn(block: Uint8Array, widths: readonly number[], rows: number, column: number) {
  const count = block.length / 8;
  const bytes = new Uint8Array(8 * rows);
  let lowestBit = 0;
  for (const width of widths.toReversed()) {
    for (let bit = 0; bit < width; bit++) {
      const [byte, shift] = [(lowestBit + bit) >> 3, (lowestBit + bit) & 7];
      // A position can pass 2³¹, so it is not shifted; masking its lowest bits is safe.
      let position = lowestBit * count + column * rows * width + bit;
      for (let row = 0; row < rows; row++, position += width) {
        bytes[8 * row + byte] |= ((block[Math.floor(position / 8)] >> (position & 7)) & 1) << shift;
      }
    }
    lowestBit += width;
  }
  return new Float64Array(bytes.buffer);
}

/** In place, where each double was stored as its bits XOR those of the one before. */
export function undoXor(values: Float64Array): Float64Array {
  const halves = new Uint32Array(values.buffer);
  for (let i = 2; i < halves.length; i++) halves[i] ^= halves[i - 2];
  return values;
}

/** In place, where each double was stored as the one before minus itself. */
export function undoDifferences(values: Float64Array): Float64Array {
  for (let i = 1; i < values.length; i++) values[i] = values[i - 1] - values[i];
  return values;
}
