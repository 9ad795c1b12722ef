/** The tasks that need no checkout, each with its line in the installed command's help. */
export const SUBCOMMANDS: Record<string, string> = {
  advise: "recommend m, from costs and, if you have one, a pilot",
  study: "run heat, gp or a model of your own at several values of m",
};
