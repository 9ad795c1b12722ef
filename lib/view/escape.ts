/** Text that stays text in HTML or SVG, and that no maths renderer will take for TeX. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"'$]/g, (character) => `&#${character.charCodeAt(0)};`);
}
