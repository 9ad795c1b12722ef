// The paper's two studies: each one's table or figure, and what the paper reports beside ours.
import { stored } from "../../store/stored.ts";
import type { View } from "../../view/figure.ts";
import { reportsTable } from "../common/claim.ts";
import { findings as gpFindings, paperFigure } from "../gp/mod.ts";
import { tableOne } from "../heat/mod.ts";

/** Chapter 5 lists its reports with the weightiest first. */
const MAIN_REPORTS = 3;

export function firstStudy(): View {
  return tableOne(stored("heat").rows);
}

export function secondStudy(): View[] {
  const { reports = [] } = gpFindings();
  const caption = "What the paper reports of its Figure 1, beside ours.";
  return [paperFigure(), reportsTable(caption, reports.slice(0, MAIN_REPORTS))];
}
