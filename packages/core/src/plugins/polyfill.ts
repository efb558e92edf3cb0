// tsyringe refuses to load without this, although factories never use it. It has a file to itself because
// Vite runs a CommonJS import only after the other imports of the same file.
import 'reflect-metadata/lite';
