import { Monitor, warn } from "./monitor.ts";

export function caution(text: string): void {
  warn({ code: "filter", text });
}

export class Lookout extends Monitor {
  cautions(): string[] {
    return this.warnings().map(({ text }) => text);
  }
}
