// What `kiln/scene` answers, as a picture.
export interface Scene {
  frame: number;
  width: number;
  height: number;
  /** From the bottom left. */
  boxes: [x: number, y: number, width: number, height: number, rgba: number, isRound: boolean][];
}

export function drawScene({ width, height, boxes }: Scene): string {
  const shapes = boxes.map(([x, y, across, up, rgba, isRound]) => {
    const colour = rgba.toString(16).padStart(8, "0");
    if (isRound)
      return `<circle cx="${x + across / 2}" cy="${height - y - up / 2}" r="${across / 2}" fill="#${colour}" stroke="#0006"/>`;
    return `<path d="M${x} ${height - y}h${across}v${-up}h${-across}z" fill="#${colour}"/>`;
  });
  const frame = `viewBox="0 0 ${width} ${height}" width="100%" role="img" aria-label="The scene"`;
  return `<svg ${frame}><rect width="${width}" height="${height}" fill="#202028"/>${shapes.join("")}</svg>`;
}
