import type { Dataset, File } from 'h5wasm/node';
import { setAttributes, writeHdf5 } from '../hdf5/write.js';

/** What a dataset holds for each row: a double, `width` of them, or UTF-8 text of up to `textBytes`. */
export interface RowShape {
  readonly width?: number;
  readonly textBytes?: number;
}

export interface Hdf5Rows {
  readonly attributes: Readonly<Record<string, unknown>>;
  /** Datasets that all rows share. */
  readonly shared: Readonly<Record<string, Float64Array>>;
  readonly rows: number;
  /** By name, which may be GROUP/NAME. */
  readonly shapes: ReadonlyMap<string, RowShape>;
  /** Each dataset's values for the next rows, in row-major order. */
  readonly blocks: AsyncIterable<ReadonlyMap<string, Float64Array | string[]>>;
}

const CHUNK_VALUES = 2 ** 13;

/** h5wasm creates a dataset only with all its data, so it starts empty and is then enlarged. */
function createDataset(file: File, name: string, rows: number, { width, textBytes }: RowShape): Dataset {
  const group = name.split('/').slice(0, -1).join('/');
  if (group && !file.keys().includes(group)) file.create_group(group);
  const inner = width === undefined ? [] : [width];
  const chunkRows = Math.max(1, Math.min(rows, Math.floor(CHUNK_VALUES / (width ?? textBytes ?? 1))));
  const dataset = file.create_dataset({
    name,
    data: [],
    dtype: textBytes === undefined ? '<d' : `S${Math.max(1, textBytes)}`,
    shape: [0, ...inner],
    maxshape: [null, ...inner],
    chunks: [chunkRows, ...inner],
  });
  dataset.resize([rows, ...inner]);
  return dataset;
}

/** Replaces `path` atomically with datasets that are filled block by block, in flat memory. */
export function writeHdf5Rows(
  path: string,
  { attributes, shared, rows, shapes, blocks }: Hdf5Rows,
): Promise<void> {
  return writeHdf5(path, async (file) => {
    setAttributes(file, attributes);
    for (const [name, data] of Object.entries(shared)) file.create_dataset({ name, data });
    const datasets = [...shapes].map(([name, shape]) => {
      return { name, width: shape.width ?? 1, filled: 0, dataset: createDataset(file, name, rows, shape) };
    });
    for await (const block of blocks) {
      for (const target of datasets) {
        const values = block.get(target.name) ?? [];
        const start = target.filled;
        target.filled += values.length / target.width;
        target.dataset.write_slice([[start, target.filled]], values);
      }
    }
  });
}
