import { fourierModes, psi4, type Unmixing } from '@modemix/calibration';
import { invalidValue, ModemixError, type Simulation, type SimulationMode } from '@modemix/core';
import type { OutputTable } from '@modemix/io';
import type { Axis, Panel } from '@modemix/plot';

export interface UnmixOutput {
  readonly columns: OutputTable['columns'];
  readonly panels: readonly Panel[];
}

export interface TimeRange {
  readonly start?: number;
  readonly end?: number;
  readonly deltaT: number;
}

/** In M: what `psi4` needs on each side. */
const MARGIN = 1.5;
const DEFAULT_START = -100;
const MAX_ROWS = 1_000_000;

/** Each spherical mode, solid, beside its spheroidal one, dashed. */
function tracks({ modes }: Unmixing) {
  return [...modes].flatMap(([label, { spherical, spheroidal }], color) => [
    { name: `h${label}`, mode: spherical, line: { label: `spherical ${label}`, color } },
    {
      name: `s${label}0`,
      mode: spheroidal,
      line: { label: `spheroidal ${label}0`, color, style: 'dashed' as const },
    },
  ]);
}

function sampleTimes(modes: readonly SimulationMode[], range: TimeRange): Float64Array {
  const first = Math.ceil(Math.max(...modes.map(({ times }) => times[0])) + MARGIN);
  const last = Math.floor(Math.min(...modes.map(({ times }) => times[times.length - 1])) - MARGIN);
  const { start = Math.max(first, DEFAULT_START), end = last, deltaT } = range;
  if (start < first || start > last) throw invalidValue('start', start, `from ${first} to ${last} M`);
  if (end < start || end > last) throw invalidValue('end', end, `from ${start} to ${last} M`);
  const length = Math.floor((end - start) / deltaT + 1e-9) + 1;
  if (length <= MAX_ROWS) return Float64Array.from({ length }, (_, i) => start + i * deltaT);
  const message = `That would be ${length} rows; the limit is ${MAX_ROWS}. Raise deltaT or narrow the times.`;
  throw new ModemixError('TOO_LARGE', message, { value: length, expected: `at most ${MAX_ROWS} rows` });
}

const ringdowns = ({ modes }: Unmixing) =>
  [...modes].map(([label, { ringdown }]) => ({ at: ringdown.frequency, label: `QNM ${label}0` }));

export function inTime(unmixing: Unmixing, range: TimeRange): UnmixOutput {
  const all = tracks(unmixing);
  const time = sampleTimes(
    all.map((it) => it.mode),
    range,
  );
  const columns: Record<string, Float64Array> = { time };
  const curves = all.map(({ name, mode, line }) => {
    const { amplitude, phase } = mode.at(time);
    const curvature = psi4(mode, time);
    columns[`${name}_re`] = amplitude.map((size, i) => size * Math.cos(phase[i]));
    columns[`${name}_im`] = amplitude.map((size, i) => size * Math.sin(phase[i]));
    columns[`${name}_psi4_amplitude`] = curvature.amplitude;
    columns[`${name}_psi4_frequency`] = curvature.frequency;
    return { line: { ...line, x: time }, ...curvature };
  });
  const x: Axis = { label: 'Time from the peak', unit: 'M' };
  const rules = ringdowns(unmixing).map(({ at, label }) => ({ y: at, label }));
  const highest = 1.4 * Math.max(...rules.map(({ y }) => y));
  const panels: Panel[] = [
    {
      x,
      y: { label: 'Amplitude of rψ₄', unit: '1/M', scale: 'log' },
      series: curves.map((it) => ({ ...it.line, y: it.amplitude })),
    },
    {
      x,
      y: { label: 'Frequency of ψ₄', unit: '1/M', range: [0, highest] },
      series: curves.map((it) => ({ ...it.line, y: it.frequency })),
      rules,
    },
  ];
  return { columns, panels };
}

export function inFrequency(simulation: Simulation, unmixing: Unmixing): UnmixOutput {
  const all = tracks(unmixing);
  const { Mf, values } = fourierModes(
    simulation,
    all.map((it) => it.mode),
  );
  const columns: Record<string, Float64Array> = { Mf };
  const series = all.map(({ name, line }, index) => {
    const { re, im } = values[index];
    columns[`${name}_re`] = re;
    columns[`${name}_im`] = im;
    return { ...line, x: Mf, y: re.map((real, i) => Math.hypot(real, im[i])) };
  });
  const panel: Panel = {
    x: { label: 'Frequency', unit: '1/M', scale: 'log' },
    y: { label: 'Fourier amplitude of rh', unit: 'M²', scale: 'log' },
    series,
    rules: ringdowns(unmixing).map(({ at, label }) => ({ x: at, label })),
  };
  return { columns, panels: [panel] };
}
