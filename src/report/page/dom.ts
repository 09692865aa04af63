// Text reaches the page only through `append`, so no name can act as markup.
import type { Canvas } from "../figures/drawing.js";

export type Child = Node | string | false | undefined;

export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Name] {
  const made = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.append(...children.filter((child): child is Node | string => Boolean(child)));
  return made;
}

export function setOptions(
  select: HTMLSelectElement,
  options: readonly (readonly [value: string, label: string])[],
): void {
  const chosen = select.value;
  select.replaceChildren(...options.map(([value, label]) => element("option", { value }, label)));
  if (options.some(([value]) => value === chosen)) select.value = chosen;
}

export function selectOf(id: string, options: readonly (readonly [value: string, label: string])[]): HTMLSelectElement {
  const select = element("select", { id });
  setOptions(select, options);
  return select;
}

export function labelled(text: string, control: HTMLElement, ...more: Child[]): HTMLLabelElement {
  return element("label", {}, element("span", {}, text, ...more), control);
}

export function section(title: string, ...children: Child[]): HTMLElement {
  return element("section", {}, element("h2", {}, title), ...children);
}

export function figure(svg: SVGSVGElement, caption = ""): HTMLElement {
  svg.setAttribute("role", "img");
  return element("figure", {}, svg, caption && element("figcaption", {}, caption));
}

/** For one of `across` figures side by side. They are drawn for a full page, and shrink with a narrower one. */
export function canvasFor(across: number): Canvas {
  return { document, width: Math.floor((1080 - 24 * (across - 1)) / across) };
}

/** Contents that are drawn when they are first opened. */
export function folded(summary: string, draw: () => HTMLElement): HTMLElement {
  const details = element("details", {}, element("summary", {}, summary));
  details.addEventListener("toggle", () => details.append(draw()), { once: true });
  return details;
}
