// The way to a server: straight, or through the proxy that HTTP_PROXY, HTTPS_PROXY and NO_PROXY call for.
import { type ClientRequest, request as httpRequest, type RequestOptions } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { BlockList, isIP, type Socket } from 'node:net';
import { unescape as decodePercents } from 'node:querystring';
import { connect } from 'node:tls';

/** A proxy could not reach this machine's loopback. */
const ALWAYS_DIRECT = ['localhost', '127.0.0.0/8', '::1'];

export function proxyFor(url: URL, env: NodeJS.ProcessEnv = process.env): URL | undefined {
  const nameOf = (variable: string) => [variable.toLowerCase(), variable].find((name) => env[name]?.trim());
  const read = (name?: string) => (name && env[name]?.trim()) || '';
  const name = nameOf(url.protocol === 'https:' ? 'HTTPS_PROXY' : 'HTTP_PROXY');
  const exempt = [...ALWAYS_DIRECT, ...read(nameOf('NO_PROXY')).split(/[\s,]+/)];
  if (!name || exempt.some((entry) => covers(entry.toLowerCase(), url))) return undefined;
  const text = read(name).includes('://') ? read(name) : `http://${read(name)}`;
  if (/^https?:/i.test(text) && URL.canParse(text)) return new URL(text);
  // The value is left out, since it may hold a password.
  throw new Error(`${name} must be an http or https URL, such as http://proxy.example.com:3128.`);
}

/** An entry is `*`, a domain with all under it, an address or a range of them; it may end in a port. */
function covers(entry: string, url: URL): boolean {
  if (entry === '*') return true;
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|([^:]+))(?::(\d+))?$/.exec(entry) ?? [];
  if (port && port !== portOf(url)) return false;
  const [pattern, bits] = (bracketed ?? plain ?? entry).split('/');
  const host = hostOf(url);
  const version = isIP(host);
  if (version === 0) return pattern !== '' && `.${host}`.endsWith(pattern.replace(/^\*?\.?/, '.'));

  const [family, allBits] = version === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  const prefix = bits === undefined ? allBits : /^\d+$/.test(bits) ? Number(bits) : Infinity;
  if (isIP(pattern) !== version || prefix > allBits) return false;
  const range = new BlockList();
  range.addSubnet(pattern, prefix, family);
  return range.check(host, family);
}

/** A request that is not yet sent. An https one goes through a tunnel, so that the proxy can read none of it. */
export async function openRequest(url: URL, proxy: URL | undefined, options: RequestOptions): Promise<ClientRequest> {
  if (!proxy) return requestFor(url)(url, { ...options, agent: false });
  const headers = { ...options.headers, Host: url.host };
  if (url.protocol === 'http:') {
    const login = url.username && !('Authorization' in headers) && { Authorization: basicLogin(url) };
    return askProxy(proxy, {
      ...options,
      path: url.origin + url.pathname + url.search,
      headers: { ...headers, ...login },
    });
  }
  const socket = await tunnel(url, proxy, options.signal);
  const host = hostOf(url);
  const createConnection = () => connect({ socket, host, servername: isIP(host) ? undefined : host });
  return httpsRequest(url, { ...options, headers, createConnection });
}

function tunnel(url: URL, proxy: URL, signal?: AbortSignal): Promise<Socket> {
  const path = `${url.hostname}:${portOf(url)}`;
  return new Promise((resolve, reject) => {
    askProxy(proxy, { method: 'CONNECT', path, headers: { Host: path }, signal })
      .on('connect', ({ statusCode, statusMessage }, socket) => {
        if (statusCode === 200) return resolve(socket);
        socket.destroy();
        reject(new Error(`the proxy answered ${statusCode} ${statusMessage}`));
      })
      .on('error', reject)
      .end();
  });
}

function askProxy(proxy: URL, options: RequestOptions): ClientRequest {
  const headers = { ...options.headers, ...(proxy.username && { 'Proxy-Authorization': basicLogin(proxy) }) };
  // Node would check an https proxy's certificate against the Host header.
  const servername = isIP(hostOf(proxy)) ? '' : proxy.hostname;
  return requestFor(proxy)(proxy.origin, { ...options, headers, servername, agent: false });
}

function basicLogin({ username, password }: URL): string {
  return `Basic ${Buffer.from(decodePercents(`${username}:${password}`)).toString('base64')}`;
}

const requestFor = (url: URL): typeof httpsRequest => (url.protocol === 'https:' ? httpsRequest : httpRequest);
const hostOf = (url: URL) => url.hostname.replace(/^\[|[\].]$/g, '');
const portOf = (url: URL) => url.port || (url.protocol === 'https:' ? '443' : '80');
