import { FONT_SIZE } from './style.js';

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** XML has no way to write control characters or half a surrogate pair. */
export function escapeText(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** `content` is markup already. */
export function element(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escapeText(value)}"`;
  });
  return `<${name}${written.join('')}${content === '' ? '/>' : `>${content}</${name}>`}`;
}

/** Every piece of a caller's text enters the figure here. */
export function text(content: string, attributes: Attributes): string {
  return element('text', attributes, escapeText(content));
}

export function translated(x: number, y: number, content: string): string {
  return element('g', { transform: `translate(${x},${y})` }, content);
}

/** An estimate on the wide side: Node has no fonts to measure. */
export function textWidth(content: string, fontSize = FONT_SIZE): number {
  return 0.56 * fontSize * content.length;
}

/** Markup to be stacked from the top down. */
export interface Block {
  readonly markup: string;
  readonly height: number;
}

export function stack(blocks: readonly Block[]): Block {
  let height = 0;
  let markup = '';
  for (const block of blocks) {
    if (block.markup !== '') markup += translated(0, height, block.markup);
    height += block.height;
  }
  return { markup, height };
}

/** Bold text, broken into lines that fit between `left` and `right`. */
export function heading(content: string | undefined, fontSize: number, left: number, right: number): Block {
  const length = Math.max(8, Math.floor((right - left) / textWidth('x', fontSize)));
  const lines = content?.match(new RegExp(`\\S.{0,${length - 1}}(?=\\s|$)|\\S{${length}}`, 'gsu')) ?? [];
  const attributes = { x: left, y: fontSize + 4, 'font-size': fontSize, 'font-weight': 600 };
  return stack(lines.map((line) => ({ markup: text(line, attributes), height: fontSize + 7 })));
}
