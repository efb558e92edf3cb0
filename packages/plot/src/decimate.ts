/** In pixels: the width of a column, and how far a simplified line may stray. */
const COLUMN = 0.5;
const TOLERANCE = 0.15;

/** In a list of indices, a break in the line. */
export const GAP = -1;

/** Of each run of points within one column of pixels, the lowest and the highest: they draw the envelope. */
function columnExtremes(x: Float64Array, y: Float64Array, width: number): number[] {
  const kept: number[] = [];
  const keep = (index: number) => kept.at(-1) === index || kept.push(index);
  const columnOf = (i: number) => Math.floor(Math.min(width + 1, Math.max(-1, x[i])) / COLUMN);
  const isShown = (i: number) => i >= 0 && i < x.length && Number.isFinite(x[i] + y[i]);
  for (let first = 0, end = 1; first < x.length; first = end++) {
    if (!isShown(first)) {
      keep(GAP);
      continue;
    }
    const column = columnOf(first);
    let [lowest, highest] = [first, first];
    for (; isShown(end) && columnOf(end) === column; end++) {
      if (y[end] < y[lowest]) lowest = end;
      if (y[end] > y[highest]) highest = end;
    }
    // A run's own ends matter where the line comes from afar: off the panel, or over a sparse stretch.
    if (!isShown(first - 1) || Math.abs(x[first] - x[first - 1]) > COLUMN || x[first] > width) keep(first);
    if (x[first] > -1 && x[first] < width + 1) {
      keep(Math.min(lowest, highest));
      keep(Math.max(lowest, highest));
    }
    if (!isShown(end) || Math.abs(x[end] - x[end - 1]) > COLUMN || x[first] < 0) keep(end - 1);
  }
  return kept;
}

/** Drops each point that lies on the line between the points kept on either side of it. */
function withoutCollinear(indices: readonly number[], x: Float64Array, y: Float64Array): number[] {
  let [anchor, lowSlope, highSlope] = [GAP, -Infinity, Infinity];
  return indices.filter((index, k) => {
    const next = indices.at(k + 1) ?? GAP;
    if (anchor !== GAP && index !== GAP && next !== GAP && x[anchor] < x[index] && x[index] < x[next]) {
      const [run, rise] = [x[index] - x[anchor], y[index] - y[anchor]];
      lowSlope = Math.max(lowSlope, (rise - TOLERANCE) / run);
      highSlope = Math.min(highSlope, (rise + TOLERANCE) / run);
      const slope = (y[next] - y[anchor]) / (x[next] - x[anchor]);
      if (slope >= lowSlope && slope <= highSlope) return false;
    }
    [anchor, lowSlope, highSlope] = [index, -Infinity, Infinity];
    return true;
  });
}

/** The indices that draw the same line as all the points, which are in pixels on a panel `width` wide. */
export function decimate(x: Float64Array, y: Float64Array, width: number): number[] {
  return withoutCollinear(columnExtremes(x, y, width), x, y);
}
