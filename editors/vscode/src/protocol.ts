export const languages = ["rdef", "mnu", "tpt2", "mecl", "mtl", "zss"];

/** The result of one of kiln's own requests, which docs/editors.md lists. */
export interface Made {
  messages: string;
  subjects: string[];
  artifacts: { path: string; base64: string }[];
  scripts: unknown[];
  trace?: string;
}
