export { bertiCardosoWill, bertiCardosoWillPlugin } from './berti-cardoso-will.js';
export { exactQnm, exactQnmPlugin } from './exact.js';
