// What `kiln/scene` answers, as a picture.
export interface Scene {
  frame: number;
  width: number;
  height: number;
  /** From the bottom left. */
  boxes: [x: number, y: number, width: number, height: number, rgba: number][];
}

export function drawScene({ width, height, boxes }: Scene): string {
  const shapes = boxes.map(([x, y, across, up, rgba]) => {
    const colour = rgba.toString(16).padStart(8, "0");
    return `<path d="M${x} ${height - y}h${across}v${-up}h${-across}z" fill="#${colour}"/>`;
  });
  const frame = `viewBox="0 0 ${width} ${height}" width="100%" role="img" aria-label="The scene"`;
  return `<svg ${frame}><rect width="${width}" height="${height}" fill="#202028"/>${shapes.join("")}</svg>`;
}
