export { bertiKlein, bertiKleinPlugin } from './berti-klein.js';
export { exactMixing, exactMixingPlugin } from './exact.js';
export { mixingWeights, removeMixing, restoreMixing, type MixingWeights } from './weights.js';
