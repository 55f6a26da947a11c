// Sends texts to the service centre at PORT with npm's smpp, and prints what it answers.
const smpp = require('smpp');

const [port, texts] = [Number(process.argv[2]), JSON.parse(process.argv[3])];
const session = smpp.connect({host: '127.0.0.1', port});
const ask = (command, fields) => new Promise(resolve => session[command](fields, resolve));
const to = {source_addr: 'MyBank', dest_addr_ton: 1, dest_addr_npi: 1, destination_addr: '447700900102', registered_delivery: 1};

const inbound = [];
let wake = () => {};
session.on('deliver_sm', pdu => {
  session.send(pdu.response());
  inbound.push(pdu);
  wake();
});

async function receipt(id) {
  for (;;) {
    const at = inbound.findIndex(pdu => pdu.receipted_message_id === id);
    if (at >= 0) return inbound.splice(at, 1)[0];
    await new Promise(resolve => { wake = resolve; });
  }
}

// send submits the parts of one message, and waits for their receipts.
async function send(name, ...parts) {
  const responses = await Promise.all(parts.map(part => ask('submit_sm', {...to, ...part})));
  for (const response of responses) {
    const pdu = response.command_status ? null : await receipt(response.message_id);
    console.log(name, response.command_status, pdu && pdu.short_message.message.match(/stat:(\w+)/)[1]);
  }
}

// split leaves the choice of each part's data_coding to the package.
function split(text, size) {
  const total = Math.ceil(text.length / size);
  return Array.from({length: total}, (_, i) => ({
    short_message: {udh: Buffer.from([5, 0, 3, size, total, i + 1]), message: text.slice(i * size, (i + 1) * size)},
  }));
}

async function main() {
  console.log('bind', (await ask('bind_transceiver', {system_id: 'app', password: 'secret'})).command_status);
  await send('plain', {short_message: texts.plain});
  await send('emoji', {short_message: texts.emoji});
  await send('payload', {message_payload: texts.payload});
  await send('parts', ...split(texts.parts, 153));

  const multi = await ask('submit_multi', {
    ...to, short_message: texts.multi, user_message_reference: 77,
    dest_address: [{dest_addr_ton: 1, dest_addr_npi: 1, destination_addr: to.destination_addr}, {dl_name: 'staff'}],
  });
  console.log('multi', multi.command_status, multi.unsuccess_sme.map(sme => `${sme.destination_addr}:${sme.error_status_code}`).join());
  const last = await receipt(multi.message_id);
  console.log('receipt', last.source_addr, last.destination_addr, last.user_message_reference);
  console.log('unbind', (await ask('unbind', {})).command_status);
  session.close();
}

setTimeout(() => process.exit(2), 30000).unref();
session.on('connect', main);
