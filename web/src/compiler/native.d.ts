declare module "#kiln/light.js" {
  export interface Kiln {
    HEAPU8: Uint8Array;
    _malloc(size: number): number;
    _free(pointer: number): void;
    _setFile(path: number, bytes: number, size: number): void;
    _removeFile(path: number): void;
    _receive(message: number): number;
    _play(request: number): number;
    _pixels(): number;
  }
  export default function load(options: { wasmBinary: ArrayBuffer; locateFile: () => string }): Promise<Kiln>;
}

declare module "#kiln/full.js" {
  export { default } from "#kiln/light.js";
}

declare module "#kiln/detector.js" {
  interface Detector {
    HEAPU8: Uint8Array;
    _malloc(size: number): number;
    _free(pointer: number): void;
    _detectCodePage(bytes: number, size: number): number;
  }
  export default function load(options: { locateFile: () => string }): Promise<Detector>;
}
