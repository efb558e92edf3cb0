export function find<T extends Element>(selector: string, type: new () => T, root: ParentNode = document): T {
  const found = root.querySelector(selector);
  if (found instanceof type) return found;
  throw new Error(`The page has no ${selector}.`);
}

export const byId = (id: string) => find(`#${id}`, HTMLElement);

export function fromTemplate(id: string): HTMLElement {
  const copy = document.importNode(find(`#${id}`, HTMLTemplateElement).content, true);
  return find('*', HTMLElement, copy);
}

/** Text that has not changed is left alone, or a screen reader would say it again. */
export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

function patchNode(old: ChildNode, next: ChildNode): void {
  if (old.isEqualNode(next)) return;
  if (!(old instanceof Element && next instanceof Element) || old.tagName !== next.tagName) {
    old.replaceWith(next);
    return;
  }
  for (const name of old.getAttributeNames()) if (!next.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of next.attributes)
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  patchChildren(old, next);
}

function patchChildren(parent: Element, source: ParentNode): void {
  const [olds, nexts] = [[...parent.childNodes], [...source.childNodes]];
  for (const [index, old] of olds.entries()) {
    if (index < nexts.length) patchNode(old, nexts[index]);
    else old.remove();
  }
  parent.append(...nexts.slice(olds.length));
}

/** Like setting `innerHTML`, but what has not changed stays, and the browser need not style and lay it out again. */
export function setMarkup(element: Element, markup: string): void {
  patchChildren(element, Object.assign(document.createElement('template'), { innerHTML: markup }).content);
}
