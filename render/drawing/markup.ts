// Everything in this folder also runs in the browser, so it imports nothing of Node.

/** HTML or SVG that is safe to put in a document. Only `markup` makes it. */
export interface Markup {
  readonly source: string;
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

/** A template whose strings are escaped, so that a key can never become a tag or leave an attribute. */
export function markup(template: TemplateStringsArray, ...contents: Content[]): Markup {
  return { source: template.reduce((source, text, i) => source + written(contents[i - 1]) + text) };
}

function written(content: Content): string {
  if (content === undefined || content === false) return "";
  if (typeof content === "number") return String(Math.round(content * 100) / 100);
  if (typeof content === "string") return content.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return "source" in content ? content.source : content.map(written).join("");
}
