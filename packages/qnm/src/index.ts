export { bertiCardosoWill, bertiCardosoWillPlugin } from './berti-cardoso-will.js';
