// JupyterLab sets formulae with MathJax, and our pages with KaTeX. This closes the usual gaps.

/** What KaTeX lacks. Each page needs its own, since KaTeX adds the reader's definitions. */
export function mathJaxMacros(): Record<string, string> {
  return {
    // MathJax lets a reader define \N or \R, which KaTeX has already.
    "\\newcommand": "\\def#1{}\\renewcommand{#1}",
    "\\DeclareMathOperator": "\\@ifstar\\@declareWithLimits\\@declareOperator",
    "\\@declareOperator": "\\def#1{\\operatorname{#2}}",
    "\\@declareWithLimits": "\\def#1{\\operatorname*{#2}}",
    "\\mbox": "\\text{#1}",
    "\\shoveleft": "#1",
    "\\shoveright": "#1",
  };
}

const LABEL = /\\label\s*\{([^}]*)\}/g;
const TAG = /\\tag\*?\s*\{((?:[^{}]|\{[^{}]*\})*)\}/;
const REFERENCE = /\\(eq)?ref\s*\{([^}]*)\}/g;
const EQNARRAY = /(?<=\\begin\{eqnarray\*?\})[^]*?(?=\\end\{eqnarray\*?\})/g;
const DISPLAYED = /\\(begin|end)\{(equation|align|alignat|flalign|gather|eqnarray|multline)\*?\}/g;
const NEAREST: Record<string, string> = { eqnarray: "align", flalign: "align", multline: "gather" };

/** The tag of each label in a formula. Only a line with a \tag has a number. */
export function labelsIn(tex: string): [label: string, tag: string][] {
  const hasOneNumber = !/\\begin\{(align|flalign|gather|eqnarray)(at)?\*?\}/.test(tex);
  const lines = hasOneNumber ? [tex] : tex.split("\\\\");
  return lines.flatMap((line) => {
    const tag = line.match(TAG)?.[1];
    if (tag === undefined) return [];
    return [...line.matchAll(LABEL)].map(([, label]): [string, string] => [label, tag]);
  });
}

/** The rows of an eqnarray, `a &=& b`, as those of an align, `a &= b`. */
function asAligned(rows: string): string {
  let depth = 0;
  let ampersands = 0;
  return rows.replace(/\\begin|\\end|\\.|[{}&]/g, (token) => {
    if (token === "\\begin" || token === "{") depth++;
    if (token === "\\end" || token === "}") depth--;
    if (depth > 0) return token;
    if (token === "\\\\") ampersands = 0;
    if (token === "&") ampersands++;
    return token === "&" && ampersands === 2 ? " " : token;
  });
}

export function needsDisplay(tex: string): boolean {
  return tex.search(DISPLAYED) >= 0;
}

/** A formula as KaTeX must be given it, to print what JupyterLab does. */
export function forKatex(tex: string, tags: ReadonlyMap<string, string>): string {
  function reference(_: string, isBracketed: string, label: string): string {
    const tag = tags.get(label) ?? "???";
    return isBracketed ? `\\text{(${tag})}` : `\\text{${tag}}`;
  }
  // JupyterLab numbers no equation by itself, so every environment takes its starred form.
  function unnumbered(_: string, side: string, name: string): string {
    const nearest = NEAREST[name] ?? name;
    return `\\${side}{${nearest}*}`;
  }
  return tex
    .replace(/\\(?:re)?newcommand\*?/g, "\\newcommand")
    .replace(/\\require\{\w+\}/g, "")
    .replace(LABEL, "")
    .replace(REFERENCE, reference)
    .replace(EQNARRAY, asAligned)
    .replace(DISPLAYED, unnumbered);
}
