import { modeLabel } from '@modemix/core';
import { complex, smoothStep } from '@modemix/core/math';
import {
  Carrier,
  mixingOnset,
  NewtonianAmplitude,
  orbitalVelocity,
  phaseOffset,
  ringdownCutoff,
  ringdownPole,
  type CarrierCoefficients,
  type EnvelopeCoefficients,
} from '@modemix/phenom/forms';
import { lowerShareAt, sampleValue } from '../data/model-samples.js';
import { requireMassRatios, type ModeData } from '../mode-data.js';
import { etaRangeOf, etaTermsFor, FEWEST_MASS_RATIOS, knotsBetween } from './layout.js';
import { fitSplines, type SplinePoint } from './spline-fit.js';

const { divide, multiply, polar, scale, subtract } = complex;

const KNEE = 0.3;
const SPACING = 0.3;

/** The data are faded to zero over this last fraction of the band. */
const FADE = 0.12;

/** Solves the form for its envelope at each sample. */
function envelopePoints(
  { setting, eta, samples }: ModeData,
  fit: CarrierCoefficients,
  end: number,
): SplinePoint[] {
  const { definition, binary, ringdown, mixing } = setting;
  const halfM = definition.m / 2;
  const carrier = new Carrier(fit, eta);
  const newtonian = new NewtonianAmplitude(definition, binary);
  const lowerShare = mixing && lowerShareAt(mixing, mixingOnset(ringdown), samples);
  return samples.map((sample, i) => {
    const { Mf } = sample;
    const v = orbitalVelocity(definition.m, Mf);
    const phase = phaseOffset(definition) + halfM * carrier.at(Mf / halfM, Math.log(Mf / halfM), v);
    const own = lowerShare ? subtract(sampleValue(sample), lowerShare[i]) : sampleValue(sample);
    const x = Mf / ringdown.frequency;
    const faded = scale(own, smoothStep((1 - x / end) / FADE));
    const { re, im } = divide(faded, multiply(polar(newtonian.at(v), phase), ringdownPole(ringdown, Mf)));
    return { x, eta, weight: 1, values: [re, im] };
  });
}

/** The waveforms of a model without mixing are used below this f/f_ℓm0 only. */
const INSPIRAL_END = 0.12;

/** A waveform that lacks the lower modes of a mixed mode is taken to come from a model without mixing. */
function hasMerger({ waveform, setting }: ModeData): boolean {
  const { l, m } = setting.definition;
  return !setting.mixing || waveform.modes.has(modeLabel({ l: l - 1, m }));
}

/** The lowest f/f_ℓm0 that all the long waveforms reach. */
function bandStart(data: readonly ModeData[]): number {
  const starts = data.map(({ samples, setting }) => samples[0].Mf / setting.ringdown.frequency);
  return Math.max(...starts.filter((it) => it < 2 * Math.min(...starts)));
}

export function fitEnvelope(data: readonly ModeData[], carrier: CarrierCoefficients): EnvelopeCoefficients {
  const mergers = requireMassRatios(data[0].setting.definition, data.filter(hasMerger), FEWEST_MASS_RATIOS);
  const start = bandStart(data);
  const end = Math.min(
    ...data.map(({ setting: { ringdown } }) => ringdownCutoff(ringdown) / ringdown.frequency),
  );
  const points = data.flatMap((it) =>
    envelopePoints(it, carrier, end).filter(
      ({ x }) => x >= start && x <= (hasMerger(it) ? end : INSPIRAL_END),
    ),
  );
  const knots = knotsBetween(start, end, KNEE, SPACING);
  const etaRange = etaRangeOf(data);
  const layout = { knots, etaRange, etaTerms: etaTermsFor(mergers), endsAtZero: true, stiffness: 1e-3 };
  const [re, im] = fitSplines(layout, points);
  return { etaRange, knots, re, im };
}
