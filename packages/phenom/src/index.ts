export type { CoefficientFile, Form } from './coefficients/file.js';
export { definitionToken, type ModeDefinition } from './definition.js';
export {
  coefficientPlugin,
  modePlugin,
  type CoefficientPluginOptions,
  type ModePluginOptions,
} from './plugins.js';
export { EULER_GAMMA, type SeriesTerm } from './post-newtonian/series.js';
