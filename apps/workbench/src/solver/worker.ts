// Runs in a worker: calls the library, and sends back its reply.
import createLibrary, { type Library } from "compiled:library";
import type { FromWorker, NamedFile, Progress, Reply, Request, ToWorker } from "./protocol.ts";

const encoder = new TextEncoder();
const progressInterval = 100;
let lastHeard = 0;
let library: Promise<Library> | undefined;

function send(message: FromWorker, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

/** The page hears of progress only from a computation that takes a while, and then not too often. */
function passOnProgress(line: string): void {
  if (performance.now() - lastHeard < progressInterval) return;
  lastHeard = performance.now();
  send({ progress: JSON.parse(line) as Progress });
}

function start(module: WebAssembly.Module): Promise<Library> {
  return new Promise<Library>((resolve, reject) => {
    createLibrary({
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(module, imports).then(receive, reject);
        return {};
      },
      print: passOnProgress,
    }).then(resolve, reject);
  });
}

/** The library gets the request in JSON, a zero, and the bytes of each file. */
function call(library: Library, request: string, files: NamedFile[]): string {
  const parts = [encoder.encode(request + "\0"), ...files.map(({ bytes }) => bytes)];
  const address = library._malloc(parts.reduce((size, part) => size + part.length, 0));
  if (address === 0) throw new Error("out of memory");
  let place = address;
  for (const part of parts) {
    library.HEAPU8.set(part, place);
    place += part.length;
  }
  const reply = library.UTF8ToString(library._workbench_call(address));
  library._free(address);
  return reply;
}

function takeNumbers(library: Library): Float64Array<ArrayBuffer> {
  const start = library._workbench_numbers() / Float64Array.BYTES_PER_ELEMENT;
  return library.HEAPF64.slice(start, start + library._workbench_number_count());
}

function withColumns(reply: string, numbers: Float64Array): Reply {
  return JSON.parse(reply, (_, value: { columnStart?: number; columnEnd?: number } | null) =>
    value?.columnStart === undefined ? value : numbers.subarray(value.columnStart, value.columnEnd),
  ) as Reply;
}

function answer(library: Library, { files = [], ...request }: Request): void {
  const sized = { ...request, files: files.map(({ path, bytes }) => ({ path, size: bytes.length })) };
  const text = JSON.stringify(sized, (_, value: unknown) => (value instanceof Float64Array ? [...value] : value));
  lastHeard = performance.now();
  const reply = call(library, text, files);
  const numbers = takeNumbers(library);
  send(withColumns(reply, numbers), [numbers.buffer]);
}

async function receive(message: ToWorker): Promise<void> {
  try {
    if ("library" in message) await (library = start(message.library));
    else if (library) answer(await library, message);
  } catch (error) {
    const reason = error instanceof Error ? error.message : "the library failed";
    send({ error: `The computation stopped unexpectedly: ${reason}`, line: 0, crashed: true });
  }
}

addEventListener("message", (event: MessageEvent<ToWorker>) => void receive(event.data));
