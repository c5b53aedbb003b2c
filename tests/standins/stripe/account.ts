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
  /** Of a new product, unless one is given. */
  const addPrice = ({ product = add('prod', { object: 'product', tax_code: null }).id, ...fields }) =>
    add('price', {
      object: 'price',
      active: true,
      product,
      currency: 'usd',
      recurring: { interval: 'month', interval_count: 1 },
      ...fields,
    });
  const periodFromNow = (price) => ({
    current_period_start: now(),
    current_period_end: now() + (price.recurring.interval === 'year' ? 365 : 30) * DAY,
  });

  function subscribe({ customer, price, metadata = {}, status = 'active' }) {
    // The period is on the item, not on the subscription.
    const item = { price: objects.get(price), ...periodFromNow(objects.get(price)) };
    const subscription = add('sub', {
      object: 'subscription',
      customer,
      status,
      metadata,
      cancel_at: null,
      cancel_at_period_end: false,
      pause_collection: null,
      latest_invoice: null,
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

  /** A new invoice for the present period, and the event `type` about it. */
  function invoice(type, subscription, fields = {}) {
    const [{ price, current_period_start: start, current_period_end: end }] = subscription.items.data;
    const made = add('in', {
      object: 'invoice',
      customer: subscription.customer,
      parent: { subscription_details: { subscription: subscription.id } },
      billing_reason: subscription.latest_invoice ? 'subscription_cycle' : 'subscription_create',
      status: type === 'invoice.paid' ? 'paid' : 'open',
      attempt_count: 1,
      lines: { object: 'list', data: [{ amount: price.unit_amount, period: { start, end } }] },
      ...fields,
    });
    subscription.latest_invoice = made.id;
    emit(type, made);
    return made;
  }

  /** The next period starts now. While collection is paused, its invoice is never tried. */
  function renew(subscription, type = 'invoice.paid') {
    const [item] = subscription.items.data;
    Object.assign(item, periodFromNow(item.price));
    const { behavior } = change(subscription, {}).pause_collection ?? {};
    if (!behavior) return invoice(type, subscription);
    const status = { void: 'void', keep_as_draft: 'draft', mark_uncollectible: 'uncollectible' }[behavior];
    return invoice('invoice.created', subscription, { status, attempt_count: 0 });
  }

  /** The bank's word on a debit, days later. A refusal voids the invoice, and leaves the subscription as it is. */
  function settleDebit(subscription, isPaid) {
    const latest = Object.assign(objects.get(subscription.latest_invoice), { status: isPaid ? 'paid' : 'void' });
    for (const type of isPaid ? ['paid'] : ['payment_failed', 'voided']) emit(`invoice.${type}`, latest);
  }

  /** Like Stripe, it lets a customer subscribe any number of times. `url` is the session's address. */
  function pay(url, status = 'active', { byDebit = false } = {}) {
    const session = objects.get(url.split('/').at(-1));
    if (session.status !== 'open') throw new Error(`The session is ${session.status}.`);
    const { metadata } = session.subscription_data ?? {};
    const subscription = subscribe({
      customer: session.customer,
      price: session.line_items[0].price,
      metadata,
      status,
    });
    invoice(status === 'active' && !byDebit ? 'invoice.paid' : 'invoice.finalized', subscription);
    Object.assign(session, { status: 'complete', subscription: subscription.id, url: null });
    emit('checkout.session.completed', session);
    return subscription;
  }

  const all = (kind) => [...objects.values()].filter(({ object }) => object === kind);
  return { objects, outbox, add, addPrice, all, emit, subscribe, change, invoice, renew, settleDebit, pay };
}
