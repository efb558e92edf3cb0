export { createMatcher, innerProduct, match, matcherPlugin, prepareTemplate, snr } from './matcher.js';
