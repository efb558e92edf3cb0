import type { Axis } from './figure.js';

export interface Scale {
  readonly type: 'linear' | 'log';
  readonly domain: readonly [number, number];
  readonly ticks: number[];
  readonly minorTicks: number[];
  readonly label: string;
  readonly format: (tick: number) => string;
  /** Pixels from the start of the axis; not finite for a value that it cannot show. */
  readonly position: (value: number) => number;
}

const identity = (value: number) => value;
const plain = (value: number) => String(Number(value.toPrecision(13))).replace('-', '−');

function powerOfTen(exponent: number): string {
  return `10${String(exponent).replace(/./g, (it) => '⁻⁰¹²³⁴⁵⁶⁷⁸⁹'['-0123456789'.indexOf(it)])}`;
}

function integers(from: number, to: number): number[] {
  const first = Math.ceil(from - 1e-9);
  return Array.from({ length: Math.floor(to + 1e-9) - first + 1 }, (_, i) => first + i);
}

function linearTicks(low: number, high: number, count: number): number[] {
  const rough = (high - low) / count;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((it) => it * decade >= 0.75 * rough) ?? 10);
  return integers(low / step, high / step).map((k) => k * step);
}

function logTicks(low: number, high: number, mantissas: readonly number[]): number[] {
  return integers(Math.log10(low) - 1, Math.log10(high))
    .flatMap((exponent) => mantissas.map((mantissa) => Number(`${mantissa}e${exponent}`)))
    .filter((tick) => tick >= low * (1 - 1e-9) && tick <= high * (1 + 1e-9));
}

type Marks = Pick<Scale, 'ticks' | 'minorTicks' | 'format'> & { readonly factor?: string };

/** Strain of 1e-21 reads best with the power of ten in the axis label. */
function linearMarks(low: number, high: number, count: number): Marks {
  const magnitude = Math.floor(Math.log10(Math.max(-low, high)));
  const exponent = magnitude < -2 || magnitude > 4 ? magnitude : 0;
  return {
    ticks: linearTicks(low, high, count),
    minorTicks: [],
    format: (tick) => plain(tick / 10 ** exponent),
    factor: exponent === 0 ? undefined : powerOfTen(exponent),
  };
}

function logMarks(low: number, high: number, count: number): Marks {
  const decades = Math.log10(high / low);
  if (decades < 0.8) return linearMarks(low, high, count);
  const isPlain = low > 5e-4 && high < 2e4;
  const dense = logTicks(low, high, [1, 2, 5]);
  const stride = Math.ceil(decades / (1.5 * count));
  const sparse = logTicks(low, high, [1]).filter((tick) => Math.round(Math.log10(tick)) % stride === 0);
  const ticks = sparse.length < 2 || (isPlain && dense.length <= count + 1) ? dense : sparse;
  const minorTicks = logTicks(low, high, decades < 9 ? integers(1, 9) : [1]);
  const scientific = (tick: number) => {
    const [mantissa, exponent] = tick.toExponential(0).split('e').map(Number);
    return (mantissa === 1 ? '' : `${mantissa}×`) + powerOfTen(exponent);
  };
  return { ticks, minorTicks, format: isPlain ? plain : scientific };
}

/** The extent of the values, widened on each side by the fraction `padding`. */
function domainOf(isLog: boolean, values: readonly ArrayLike<number>[], padding: number): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const array of values) {
    for (let i = 0; i < array.length; i++) {
      const value = array[i];
      if (!Number.isFinite(value) || (isLog && value <= 0)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  if (low > high) return isLog ? [1, 10] : [0, 1];
  const isFlat = high - low <= 1e-12 * Math.abs(high);
  if (isLog) {
    const margin = isFlat ? 3 : Math.exp(padding * (Math.log(high) - Math.log(low)));
    return [low / margin, high * margin];
  }
  const margin = isFlat ? Math.abs(high) / 10 || 1 : padding * (high - low);
  return [low - margin, high + margin];
}

export interface ScaleLayout {
  /** In pixels. */
  readonly length: number;
  readonly tickSpacing: number;
  readonly padding: number;
}

export function createScale(axis: Axis, values: () => ArrayLike<number>[], layout: ScaleLayout): Scale {
  const isLog = axis.scale === 'log';
  const domain = axis.range ?? domainOf(isLog, values(), layout.padding);
  const count = Math.max(4, Math.round(layout.length / layout.tickSpacing));
  const { factor, ...marks } = (isLog ? logMarks : linearMarks)(domain[0], domain[1], count);
  const unit = [factor, axis.unit].filter(Boolean).join(' ');
  const transform = isLog ? Math.log : identity;
  const [start, end] = domain.map((it) => transform(it));
  return {
    ...marks,
    type: isLog ? 'log' : 'linear',
    domain,
    label: unit === '' ? axis.label : `${axis.label} (${unit})`,
    position: (value) => ((transform(value) - start) * layout.length) / (end - start),
  };
}
