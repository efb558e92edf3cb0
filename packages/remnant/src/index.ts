export { jimenezForteza2017, jimenezForteza2017Plugin } from './jimenez-forteza-2017.js';
export { pan2011, pan2011Plugin } from './pan-2011.js';
