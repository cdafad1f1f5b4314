/** Keeps a card subscribed to its data for as long as it is on the page. */

import type { Connection } from "home-assistant-js-websocket";
import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { Absent } from "./payloads";

// After a restart, Home Assistant accepts connections before PlugSense is there to answer.
const RETRY_MS = 3000;
const LOADING: Absent = { status: "loading" };

export interface Request {
  type: string;
  [field: string]: string | number;
}

/** One subscription, shared by all cards that ask for the same thing. */
class Channel {
  latest: object = LOADING;
  readonly hosts = new Set<ReactiveControllerHost>();
  private attempt = 0;
  private retry?: number;
  private unsubscribe?: () => Promise<void>;

  constructor(
    private readonly connection: Connection,
    private readonly request: Request,
  ) {
    connection.addEventListener("ready", this.open);
    connection.addEventListener("disconnected", this.forget);
    this.open();
  }

  close(): void {
    this.connection.removeEventListener("ready", this.open);
    this.connection.removeEventListener("disconnected", this.forget);
    this.end();
  }

  // The library would subscribe again by itself, but only once, and too early after a restart.
  private readonly open = async (): Promise<void> => {
    this.end();
    const attempt = this.attempt;
    const take = (data: object) => {
      if (attempt !== this.attempt) return;
      this.latest = data;
      for (const host of this.hosts) host.requestUpdate();
    };
    try {
      const unsubscribe = await this.connection.subscribeMessage(take, { ...this.request }, { resubscribe: false });
      if (attempt === this.attempt) this.unsubscribe = unsubscribe;
      else await unsubscribe();
    } catch {
      take(LOADING);
      if (attempt === this.attempt) this.retry = window.setTimeout(this.open, RETRY_MS);
    }
  };

  private end(): void {
    // This fails only if the connection is gone, and the subscription with it.
    this.unsubscribe?.().catch(() => undefined);
    this.forget();
  }

  // A new connection counts its messages anew, so an old number would end somebody else's subscription.
  private readonly forget = (): void => {
    this.attempt++;
    this.unsubscribe = undefined;
    window.clearTimeout(this.retry);
  };
}

const channels = new Map<string, Channel>();

export class Feed<Data> implements ReactiveController {
  private key = "";

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  get data(): Data | Absent {
    return (channels.get(this.key)?.latest ?? LOADING) as Data | Absent;
  }

  follow(connection: Connection, request: Request | undefined): void {
    const key = request ? JSON.stringify(request) : "";
    if (key === this.key) return;
    this.hostDisconnected();
    if (!request) return;
    const channel = channels.get(key) ?? new Channel(connection, request);
    channels.set(key, channel);
    channel.hosts.add(this.host);
    this.key = key;
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    const { key } = this;
    const channel = channels.get(key);
    this.key = "";
    channel?.hosts.delete(this.host);
    // A moment later, since a layout that changes takes a card off the page and puts it straight back.
    window.setTimeout(() => {
      if (channel && !channel.hosts.size && channels.get(key) === channel) {
        channels.delete(key);
        channel.close();
      }
    });
  }
}
