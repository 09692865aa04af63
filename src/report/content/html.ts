/** Markup that is safe to put in a page. Only `html` makes it, so a user's text cannot pass for it. */
export class Html {
  constructor(readonly markup: string) {}
}

type Part = Html | string | number | false | undefined | readonly Part[];

function render(part: Part): string {
  if (part instanceof Html) return part.markup;
  if (Array.isArray(part)) return part.map(render).join("");
  return part === false || part === undefined
    ? ""
    : String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template whose inserted values are escaped. */
export function html(strings: TemplateStringsArray, ...parts: Part[]): Html {
  return new Html(strings.reduce((markup, text, place) => markup + render(parts[place - 1]) + text));
}

/** The first `textColumns` are aligned to the left. */
export function table(heading: readonly string[], rows: readonly (readonly string[])[], textColumns = 1): Html {
  const kind = (column: number) => (column < textColumns ? "text" : "number");
  return html`<div class="scroll"><table><thead><tr>${heading.map((cell, column) => html`<th scope="col" class="${kind(column)}">${cell}</th>`)}</tr></thead><tbody>${rows.map(
    (row) => html`<tr>${row.map((cell, column) => html`<td class="${kind(column)}">${cell}</td>`)}</tr>`,
  )}</tbody></table></div>`;
}
