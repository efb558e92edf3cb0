import * as Plot from '@observablehq/plot';
import { drawAxes, MARGIN, type Frame } from './axes.js';
import { decimate, GAP } from './decimate.js';
import type { Panel, Rule } from './figure.js';
import { element, text, translated, type Block } from './markup.js';
import { createScale } from './scale.js';
import { INK, type StyledSeries } from './style.js';

function frameOf(panel: Panel, series: readonly StyledSeries[], width: number, height: number): Frame {
  const rules = panel.rules ?? [];
  const xValues = () => [...series.map((it) => it.x), rules.map((it) => ('x' in it ? it.x : NaN))];
  const padding = series.some((it) => it.hasPoints) || rules.some((it) => 'x' in it) ? 0.03 : 0;
  const x = createScale(panel.x, xValues, { length: width, tickSpacing: 60, padding });
  const [low, high] = x.domain;
  const yValues = () => [
    ...series.map((it) =>
      Float64Array.from(it.y).map((y, i) => (it.x[i] >= low && it.x[i] <= high ? y : NaN)),
    ),
    rules.map((it) => ('y' in it ? it.y : NaN)),
  ];
  return {
    x,
    y: createScale(panel.y, yValues, { length: height, tickSpacing: 32, padding: 0.05 }),
    width,
    height,
  };
}

function seriesMarks(series: StyledSeries, frame: Frame): Plot.Markish[] {
  const x = Float64Array.from(series.x).map(frame.x.position);
  const y = Float64Array.from(series.y).map(frame.y.position);
  const points = (indices: number[]) =>
    indices.map((i) => (i === GAP ? [NaN, NaN] : [series.x[i], series.y[i]]));
  const { stroke, strokeWidth, dash } = series;
  const line = () => points(decimate(x, y, frame.width));
  const dots = () => {
    const inView = [...x.keys()].filter(
      (i) => x[i] >= -1 && x[i] <= frame.width + 1 && Number.isFinite(y[i]),
    );
    return points([...new Map(inView.map((i) => [`${Math.round(x[i])} ${Math.round(y[i])}`, i])).values()]);
  };
  return [
    series.hasLine
      ? Plot.line(line(), { stroke, strokeWidth, strokeDasharray: dash, strokeLinecap: 'butt' })
      : null,
    series.hasPoints ? Plot.dot(dots(), { fill: stroke, r: 3 }) : null,
  ];
}

/** Marks in the frame's own coordinates, to a tenth of a pixel. Only numbers reach Observable Plot. */
function draw(document: Document, { x, y, width, height }: Frame, marks: Plot.Markish[]): string {
  const [xScale, yScale] = [x, y].map(({ type, domain }) => ({ type, domain: [...domain], axis: null }));
  const svg = Plot.plot({ document, width, height, margin: 0, x: xScale, y: yScale, marks });
  svg.querySelector('style')?.remove();
  return svg.innerHTML.replace(/ (?:d|transform|c?[xy][12]?)="[^"e]*"/g, (attribute) =>
    attribute.replace(/\d+\.\d{2,}/g, (number) => String(Math.round(10 * Number(number)) / 10)),
  );
}

/** Whether the series leave more room at the top of the frame than at its bottom, at `at` on the x axis. */
function hasRoomAtTop(at: number, series: readonly StyledSeries[], frame: Frame): boolean {
  const heights = series.flatMap(({ x, y }) => {
    let i = 0;
    while (i < x.length && x[i] < at) i++;
    const height = frame.y.position(y[i]);
    return height >= 0 && height <= frame.height ? height : [];
  });
  return frame.height - Math.max(0, ...heights) >= Math.min(frame.height, ...heights);
}

function ruleMarkup(rule: Rule, series: readonly StyledSeries[], frame: Frame): string {
  const { x, y, width, height } = frame;
  const style = { stroke: INK, 'stroke-opacity': 0.6, 'stroke-dasharray': '3 3' };
  const label = rule.label ?? '';
  const at = 'x' in rule ? x.position(rule.x) : height - y.position(rule.y);
  if (!Number.isFinite(at)) return '';
  if ('x' in rule) {
    const [top, anchor] = hasRoomAtTop(rule.x, series, frame) ? [5, 'end'] : [height - 5, 'start'];
    const place = { transform: `translate(${Math.round(at < 16 ? at + 13 : at - 4)},${top}) rotate(-90)` };
    const line = element('line', { x1: at, x2: at, y2: height, ...style });
    return line + (label && text(label, { ...place, 'text-anchor': anchor }));
  }
  const place = { x: width - 5, y: at < 16 ? at + 13 : at - 4, 'text-anchor': 'end' };
  return element('line', { y1: at, y2: at, x2: width, ...style }) + (label && text(label, place));
}

export function drawPanel(
  document: Document,
  panel: Panel,
  series: readonly StyledSeries[],
  size: { width: number; height: number },
): Block {
  const width = size.width - MARGIN.left - MARGIN.right;
  const height = size.height - MARGIN.top - MARGIN.bottom;
  const frame = frameOf(panel, series, width, height);
  const data = draw(
    document,
    frame,
    series.flatMap((it) => seriesMarks(it, frame)),
  );
  const rules = (panel.rules ?? []).map((rule) => ruleMarkup(rule, series, frame)).join('');
  const parts = [
    drawAxes(frame),
    // A nested svg clips without an id, which would clash between figures on one page.
    element('svg', { width, height }, data + rules),
    element('rect', { x: 0.5, y: 0.5, width, height, fill: 'none', stroke: INK }),
  ];
  return { markup: translated(MARGIN.left, MARGIN.top, parts.join('')), height: size.height };
}
