export const scientific = (value) => value.toExponential(1);

export const massRatioOf = ({ massRatio }) => +massRatio.toPrecision(3);

/** The result that is highest in `measure`, 'mean' or 'worst'. A NaN is not passed over. */
export function highest(results, measure) {
  return results.reduce((a, b) => (b[measure] > a[measure] || Number.isNaN(b[measure]) ? b : a));
}

/** Table cells: the highest `measure` at each of the paper's inclinations, with the mass at which it is reached. */
export function byInclination(results, measure) {
  const cell = (name, inclination) => {
    const result = highest(
      results.filter((it) => it.inclination === inclination),
      measure,
    );
    return [`ι = ${name}`, `${scientific(result[measure])} (${result.totalMass})`];
  };
  return Object.fromEntries([cell('0', 0), cell('π/3', Math.PI / 3), cell('π/2', Math.PI / 2)]);
}

export function atMost(claim, value, limit) {
  return {
    met: value <= limit,
    text: `${claim}: ${value.toExponential(2)}, at most ${limit.toExponential(2)}`,
  };
}

/** Rows are objects, whose keys head the columns. */
export function markdownTable(rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  const names = Object.keys(rows[0]);
  return [names, names.map(() => '---:'), ...rows.map((row) => names.map((name) => row[name]))]
    .map(line)
    .join('\n');
}

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->`. */
export function replaceTable(page, name, table) {
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const [start, end] = [page.indexOf(open), page.indexOf(close)];
  if (start < 0 || end < start)
    throw new Error(`The page has no place for a table between ${open} and ${close}.`);
  return `${page.slice(0, start)}${open}\n\n${table}\n\n${page.slice(end)}`;
}
