// Plays a match's sounds.
import { fromBase64 } from "../files/bytes";
import type { Sound } from "./protocol";

/** Several sounds at once must not clip. */
const loudness = 0.5;

export class Speaker {
  private context?: AudioContext;
  /** A clip that the browser cannot decode stays silent. */
  private readonly clips = new Map<number, Promise<AudioBuffer | undefined>>();
  private readonly playing = new Map<AudioBufferSourceNode, number | undefined>();

  async play({ clip, base64, channel, volume, speed }: Sound): Promise<void> {
    const context = (this.context ??= new AudioContext());
    if (clip !== undefined && base64)
      this.clips.set(
        clip,
        context.decodeAudioData(fromBase64(base64).buffer as ArrayBuffer).catch(() => undefined),
      );
    const buffer = await this.clips.get(clip ?? -1);
    for (const [source, used] of this.playing) if (channel !== undefined && used === channel) source.stop();
    if (!buffer) return;
    const source = new AudioBufferSourceNode(context, { buffer, playbackRate: speed });
    source.connect(new GainNode(context, { gain: loudness * Math.min(volume, 2) })).connect(context.destination);
    source.onended = () => this.playing.delete(source);
    this.playing.set(source, channel);
    source.start();
  }

  silence(): void {
    for (const source of this.playing.keys()) source.stop();
  }
}
