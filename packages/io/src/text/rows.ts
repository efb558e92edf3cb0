import { cellParser, type Row } from './cells.js';
import { isNumeric, splitFields } from './fields.js';
import { COMMENT_MARK, detectLayout, type HeaderTest, type Layout } from './layout.js';
import { readLines, type Line } from './lines.js';

export interface OpenTableOptions {
  /** Recognises the header, after which every line is a row. Without it, the rows start with the numbers. */
  readonly isHeader?: HeaderTest;
  /** Unlimited unless given. */
  readonly maxBytes?: number;
}

export interface TableStream {
  readonly header: readonly string[] | undefined;
  /** The comments and titles above the rows, without their comment marks. */
  readonly preamble: readonly string[];
  /** The number of columns; 0 if there are no rows. */
  readonly width: number;
  /** The same, without columns of text at the right. */
  readonly numericWidth: number;
  /** In batches, and only once. Leaving the loop closes the file. */
  readonly rows: AsyncIterable<readonly Row[]>;
  /** A cell as a number, its column counted from 0. It throws an error that names the line. */
  readonly number: (row: Row, column: number) => number;
}

/** The layout is judged from this many lines that are not comments. */
const SAMPLE_LINES = 200;
const SAMPLE_CHARACTERS = 2 ** 22;

function rowsOf(lines: readonly Line[], { split, firstLine, width, delimiter }: Layout): Row[] {
  const rows: Row[] = [];
  for (const { number, text, unterminated } of lines) {
    if (number < firstLine || COMMENT_MARK.test(text)) continue;
    let fields = split(text);
    // Editors mix tabs and spaces.
    if (delimiter === '\t' && fields.length < width) fields = splitFields(text, ' ');
    if (fields.some(Boolean)) rows.push({ line: number, fields, unterminated });
  }
  return rows;
}

/** Streams a table of any common dialect in flat memory. Every table that modemix reads comes through here. */
export function openTable(path: string, options: OpenTableOptions = {}): Promise<TableStream> {
  return tableOfLines(path, readLines(path, options), options.isHeader);
}

/** For a caller that has had to look at the lines first. */
export async function tableOfLines(
  path: string,
  batches: AsyncGenerator<Line[]>,
  isHeader?: HeaderTest,
): Promise<TableStream> {
  const buffered: Line[] = [];
  let sampleSize = 0;
  for (let found = 0, characters = 0; found < SAMPLE_LINES && characters < SAMPLE_CHARACTERS; sampleSize++) {
    if (sampleSize === buffered.length) {
      const next = await batches.next();
      if (next.done) break;
      for (const line of next.value) buffered.push(line);
    }
    const { text } = buffered[sampleSize];
    characters += text.length;
    if (!COMMENT_MARK.test(text)) found++;
  }
  const sample = buffered.slice(0, sampleSize);
  const layout = detectLayout(sample, isHeader);
  const firstRows = rowsOf(sample, layout);
  const lastNumbers = firstRows.map(({ fields }) => fields.findLastIndex(isNumeric));

  async function* rows() {
    try {
      yield rowsOf(buffered, layout);
      for await (const lines of batches) yield rowsOf(lines, layout);
    } finally {
      await batches.return(undefined);
    }
  }
  return {
    header: layout.header,
    preamble: sample
      .filter(({ number }) => number < layout.firstLine)
      .map(({ text }) => text.replace(COMMENT_MARK, '').trim()),
    width: layout.width,
    numericWidth: Math.min(layout.width, Math.max(-1, ...lastNumbers) + 1),
    rows: rows(),
    number: cellParser(path, firstRows, layout.delimiter),
  };
}
