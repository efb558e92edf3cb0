import type { ComplexArray, ModeIndices } from '@modemix/core';

/** A rotation at each time, by its Cayley–Klein parameters a = w − iz and b = y − ix in polar form. */
export type Frame = readonly { absA: number; argA: number; absB: number; argB: number }[];

/** From the vector part of the logarithm of the unit quaternion w + xi + yj + zk. */
export function frameFromLogarithm(logX: Float64Array, logY: Float64Array, logZ: Float64Array): Frame {
  return Array.from(logX, (_, i) => {
    const angle = Math.hypot(logX[i], logY[i], logZ[i]);
    const scale = angle > 0 ? Math.sin(angle) / angle : 1;
    const [w, x, y, z] = [Math.cos(angle), scale * logX[i], scale * logY[i], scale * logZ[i]];
    return {
      absA: Math.hypot(w, z),
      argA: Math.atan2(-z, w),
      absB: Math.hypot(x, y),
      argB: Math.atan2(-x, y),
    };
  });
}

const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);

/** Wigner's d^ℓ_mn as a sum of terms weight·|b|^power·|a|^(2ℓ − power). */
function wignerTerms(l: number, m: number, n: number) {
  const norm = Math.sqrt(factorial(l + m) * factorial(l - m) * factorial(l + n) * factorial(l - n));
  const terms = [];
  for (let k = Math.max(0, n - m); k <= Math.min(l + n, l - m); k++) {
    const divisor = factorial(k) * factorial(l + n - k) * factorial(m - n + k) * factorial(l - m - k);
    terms.push({ weight: ((-1) ** (m - n + k) * norm) / divisor, power: m - n + 2 * k });
  }
  return terms;
}

/** h_ℓm = Σ_n D^ℓ_mn h′_ℓn, where `rotating` lists the modes h′ in the frame, from n = −ℓ to ℓ. */
export function inertialMode(
  { l, m }: ModeIndices,
  rotating: readonly ComplexArray[],
  frame: Frame,
): ComplexArray {
  const re = new Float64Array(frame.length);
  const im = new Float64Array(frame.length);
  const terms = rotating.map((_, index) => wignerTerms(l, m, index - l));
  const [powersOfA, powersOfB] = [0, 1].map(() => new Float64Array(2 * l + 1).fill(1));
  frame.forEach(({ absA, argA, absB, argB }, i) => {
    for (let power = 1; power <= 2 * l; power++) {
      powersOfA[power] = powersOfA[power - 1] * absA;
      powersOfB[power] = powersOfB[power - 1] * absB;
    }
    for (let n = -l; n <= l; n++) {
      let d = 0;
      for (const { weight, power } of terms[n + l]) d += weight * powersOfB[power] * powersOfA[2 * l - power];
      const angle = (m + n) * argA + (n - m) * argB;
      const [cos, sin] = [d * Math.cos(angle), d * Math.sin(angle)];
      const source = rotating[n + l];
      re[i] += cos * source.re[i] - sin * source.im[i];
      im[i] += sin * source.re[i] + cos * source.im[i];
    }
  });
  return { re, im };
}
