// The modules that bundle.js supplies.

declare module "compiled:library" {
  export interface Library {
    HEAPU8: Uint8Array;
    HEAPF64: Float64Array;
    UTF8ToString(address: number): string;
    _malloc(size: number): number;
    _free(address: number): void;
    _workbench_call(request: number): number;
    _workbench_numbers(): number;
    _workbench_number_count(): number;
  }

  export default function createLibrary(options: {
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object;
    print(line: string): void;
  }): Promise<Library>;
}

declare module "embedded:worker" {
  const script: string;
  export default script;
}

declare module "embedded:examples" {
  /** The text of each case, fit file and table of examples/, by its file's name. */
  const files: Record<string, string>;
  export default files;
}
