import type { Complex } from '../contracts/series.js';

export const add = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });

export const subtract = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });

export const scale = (a: Complex, factor: number): Complex => ({ re: a.re * factor, im: a.im * factor });

export const conjugate = (a: Complex): Complex => ({ re: a.re, im: -a.im });

export const multiply = (a: Complex, b: Complex): Complex => ({
  re: a.re * b.re - a.im * b.im,
  im: a.re * b.im + a.im * b.re,
});

export const divide = (a: Complex, b: Complex): Complex =>
  scale(multiply(a, conjugate(b)), 1 / (b.re * b.re + b.im * b.im));

export const abs = (a: Complex): number => Math.sqrt(a.re * a.re + a.im * a.im);

export const arg = (a: Complex): number => Math.atan2(a.im, a.re);

export const polar = (modulus: number, angle: number): Complex => ({
  re: modulus * Math.cos(angle),
  im: modulus * Math.sin(angle),
});
