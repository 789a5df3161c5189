// A worker that answers requests in turn, and can be stopped at any moment.
import workerScript from "embedded:worker";
import { byId } from "../dom.ts";
import type { FromWorker, Input, Operation, Output, Progress } from "./protocol.ts";

/** A message of the library's. `line` is 0 unless it is about one line of a text, and `key` may be empty. */
export class LibraryError extends Error {
  readonly line: number;
  readonly key: string;

  constructor(message: string, line = 0, key = "") {
    super(message);
    this.key = key;
    this.line = line;
  }
}

export class Cancelled extends Error {}

interface Job {
  request: object;
  resolve(value: unknown): void;
  reject(error: Error): void;
  onProgress?: (progress: Progress) => void;
}

const workerAddress = URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }));
let library: WebAssembly.Module;

/** Unpacks and compiles the library, once for all workers. Call it before any request. */
export async function loadLibrary(): Promise<void> {
  const text = atob(byId("library").textContent);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const unpacked = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  library = await WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

export class Solver {
  #worker: Worker | undefined;
  /** The first is running. */
  #jobs: Job[] = [];

  /** Rejects with a LibraryError, or with Cancelled. */
  ask<Name extends Operation>(operation: Name, input: Input<Name>, onProgress?: Job["onProgress"]) {
    return new Promise<Output<Name>>((resolve, reject) => {
      this.#jobs.push({ request: { operation, ...input }, resolve, reject, onProgress });
      if (this.#jobs.length === 1) this.#startNext();
    });
  }

  /** A busy worker reads no messages, so it is ended, and the next request gets a new one. */
  cancel(): void {
    if (this.#jobs.length === 0) return;
    this.#endWorker();
    for (const job of this.#jobs.splice(0)) job.reject(new Cancelled());
  }

  #startNext(): void {
    const [job] = this.#jobs;
    if (job) (this.#worker ??= this.#newWorker()).postMessage(job.request);
  }

  #newWorker(): Worker {
    const worker = new Worker(workerAddress);
    const receive = (message: FromWorker) => {
      if (worker === this.#worker) this.#receive(message);
    };
    worker.onmessage = (event: MessageEvent<FromWorker>) => receive(event.data);
    worker.onerror = () => receive({ error: "The browser could not run the solver.", line: 0, crashed: true });
    worker.postMessage({ library });
    return worker;
  }

  #endWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #receive(message: FromWorker): void {
    if ("progress" in message) return this.#jobs[0]?.onProgress?.(message.progress);
    const job = this.#jobs.shift();
    if ("value" in message) {
      job?.resolve(message.value);
    } else {
      if (message.crashed) this.#endWorker();
      job?.reject(new LibraryError(message.error, message.line, message.key));
    }
    this.#startNext();
  }
}

/** For requests that take no time, so that they never wait behind a simulation. */
export const clerk = new Solver();
