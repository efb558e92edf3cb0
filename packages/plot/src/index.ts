export type { Axis, Figure, Panel, Rule, Series } from './figure.js';
export { figureSvg } from './figure-svg.js';
export { PALETTE } from './style.js';
