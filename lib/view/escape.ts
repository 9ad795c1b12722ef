/** Text that stays text in HTML or SVG, and that no maths renderer will take for TeX. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"'$]/g, (character) => {
    const code = character.charCodeAt(0);
    return `&#${code};`;
  });
}

type Attributes = Record<string, string | number | undefined>;

/** An opening tag. Its attributes are escaped, and those that are undefined are left out. */
export function tag(name: string, attributes: Attributes): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const pairs = given.map(([key, value]) => {
    const escaped = escapeMarkup(String(value));
    return ` ${key}="${escaped}"`;
  }).join("");
  return `<${name}${pairs}>`;
}

/** An element around some markup. */
export function element(name: string, attributes: Attributes, ...markup: string[]): string {
  return tag(name, attributes) + markup.join("") + `</${name}>`;
}

/** An element around some text, which is escaped. */
export function textElement(name: string, attributes: Attributes, text: string): string {
  return element(name, attributes, escapeMarkup(text));
}
