/** The code blocks in one language of a page of the manual, whatever its line ends. */
export function blocksIn(page: string, language: string): string[] {
  const blocks = page.matchAll(/^```(\w+)\r?\n([^]*?)^```/gm);
  return [...blocks].filter(([, name]) => name === language).map(([, , code]) => code);
}
