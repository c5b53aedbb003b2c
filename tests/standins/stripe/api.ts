const refusal = (status, message, more = {}) => [
  status,
  { error: { type: 'invalid_request_error', message, ...more } },
];
const missing = (status, param) => refusal(status, `No such ${param}`, { code: 'resource_missing', param });

/** `line_items[0][price]=x` becomes `{line_items: {0: {price: 'x'}}}`. */
export function nested(form) {
  const fields = {};
  for (const [name, value] of new URLSearchParams(form)) {
    const path = name.match(/[^[\]]+/g);
    path.slice(0, -1).reduce((parent, key) => (parent[key] ??= {}), fields)[path.at(-1)] = value;
  }
  return fields;
}

/** Managed Payments is on unless a session turns it off, as users report of new accounts. */
function taxRefusal(objects, fields) {
  if (fields.managed_payments?.enabled !== 'false') {
    const own = ['automatic_tax', 'tax_id_collection', 'customer_update'].find((name) => fields[name]);
    if (own) return `Unsupported parameter: ${own}. Managed Payments handles it for you.`;
    if (!objects.get(objects.get(fields.line_items[0].price).product).tax_code)
      return 'Invalid line_items[0]: the product tax code is missing. Product tax code is required for Managed Payments, which is enabled by default on your account.';
  }
  if (!fields.customer) return;
  if (fields.automatic_tax?.enabled === 'true' && fields.customer_update?.address !== 'auto')
    return 'Automatic tax calculation in Checkout requires a valid address on the Customer.';
  if (fields.tax_id_collection?.enabled === 'true' && fields.customer_update?.name !== 'auto')
    return 'Tax ID collection requires updating business name on the customer.';
}

function portalRefusal(objects, { products = {} }) {
  const listed = Object.values(products);
  if (new Set(listed.map(({ product }) => product)).size < listed.length) return 'A product is listed twice.';
  for (const { product, prices } of listed) {
    const own = Object.values(prices).map((id) => objects.get(id));
    if (own.some((price) => price?.product !== product || !price.active))
      return 'Prices must be active ones of the product.';
    if (new Set(own.map(({ recurring }) => recurring.interval)).size < own.length)
      return 'For each product, its prices must have unique billing intervals.';
  }
}

const list = (oldestFirst) => [200, { object: 'list', has_more: false, data: oldestFirst.toReversed() }];

/** The calls that Pagetide makes, as `[status, body]`. */
export function answerApi({ objects, add, all, change }, origin, route, fields) {
  const [, id] = /\/([a-z]+_[\da-z]+)(\/expire)?$/.exec(route) ?? [];
  const found = objects.get(id);
  if (id && !found) return missing(404, 'id');
  if (fields.customer && !objects.has(fields.customer)) return missing(400, 'customer');

  switch (id ? route.replace(id, 'ID') : route) {
    case 'GET /v1/prices/ID':
    case 'GET /v1/invoices/ID':
    case 'GET /v1/billing_portal/configurations/ID':
    case 'GET /v1/subscriptions/ID':
    case 'GET /v1/checkout/sessions/ID':
      return [200, found];
    case 'POST /v1/customers':
      return [200, add('cus', { object: 'customer', ...fields })];
    case 'DELETE /v1/customers/ID':
      return [200, { id, object: 'customer', deleted: objects.delete(id) }];
    case 'GET /v1/subscriptions':
      return list(all('subscription').filter((own) => own.customer === fields.customer && own.status !== 'canceled'));
    case 'GET /v1/invoices':
      return list(
        all('invoice').filter(({ parent }) => parent.subscription_details.subscription === fields.subscription),
      );
    case 'GET /v1/billing_portal/configurations':
      return list(
        all('billing_portal.configuration').filter(({ active }) => !fields.active || `${active}` === fields.active),
      );
    case 'POST /v1/billing_portal/configurations': {
      const update = { proration_behavior: 'none', ...fields.features.subscription_update };
      const refused = portalRefusal(objects, update);
      if (refused) return refusal(400, refused);
      const features = { ...fields.features, subscription_update: { ...update, enabled: update.enabled === 'true' } };
      return [200, add('bpc', { object: 'billing_portal.configuration', active: true, ...fields, features })];
    }
    case 'DELETE /v1/subscriptions/ID':
      return [200, change(found, { status: 'canceled' })];
    case 'POST /v1/checkout/sessions': {
      if (fields.payment_method_types) return refusal(400, 'Received unknown parameter: payment_method_types');
      if (fields.mode !== 'subscription' || !fields.success_url) return refusal(400, 'Missing required param');
      if (!objects.has(fields.line_items?.[0]?.price)) return missing(400, 'line_items[0][price]');
      const refused = taxRefusal(objects, fields);
      if (refused) return refusal(400, refused);
      const session = add('cs', { object: 'checkout.session', status: 'open', subscription: null, ...fields });
      return [200, Object.assign(session, { url: `${origin}/checkout/${session.id}` })];
    }
    case 'POST /v1/checkout/sessions/ID/expire':
      if (found.status !== 'open') return refusal(400, 'Only open Checkout Sessions can be expired.');
      return [200, Object.assign(found, { status: 'expired', url: null })];
    case 'POST /v1/billing_portal/sessions': {
      if (fields.configuration && !objects.has(fields.configuration)) return missing(400, 'configuration');
      const session = add('bps', { object: 'billing_portal.session', ...fields });
      return [200, Object.assign(session, { url: `${origin}/portal/${session.id}` })];
    }
    default:
      return refusal(404, `Unrecognized request URL (${route})`);
  }
}
