import { parseHTML } from "linkedom";

/** Plot draws into a document, and outside a browser there is none. */
export const document: Document = parseHTML("<html></html>").document as unknown as Document;
