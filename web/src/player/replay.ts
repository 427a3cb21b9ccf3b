// A key file, from a search or from a test, as the player's own recording.
import type { Input } from "./protocol";

export interface Replay {
  keyFile: string;
  /** The id of the stored file that has this text, if there is one. */
  keysFrom?: string;
  /** A test's options, by their keys in kiln.toml. */
  settings?: Record<string, string[]>;
  /** Something first happens in this frame. By default that is the last key's. */
  frame?: number;
}

/** The player begins this many frames before that. */
const leadIn = 60;

export function recordingOf({ keyFile, keysFrom, settings = {}, frame }: Replay): {
  inputs: Input[];
  settings: Record<string, string[]>;
  frame: number;
} {
  // Only the run knows which frame `+30` is, so such a file is played from where it is stored.
  if (keysFrom && /^\s*\+/m.test(keyFile)) return { inputs: [], settings, frame: 0 };
  const optionsNamed = (name: string): string[] => [
    ...(settings[name] ?? []),
    ...[...keyFile.matchAll(new RegExp(`^#! *${name} +(.*)`, "gm"))].map(([, value = ""]) => value),
  ];
  const inputs = [...keyFile.matchAll(/^\s*(\d+)\s+([^#\n]+)/gm)].map(([, tick, keys = ""]): Input => [
    Number(tick),
    keys.trim(),
  ]);
  const pressed = inputs.filter(([, keys]) => !keys.endsWith("-"));
  const start = frame ?? (keysFrom ? pressed[0] : pressed.at(-1))?.[0] ?? 0;
  return {
    inputs,
    settings: { ...settings, keys: [], set: optionsNamed("set"), hold: optionsNamed("hold") },
    frame: Math.max(start - leadIn, 0),
  };
}
