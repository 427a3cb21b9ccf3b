// These are the messages between the page and the player in its worker. web/native/playback.cpp is the other side.

/** Lines count from 1. */
export interface Place {
  uri: string;
  line: number;
}

export type Input = [frame: number, input: string];

/** The fields that are given are carried out in this order. */
export interface PlayRequest {
  /** The parameters of `kiln/run`, with `names`, `hitBoxes` and the inputs that are `recorded`. */
  load?: object;
  breakpoints?: Place[];
  forgetInputs?: boolean;
  /** Goes to so many frames after the introduction. */
  open?: number;
  seek?: number;
  send?: string;
  /** Plays this many frames, with these keys held if the user steers. */
  play?: number;
  keys?: string[];
  stepLine?: boolean;
  /** Runs ahead to this frame, to fill the trace. */
  scout?: number;
  view?: boolean;
  /** Without `first`, the rows are those around the current frame. */
  rows?: { filter: string; count: number; first?: number };
}

export interface Readout {
  title: string;
  rows: [name: string, value: string][];
}

export interface View {
  frame: number;
  /** A run halts at a breakpoint, a fault or the end. */
  halted: boolean;
  readouts: Readout[];
  variables: Readout[];
  /** Innermost first. Empty between two frames. */
  stack: { name: string; place: Place | null }[];
  picture?: { width: number; height: number; pixels: ArrayBuffer };
}

export interface Rows {
  total: number;
  first: number;
  /** The first row that is still to come. */
  present: number;
  isFull: boolean;
  rows: { frame: number; actor: string; text: string; place: Place | null }[];
}

export interface Message {
  text: string;
  isError: boolean;
  place: Place | null;
}

/** The paths of what is played and of its kiln.toml, and its target there. The last two may be empty. */
export interface Origin {
  input: string;
  project: string;
  target: string;
}

export interface Offer {
  starts: [name: string, detail: string][];
  start: string;
  impulses: string[];
}

export interface PlayReply {
  error?: string;
  messages?: Message[];
  /** Missing if it could not be loaded. */
  run?: { scouted: number; hasEnded: boolean };
  origin?: Origin;
  offer?: Offer;
  /** Each breakpoint has the line that it was moved to, or 0. */
  boundLines?: number[];
  /** These replace the inputs from that frame on. */
  recorded?: { from: number; inputs: Input[] };
  view?: View;
  rows?: Rows;
}
