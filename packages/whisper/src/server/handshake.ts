// What becomes of a request to change the protocol.
import { type IncomingMessage, type Server, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import { KEY_PROTOCOL } from './access.ts';
import type { HttpError } from './errors.ts';
import { failure, headersOf } from './reply.ts';

const MAX_MESSAGE_BYTES = 4 << 20;

const handshakes = new WebSocketServer({
  noServer: true,
  clientTracking: false,
  maxPayload: MAX_MESSAGE_BYTES,
  // One of the offers must be accepted, and the key is echoed only if there is no other.
  handleProtocols: ([...offers]) =>
    offers.find((offer) => !offer.startsWith(KEY_PROTOCOL)) ?? offers[0],
});

/** @internal Answers a handshake with an error. */
export function refuse(socket: Duplex, error: HttpError): void {
  const reply = failure(error);
  const headers = Object.entries({ ...headersOf(reply), connection: 'close' });
  const head = headers.map(([name, value]) => `${name}: ${value}\r\n`).join('');
  socket.end(
    `HTTP/1.1 ${error.status} ${STATUS_CODES[error.status]}\r\n${head}\r\n${reply.body}`,
    () => socket.destroy(),
  );
}

/** @internal Completes a handshake. If it is malformed, it is refused and `run` is not called. */
export function accept(
  request: IncomingMessage,
  socket: Duplex,
  head: Buffer,
  run: (client: WebSocket) => void,
): void {
  handshakes.handleUpgrade(request, socket, head, run);
}

/**
 * @internal Java's client offers HTTP/2 with every request, and Node takes any such offer away from
 * the request listener. The request goes back to the server without it.
 */
export function declineUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
  const { method, url, httpVersion, rawHeaders } = request;
  const headers = rawHeaders.flatMap((name, at) =>
    at % 2 === 0 && name.toLowerCase() !== 'upgrade' ? `${name}: ${rawHeaders[at + 1]}\r\n` : [],
  );
  const opening = `${method} ${url} HTTP/${httpVersion}\r\n${headers.join('')}\r\n`;
  socket.unshift(Buffer.concat([Buffer.from(opening, 'latin1'), head]));
  const { server } = socket as Duplex & { server: Server };
  server.emit('encrypted' in socket ? 'secureConnection' : 'connection', socket);
}
