import { modeToken, SOLAR_MASS_IN_SECONDS, type NoiseCurve } from '@modemix/core';
import type { FrequencyDomainWaveform, Model, ResolvedSource } from '@modemix/waveform';

/*
 * |h₊|² is smooth but for the beats between modes of different m, whose rate at each frequency is the time left to
 * the merger. So it is sampled densely only at the start of the band, and interpolated by cubics. The noise, with
 * its lines and gaps, is integrated against those cubics once, which leaves one weight for each node.
 */

/** The widest spacing of the nodes, in ln f: several to the width of a ringdown peak. */
const NODE_SPACING = 0.02;
/** The spacing at which the noise is sampled, in ln f. */
const NOISE_SPACING = 5e-5;
/** Nodes for each beat of the longest mode. Those of the strong modes are several times slower. */
const NODES_PER_BEAT = 1.5;
/** While more beats than this are still to come, they cancel, and the powers of each m simply add. */
const MAX_BEATS = 2 ** 12;
/** A noise curve need not end, but every signal does within this factor of its start. */
const MAX_SPAN = 1e6;

interface Rule {
  readonly frequencies: Float64Array;
  readonly weights: Float64Array;
  waveform?: FrequencyDomainWaveform;
}

/** `beats` is the signal's duration from `start`, times `start`. The duration falls as f^(−8/3). */
function nodesOf(start: number, end: number, beats: number): Float64Array {
  const nodes = [start];
  for (let f = start; f < end || nodes.length < 4; nodes.push(f)) {
    f *= 1 + 1 / (1 / NODE_SPACING + NODES_PER_BEAT * beats * (f / start) ** (-5 / 3));
  }
  return Float64Array.from(nodes);
}

/** 4 ∫ L(f)/S(f) df, where L is the piecewise cubic that is 1 at one node and 0 at the others. */
function weightsOf(nodes: Float64Array, end: number, noise: NoiseCurve): Float64Array {
  const weights = new Float64Array(nodes.length);
  for (let i = 0; nodes[i] < end; i++) {
    const span = Math.min(nodes[i + 1], end) - nodes[i];
    const count = 1 + Math.ceil(span / nodes[i] / NOISE_SPACING);
    const samples = new Float64Array(count).map((_, k) => nodes[i] + ((k + 0.5) * span) / count);
    const psd = noise.psd(samples);
    const first = Math.max(0, Math.min(i - 1, nodes.length - 4));
    for (let j = first; j < first + 4; j++) {
      for (let k = 0; k < count; k++) {
        let term = psd[k] > 0 ? (4 * span) / count / psd[k] : 0;
        for (let other = first; other < first + 4; other++) {
          if (other !== j) term *= (samples[k] - nodes[other]) / (nodes[j] - nodes[other]);
        }
        weights[j] += term;
      }
    }
  }
  return weights;
}

/** The Newtonian time to the merger from the moment at which a mode of order `m` passes `f`. */
function chirpTime({ mass1, mass2 }: ResolvedSource, m: number, f: number): number {
  const total = mass1 + mass2;
  const seconds = total * SOLAR_MASS_IN_SECONDS;
  const eta = (mass1 / total) * (mass2 / total);
  return (5 / 256) * (seconds / eta) * ((2 * Math.PI * seconds * f) / m) ** (-8 / 3);
}

function powerOf(model: Model, source: ResolvedSource, rule: Rule | undefined): number {
  if (!rule) return 0;
  const { frequencies, weights } = rule;
  const { re, im } = (rule.waveform = model.frequencyDomain(source, { frequencies }, rule.waveform)).plus;
  let power = 0;
  for (let i = 0; i < weights.length; i++) power += weights[i] * (re[i] * re[i] + im[i] * im[i]);
  return power;
}

/** The optimal SNR of h₊ of each source, over a band that the noise curve covers. */
export function snrIntegrator(model: Model, noise: NoiseCurve, band: { fMin: number; fMax: number }) {
  const start = band.fMin;
  const end = Math.min(band.fMax, MAX_SPAN * start);
  const orderOf = (label: string) => model.container.resolve(modeToken(label)).m;
  const orders = [...new Set(model.modeLabels.map(orderOf))];
  const byOrder = orders.map((m) => model.select(model.modeLabels.filter((label) => orderOf(label) === m)));
  const largestM = Math.max(...orders);
  const rulesByBeats = new Map<number, { early?: Rule; late?: Rule }>();

  function createRule(from: number, to: number, beats: number): Rule | undefined {
    if (from >= to) return undefined;
    const frequencies = nodesOf(from, to, beats);
    return { frequencies, weights: weightsOf(frequencies, to, noise) };
  }

  function rulesFor(source: ResolvedSource) {
    const needed = Math.max(16, start * chirpTime(source, largestM, start));
    const beats = 2 ** Math.ceil(Math.log2(needed));
    let rules = rulesByBeats.get(beats);
    if (!rules) {
      const resolved = Math.min(beats, MAX_BEATS);
      const split = Math.min(end, start * (beats / resolved) ** (3 / 5));
      rules = { early: createRule(start, split, 0), late: createRule(split, end, resolved) };
      rulesByBeats.set(beats, rules);
    }
    return rules;
  }

  return (source: ResolvedSource): number => {
    const { early, late } = rulesFor(source);
    const power = byOrder.reduce(
      (sum, part) => sum + powerOf(part, source, early),
      powerOf(model, source, late),
    );
    // A weight beside a steep wall of noise can be slightly negative.
    return Math.sqrt(Math.max(power, 0));
  };
}
