// The library's messages name the command line's flags. Here they name the page's controls.

const controls: [RegExp, string][] = [
  [/--sub chooses where to start/g, "“Start at” chooses where to start"],
  [/'--game' chooses/g, "“Game” chooses"],
  [/ in the source, or '--engine mua', builds/g, " in the source builds"],
  [/'--allow-folder DIR' permits a folder/g, "move it inside"],
  [/'-O' packs/g, "“Optimise”, under Export, packs"],
  [/'--max-actions'/g, "“Most actions”, under Export,"],
  [/use --engine ikemen/g, "choose it as “Engine”, under Result"],
  [/'--impulse' starts/g, "an impulse's button starts"],
  [/name the right folder with -I, or /g, ""],
  [/--menu chooses/g, "“Menu” chooses"],
  [/; -I names another folder/g, "; drop it on the page to add it"],
  [/--reserve-(f?var)s or /g, "reserve-$1s in kiln.toml, or "],
  [/'--hold'/g, "“Hold”, under More,"],
  [/'--(budget|power|margin)'/g, "“$1”"],
  [/'--versus'/g, "an “Opponent”"],
  [/'kiln test --update' saves/g, "“Accept” saves"],
  [/; 'kiln check --update-baseline' writes it/g, "; the page does not write one"],
  [/(?:'|\b(?:see|with) )--set'?/g, "“Set”"],
];

/** Also without the codes, which only the command line takes, and the root of the page's own paths. */
export const reworded = (messages: string): string =>
  controls
    .reduce((text, [flag, control]) => text.replace(flag, control), messages)
    .replace(/^\/| \[[\w-]+\]$/gm, "")
    .trim();

/** Gives a count with its noun, as in "1 hit" and "2 hits". */
export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
