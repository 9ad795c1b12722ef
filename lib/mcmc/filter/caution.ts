const said = new Set<string>();

export function caution(text: string): void {
  if (!said.has(text)) console.warn(text);
  said.add(text);
}
