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
