import { randomBytes } from 'node:crypto';

const DAY = 86_400;
const newId = (prefix) => `${prefix}_${randomBytes(8).toString('hex')}`;
const now = () => Math.floor(Date.now() / 1000);

/** What a Stripe account holds, and what customers and banks do to it. Every change adds its events to `outbox`. */
export function stripeAccount() {
  const objects = new Map();
  const outbox = [];
  const add = (prefix, fields) => {
    const object = { id: newId(prefix), created: now(), ...fields };
    return objects.set(object.id, object).get(object.id);
  };
  const emit = (type, object) =>
    outbox.push({ id: newId('evt'), object: 'event', type, created: now(), data: { object: structuredClone(object) } });
  const addPrice = (fields) =>
    add('price', { object: 'price', currency: 'usd', recurring: { interval: 'month', interval_count: 1 }, ...fields });

  function subscribe({ customer, price, metadata = {}, status = 'active' }) {
    // The period is on the item, not on the subscription.
    const item = { price: objects.get(price), current_period_start: now(), current_period_end: now() + 30 * DAY };
    const subscription = add('sub', {
      object: 'subscription',
      customer,
      status,
      metadata,
      cancel_at: null,
      cancel_at_period_end: false,
      items: { object: 'list', data: [item] },
    });
    emit('customer.subscription.created', subscription);
    return subscription;
  }

  function change(subscription, { price = undefined, ...fields }) {
    Object.assign(subscription, fields);
    if (price) subscription.items.data[0].price = objects.get(price);
    emit(`customer.subscription.${fields.status === 'canceled' ? 'deleted' : 'updated'}`, subscription);
    return subscription;
  }

  function invoice(type, { id, customer }) {
    emit(type, {
      id: newId('in'),
      object: 'invoice',
      customer,
      parent: { subscription_details: { subscription: id } },
    });
  }

  /** Like Stripe, it lets a customer subscribe any number of times. `url` is the session's address. */
  function pay(url, status = 'active') {
    const session = objects.get(url.split('/').at(-1));
    if (session.status !== 'open') throw new Error(`The session is ${session.status}.`);
    const { metadata } = session.subscription_data ?? {};
    const subscription = subscribe({
      customer: session.customer,
      price: session.line_items[0].price,
      metadata,
      status,
    });
    if (status === 'active') invoice('invoice.paid', subscription);
    Object.assign(session, { status: 'complete', subscription: subscription.id, url: null });
    emit('checkout.session.completed', session);
    return subscription;
  }

  const all = (kind) => [...objects.values()].filter(({ object }) => object === kind);
  return { objects, outbox, add, addPrice, all, emit, subscribe, change, invoice, pay };
}
