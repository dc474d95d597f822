import { spawn } from 'node:child_process';

/** Starts a language server, and is the least that a client of one must be. */
export function connect([program, ...args], settings) {
  const child = spawn(program, args, { ...settings, stdio: ['pipe', 'pipe', 'ignore'] });
  const [waiting, told] = [new Map(), []];
  let [input, serial] = [Buffer.alloc(0), 0];
  child.stdout.on('data', (data) => {
    input = Buffer.concat([input, data]);
    for (let head; (head = /^Content-Length: (\d+)\r\n\r\n/.exec(input.toString('latin1', 0, 40)));) {
      const end = head[0].length + Number(head[1]);
      if (input.length < end) return;
      const message = JSON.parse(input.toString('utf8', head[0].length, end));
      input = input.subarray(end);
      if (message.method) told.push(message);
      else waiting.get(message.id)?.(message);
    }
  });
  const write = (body) => child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  const tell = (method, params) => write(JSON.stringify({ jsonrpc: '2.0', method, params }));
  const ask = (method, params) =>
    new Promise((resolve) => {
      waiting.set(++serial, resolve);
      write(JSON.stringify({ jsonrpc: '2.0', id: serial, method, params }));
    });
  return { child, write, tell, ask, told, closed: new Promise((resolve) => child.on('close', resolve)) };
}
