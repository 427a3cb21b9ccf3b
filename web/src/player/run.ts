// A run in the player's worker: asks for one thing at a time, and loads it again when the work changes.
import type { Host } from "../compiler/host";
import type { Input, Place, PlayReply, PlayRequest } from "./protocol";

/** This many milliseconds is so short that a user who then acts does not have to wait. */
const scoutingSlice = 30;

export interface Watcher {
  /** The parameters of a load, without the inputs. */
  subject(): object;
  breakpoints(): Place[];
  rows(): PlayRequest["rows"];
  /** The length of the timeline, in frames. */
  length(): number;
  show(reply: PlayReply, request: PlayRequest): void;
  /** There is nothing more to ask. */
  rest(): void;
}

export class Run {
  frame = 0;
  recorded: Input[] = [];
  scouted = 0;
  hasEnded = false;
  isLoaded = false;
  isActive = false;
  /** The trace is filled up to this frame while nothing else is asked. */
  horizon = 0;
  /** A frame that is far ahead is approached in slices, so that the user can stop on the way. */
  destination?: number;
  private hasOpened = false;
  /** The frames that are scouted at once. */
  private stride = 8;
  private isBusy = false;
  private wanted?: PlayRequest;
  private toldSubject = "";
  private toldBreakpoints = "";

  constructor(
    private readonly host: Host,
    private readonly watcher: Watcher,
    private readonly opening: number,
  ) {}

  /** One request may wait behind the one that the worker has. */
  get hasRoom(): boolean {
    return !this.wanted;
  }

  /** Drops the frames that are asked for and not begun. */
  halt(): void {
    this.destination = undefined;
    delete this.wanted?.play;
    delete this.wanted?.keys;
  }

  /** Makes the next load start from the beginning. */
  startOver(): void {
    this.hasOpened = false;
    this.frame = 0;
    this.recorded = [];
  }

  /** Makes the first load go on from this frame. */
  resume(frame: number, recorded: Input[]): void {
    this.hasOpened = frame > 0;
    this.frame = frame;
    this.recorded = recorded;
  }

  /** Loads again, with these inputs in place of the recorded ones. */
  replay(frame: number, recorded: Input[]): void {
    this.resume(frame, recorded);
    this.hasOpened = true;
    this.toldSubject = "";
  }

  /** The worker is shared, so it is loaded afresh on coming back. */
  leave(): void {
    this.isActive = false;
    this.toldSubject = "";
  }

  /** Requests that come while the worker is busy are merged, and the latest of each kind holds. */
  ask(request: PlayRequest): void {
    this.wanted = { ...this.wanted, ...request };
    if (!this.isBusy) void this.work();
  }

  private nextSlice(): PlayRequest | undefined {
    const { destination } = this;
    const goal = destination ?? this.horizon;
    if (this.isLoaded && !this.hasEnded && this.scouted < goal)
      return { scout: Math.min(this.scouted + this.stride, goal) };
    this.destination = undefined;
    return destination === undefined ? undefined : { seek: destination, view: true };
  }

  private async work(): Promise<void> {
    this.isBusy = true;
    while (this.isActive) {
      const request = this.wanted ?? this.nextSlice();
      this.wanted = undefined;
      if (!request) break;
      const start = performance.now();
      const reply = await this.exchange(request).catch((error: Error): PlayReply | undefined => {
        this.isLoaded = false;
        return error.name === "Superseded" ? undefined : { error: error.message };
      });
      if (request.scout)
        this.stride = Math.min(Math.ceil(this.stride * (performance.now() - start < scoutingSlice ? 2 : 0.5)), 256);
      if (reply && this.isActive) this.watcher.show(reply, request);
    }
    this.isBusy = false;
    this.watcher.rest();
  }

  private async exchange(request: PlayRequest): Promise<PlayReply> {
    const { files, names } = this.host.prepare();
    const subject = { ...this.watcher.subject(), names };
    const breakpoints = this.watcher.breakpoints();
    const news = this.host.takeNews(files);
    if (news.length > 0 || this.toldSubject !== JSON.stringify(subject)) {
      request.load = { ...subject, recorded: this.recorded };
      if (this.hasOpened) request.seek ??= this.frame;
      else request.open = this.opening;
      request.view = true;
    }
    if (request.load || this.toldBreakpoints !== JSON.stringify(breakpoints))
      Object.assign(request, { breakpoints, horizon: this.watcher.length() });
    this.toldSubject = JSON.stringify(subject);
    this.toldBreakpoints = JSON.stringify(breakpoints);
    const reply =
      (await this.host.exchange({ files: news, play: { ...request, rows: this.watcher.rows() } })).play ?? {};

    this.isLoaded = Boolean(reply.run);
    this.hasOpened ||= this.isLoaded && request.open !== undefined;
    Object.assign(this, reply.run);
    const { recorded, view } = reply;
    if (view?.halted) this.halt();
    if (request.forgetInputs) this.recorded = [];
    if (recorded) this.recorded = [...this.recorded.filter(([frame]) => frame < recorded.from), ...recorded.inputs];
    // A fault that an edit brings, and the next one mends, must not lose the user's place.
    if (view && !(request.load && this.hasEnded && view.frame < this.frame)) this.frame = view.frame;
    return reply;
  }
}
