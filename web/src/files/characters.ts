// These functions find the characters in a workspace that a file belongs to.
import { isCharacter, namedBy } from "../languages";
import type { File } from "../store/items";
import { baseNameOf, folderOf, stemOf, uriOf } from "./disk";

/** The game ignores letter case. */
const keyOf = (path: string): string => new URL(uriOf(`/${path}`)).href.toLowerCase();

/** Returns the characters' definitions. One that is named as its folder comes first, since the game takes that one. */
export function charactersIn(files: File[], workspaceName: string): File[] {
  const isNamesake = ({ name }: File): boolean => {
    // A workspace whose name was taken has got a number.
    const folder = baseNameOf(folderOf(name).slice(0, -1)) || workspaceName.replace(/ \d+$/, "");
    return stemOf(baseNameOf(name)).toLowerCase() === folder.toLowerCase();
  };
  return files.filter(isCharacter).sort((a, b) => Number(isNamesake(b)) - Number(isNamesake(a)));
}

/** Returns the characters that use the file, directly or through another of `files`. */
export function usersOf(file: File, characters: File[], files: File[]): File[] {
  const byPath = new Map(files.map((each) => [keyOf(each.name), each]));
  return characters.filter((character) => {
    const used = new Set([character]);
    for (const source of used)
      for (const path of namedBy(source))
        for (const { name } of [source, character]) used.add(byPath.get(keyOf(folderOf(name) + path)) ?? source);
    return [...used].some(({ id }) => id === file.id);
  });
}
