// HTML with its words, tables, pictures and maths, and with nothing that can run.
// @ts-types="@types/sanitize-html"
import sanitizeHtml, { type Attributes, type IOptions, type Tag } from "sanitize-html";

const HTML = `audio center del details font img input ins label meter picture progress source strike
  summary tt video`;
// Not animate or set, which can write a link; nor foreignObject, which is parsed by other rules.
const SVG =
  `circle clipPath defs desc ellipse feBlend feColorMatrix feComposite feDropShadow feFlood
  feGaussianBlur feMerge feMergeNode feOffset filter g image line linearGradient marker mask path
  pattern polygon polyline radialGradient rect stop svg symbol text textPath title tspan use`;
const MATHML = `annotation math menclose merror mfrac mi mmultiscripts mn mo mover mpadded mphantom
  mprescripts mroot mrow ms mspace msqrt mstyle msub msubsup msup mtable mtd mtext mtr munder
  munderover semantics`;

const TAGS = [HTML, SVG, SVG.toLowerCase(), MATHML].flatMap((names) => names.split(/\s+/));
const MEDIA = ["audio", "image", "img", "source", "video"];
const ADDRESSES = [
  "action",
  "background",
  "cite",
  "formaction",
  "href",
  "poster",
  "src",
  "xlink:href",
];

function withoutHandlers(tagName: string, attributes: Attributes): Tag {
  const kept = Object.entries(attributes).filter(([name]) => !/^on/i.test(name));
  return { tagName, attribs: Object.fromEntries(kept) };
}

const OPTIONS: IOptions = {
  allowedTags: [...sanitizeHtml.defaults.allowedTags, ...TAGS],
  // SVG has hundreds. On these tags, only a handler or an address can run anything.
  allowedAttributes: false,
  transformTags: { "*": withoutHandlers },
  allowedSchemesAppliedToAttributes: ADDRESSES,
  allowedSchemes: ["http", "https", "mailto"],
  allowedSchemesByTag: Object.fromEntries(MEDIA.map((tag) => [tag, ["http", "https", "data"]])),
  parseStyleAttributes: false,
};

export function sanitised(html: string): string {
  return sanitizeHtml(html, OPTIONS);
}
