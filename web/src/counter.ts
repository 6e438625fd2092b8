/** The page's side of the worker. Counting cannot be interrupted, so a busy worker is replaced. */

import type { Calls, Fault, Reply, Request } from "./protocol.js";

export class Stopped extends Error {}

export class Refused extends Error {
  constructor(readonly fault: Fault) {
    super(fault.text);
  }
}

interface Waiting {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

async function compile(): Promise<WebAssembly.Module> {
  const response = await fetch(new URL("built/jcount_bg.wasm", import.meta.url));
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  // Streaming needs a media type that some hosts do not send.
  return response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

let compiled: Promise<WebAssembly.Module> | undefined;

function wasm(): Promise<WebAssembly.Module> {
  compiled ??= compile();
  return compiled;
}

export class Counter {
  private readonly waiting = new Map<number, Waiting>();
  private calls = 0;
  private worker = this.start();
  /** The last question, and the worker that has its answer. */
  private last?: { values: unknown[]; worker: Worker };

  constructor(private readonly onProgress: (fraction: number) => void) {}

  /** If the answer that a call is about has gone with its worker, it is first counted again. */
  async call<Name extends keyof Calls>(
    name: Name,
    ...values: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]>> {
    if (name !== "ask" && this.last !== undefined && this.last.worker !== this.worker)
      await this.send("ask", this.last.values);
    return (await this.send(name, values)) as ReturnType<Calls[Name]>;
  }

  private send(name: keyof Calls, values: unknown[]): Promise<unknown> {
    if (name === "ask") this.last = { values, worker: this.worker };
    return new Promise((resolve, reject) => {
      const request: Request = { id: this.calls++, name, values };
      this.waiting.set(request.id, { resolve, reject });
      const { worker } = this;
      wasm().then(
        () => worker.postMessage(request),
        (error) => this.restart(new Error(`the page could not load its WebAssembly: ${error}`)),
      );
    });
  }

  /** Ends the work under way, if there is any. Its calls fail with `Stopped`. */
  stop(): void {
    if (this.waiting.size > 0) this.restart(new Stopped());
  }

  private restart(why: Error): void {
    this.worker.terminate();
    this.worker = this.start();
    this.fail(why);
  }

  private fail(why: Error): void {
    for (const { reject } of this.waiting.values()) reject(why);
    this.waiting.clear();
  }

  private start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    wasm().then(
      (module) => worker.postMessage({ module } satisfies Request),
      () => worker.terminate(),
    );
    worker.onerror = () => {
      if (worker === this.worker)
        this.fail(new Error("the page could not start its worker: reload it"));
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if ("progress" in data) return this.onProgress(data.progress);
      if ("error" in data && data.isFatal) return this.restart(new Error(data.error));
      const waiting = this.waiting.get(data.id);
      this.waiting.delete(data.id);
      if ("error" in data) waiting?.reject(new Error(data.error));
      else if ("fault" in data) waiting?.reject(new Refused(data.fault));
      else waiting?.resolve(data.value);
    };
    return worker;
  }
}
