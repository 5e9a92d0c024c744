import { printable } from '../../../printable.js';

/** HTML that is safe to write out. Anything else that goes into `html` is text. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | null | readonly Content[];

export function html(strings: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(strings.reduce((source, part, index) => source + render(values[index - 1]) + part));
}

/** The first `textColumns` are aligned as text and the rest as numbers. */
export function table(headers: readonly Content[], rows: readonly Content[][], textColumns = 1): Markup {
  const kind = (column: number) => (column < textColumns ? 'text' : 'number');
  const head = headers.map((header, column) => html`<th scope="col" class="${kind(column)}">${header}</th>`);
  const body = rows.map(
    (row) => html`<tr>${row.map((cell, column) => html`<td class="${kind(column)}">${cell ?? '–'}</td>`)}</tr>\n`,
  );
  return html`<div class="scroll"><table><thead><tr>${head}</tr></thead>\n<tbody>${body}</tbody></table></div>\n`;
}

function render(content: Content): string {
  if (content === null) return '';
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(render).join('');
  return printable(String(content)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
