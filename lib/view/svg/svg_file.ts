import { InputError } from "../../check.ts";
import { document } from "./document.ts";
import type { Drawing, Figure } from "../figure.ts";
import { figureSvg, type SvgOptions } from "./svg.ts";

/** A figure or a plot as the text of an SVG file, such as one for a paper. */
export function toSvg(figure: Figure | Drawing, options: Pick<SvgOptions, "width"> = {}): string {
  if (figure?.type !== "figure" && figure?.type !== "drawing") {
    throw new InputError("toSvg takes one figure, such as the result of figureOne or of plot.");
  }
  return figureSvg(document, figure, options);
}
