import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';

/**
 * A real SMTP server on loopback. `inbox` holds each parsed message, with its envelope's `recipients`.
 * `hooks.onRecipient(address)` may answer an error to refuse with; `hooks.onMessage(mail)` is awaited before the 250.
 */
export async function startSmtp(options = {}) {
  const inbox = [];
  const hooks = { onRecipient: undefined, onMessage: undefined };
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    ...options,
    onRcptTo: ({ address }, _session, done) => done(hooks.onRecipient?.(address)),
    async onData(stream, session, done) {
      const recipients = session.envelope.rcptTo.map(({ address }) => address);
      const mail = Object.assign(await simpleParser(stream, { skipImageLinks: true }), { recipients });
      inbox.push(mail);
      await hooks.onMessage?.(mail);
      done();
    },
  });
  server.on('error', () => {});
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    inbox,
    hooks,
    env: { SMTP_URL: `smtp://127.0.0.1:${server.server.address().port}`, MAIL_FROM: 'hello@example.com' },
    mailTo: (address) => inbox.filter(({ recipients }) => recipients.includes(address)),
    dropConnections: () => server.connections.forEach((connection) => connection._socket.destroy()),
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
}
