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
  /** The reply tells whether the run comes to each of those breakpoints before this frame. */
  horizon?: number;
  forgetInputs?: boolean;
  /** Goes to so many frames after the introduction. */
  open?: number;
  seek?: number;
  send?: string;
  /** Plays this many frames, with these keys held if the user steers. */
  play?: number;
  keys?: string[];
  /** The reply lists the sounds of the frames that are played. */
  listens?: boolean;
  stepLine?: boolean;
  /** Runs ahead to this frame, to fill the trace. */
  scout?: number;
  /** Asks for the line that made what the picture has at this pixel. */
  pick?: [x: number, y: number];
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
  /** This tells why the keys may seem to have no effect, or is empty. */
  remarkOnKeys: string;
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

/** A sound without a clip only silences its channel. A clip's WAV file comes the first time that it plays. */
export interface Sound {
  clip?: number;
  base64?: string;
  channel?: number;
  volume: number;
  speed: number;
}

/** This tells whether a breakpoint has code, and the last frame in which the run comes to it. */
export interface Arrivals {
  hasCode: boolean;
  lastFrame: number | null;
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
  /** This is the path of what is played. */
  input?: string;
  offer?: Offer;
  breakpoints?: Arrivals[];
  sounds?: Sound[];
  picked?: Place | null;
  /** The game was asked these, and no setting answered. */
  assumed?: string[];
  /** These replace the inputs from that frame on. */
  recorded?: { from: number; inputs: Input[] };
  view?: View;
  rows?: Rows;
}
