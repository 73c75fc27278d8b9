// Loaded before the application, in each of its threads. It notes every path that is used, and notes and refuses every
// attempt to reach a host or start a program.
import childProcess from 'node:child_process';
import dgram from 'node:dgram';
import dns from 'node:dns';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import net from 'node:net';
import { resolve } from 'node:path';
import { threadId } from 'node:worker_threads';
import Database from 'better-sqlite3';

const log = fs.openSync(process.env.RECORD_FILE, 'a');
const note = (kind, what) => fs.writeSync(log, `${JSON.stringify({ kind, what, threadId })}\n`);

function watch(owner, names, before) {
  for (const name of Object.getOwnPropertyNames(owner).filter((each) => names.test(each))) {
    const original = owner[name];
    owner[name] = Object.assign(function (...given) {
      before(name, given, this);
      return original.apply(this, given);
    }, original);
  }
}

function refuse(name, [target]) {
  // The server's own `listen` comes this way.
  if (name === 'lookup' && target === '127.0.0.1') return;
  note('outside', name);
  throw new Error(`${name} is refused in this test`);
}

watch(net.Socket.prototype, /^connect$/, refuse);
watch(dgram.Socket.prototype, /^(connect|send)$/, refuse);
watch(childProcess, /^(spawn|exec|fork)/, refuse);
for (const owner of [dns, dns.promises, dns.Resolver.prototype, dns.promises.Resolver.prototype])
  watch(owner, /^(lookup|resolve|reverse)/, refuse);

const CHANGES = /^(writeFile|appendFile|mkdir|mkdtemp|rename|rm|unlink|cp|copyFile|symlink|link|createWriteStream)/;
const LOOKS = /^(readFile|readdir|open|stat|lstat|exists|access|realpath|createReadStream)/;
const notePath = (kind) => (_name, given) => typeof given[0] === 'string' && note(kind, resolve(given[0]));
for (const owner of [fs, fs.promises]) {
  watch(owner, CHANGES, notePath('change'));
  watch(owner, LOOKS, notePath('look'));
}
watch(Database.prototype, /^exec$/, (_name, _given, { name }) => name !== ':memory:' && note('change', name));
syncBuiltinESMExports();
