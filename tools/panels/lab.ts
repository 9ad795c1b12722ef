// A JupyterLab extension that draws live panels. A notebook holds only a panel's name and data, so
// it carries no script, and its panel works whether or not the notebook is trusted.
import { fromJson, PANEL_MIME } from "../../lib/view/figure_data.ts";
import { followCitation } from "./citations.ts";
import { panelMarkup } from "./markup.ts";
import type { Bundled } from "./messages.ts";
import { LivePanel } from "./mount.ts";
import { openingOf } from "./opening.ts";

// The few parts of JupyterLab's interfaces that are used here.
type WidgetClass = new () => { node: HTMLElement; dispose(): void };
type SharedModules = Record<string, Record<string, { get(): Promise<() => unknown> }>>;

interface Sanitizer {
  sanitize(html: string): string;
}

interface Output {
  data: { "text/html"?: string } & Record<string, unknown>;
}

const STILL_WORDS = "This is the cell's own result. Move a control to explore from it.";

/** Several notebooks share one page, so each panel needs ids of its own. */
let mounted = 0;

function mount(
  node: HTMLElement,
  output: Output,
  still: string,
  bundled: Bundled,
): LivePanel | void {
  const { chapter, query, data } = output.data[PANEL_MIME] as Record<string, string>;
  const panel = bundled.panels.find((each) => each.chapter === chapter);
  if (!panel) {
    node.innerHTML = still;
    node.append("To run this panel, start deno task lab again and reload the page.");
    return;
  }
  mounted++;
  node.innerHTML = panelMarkup(panel, `live${mounted}`, still);
  // Otherwise JupyterLab would take the keys that are pressed on a slider or a button.
  for (const control of node.querySelectorAll("input, select, button")) {
    control.setAttribute("data-lm-suppress-shortcuts", "true");
  }
  return new LivePanel(node.querySelector("section")!, {
    panel,
    worker: bundled.worker,
    data: fromJson(data),
    opening: openingOf(panel.controls, query),
    eager: false,
    stillWords: STILL_WORDS,
  });
}

function rendererFactory(Widget: WidgetClass, bundled: Bundled): object {
  class Renderer extends Widget {
    #panel: LivePanel | void = undefined;

    constructor(private readonly sanitizer: Sanitizer) {
      super();
      this.node.classList.add("jp-RenderedHTMLCommon", "pm-view");
    }

    /** The notebook may be anyone's, so its HTML is always sanitised. */
    renderModel(output: Output): Promise<void> {
      const still = this.sanitizer.sanitize(output.data["text/html"] ?? "");
      this.#panel?.dispose();
      this.#panel = mount(this.node, output, still, bundled);
      return Promise.resolve();
    }

    override dispose(): void {
      this.#panel?.dispose();
      super.dispose();
    }
  }
  return {
    safe: true,
    mimeTypes: [PANEL_MIME],
    createRenderer: ({ sanitizer }: { sanitizer: Sanitizer }) => new Renderer(sanitizer),
  };
}

/** JupyterLab loads an extension as a webpack container: `init` is lent its modules, `get` gives ours. */
export function start(bundled: Bundled & { name: string; css: string }): void {
  let shared: SharedModules;
  const container = {
    init(modules: SharedModules): void {
      shared = modules;
    },
    async get(): Promise<() => object> {
      const [widgets] = Object.values(shared["@lumino/widgets"]);
      const { Widget } = (await widgets.get())() as { Widget: WidgetClass };
      const plugin = {
        id: `${bundled.name}:panel`,
        rendererFactory: rendererFactory(Widget, bundled),
        rank: 0,
        dataType: "json",
      };
      return () => ({ __esModule: true, default: plugin });
    },
  };
  const containers = Reflect.get(globalThis, "_JUPYTERLAB") ?? {};
  containers[bundled.name] = container;
  Reflect.set(globalThis, "_JUPYTERLAB", containers);
  addEventListener("click", followCitation, { capture: true });
  const style = document.createElement("style");
  style.textContent = bundled.css;
  document.head.append(style);
}
