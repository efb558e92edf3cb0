import { writeFileAtomically } from '@modemix/io';
import type { Figure } from '@modemix/plot';

/** Writes an SVG file atomically. The plotting library is slow to load, so only this call loads it. */
export async function writePlot(path: string, figure: Figure): Promise<void> {
  const { figureSvg } = await import('@modemix/plot');
  await writeFileAtomically(path, figureSvg(figure));
}
