export { bertiKlein, bertiKleinPlugin } from './berti-klein.js';
export { mixingWeights, removeMixing, restoreMixing, type MixingWeights } from './weights.js';
