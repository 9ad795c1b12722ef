/** Rows of text as right-aligned columns. */
export function alignColumns(rows: readonly string[][]): string {
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)));
  return rows.map((row) => row.map((cell, j) => cell.padStart(widths[j])).join("  ").trimEnd())
    .join("\n");
}
