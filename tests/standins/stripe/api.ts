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

/** The calls that Pagetide makes, as `[status, body]`. */
export function answerApi({ objects, add, all, change }, origin, route, fields) {
  const [, id] = /\/([a-z]+_[\da-z]+)(\/expire)?$/.exec(route) ?? [];
  const found = objects.get(id);
  if (id && !found) return missing(404, 'id');
  if (fields.customer && !objects.has(fields.customer)) return missing(400, 'customer');

  switch (id ? route.replace(id, 'ID') : route) {
    case 'GET /v1/prices/ID':
    case 'GET /v1/subscriptions/ID':
    case 'GET /v1/checkout/sessions/ID':
      return [200, found];
    case 'POST /v1/customers':
      return [200, add('cus', { object: 'customer', ...fields })];
    case 'GET /v1/subscriptions': {
      const data = all('subscription').filter((own) => own.customer === fields.customer && own.status !== 'canceled');
      return [200, { object: 'list', has_more: false, data: data.toReversed() }];
    }
    case 'DELETE /v1/subscriptions/ID':
      return [200, change(found, { status: 'canceled' })];
    case 'POST /v1/checkout/sessions': {
      if (fields.payment_method_types) return refusal(400, 'Received unknown parameter: payment_method_types');
      if (fields.mode !== 'subscription' || !fields.success_url) return refusal(400, 'Missing required param');
      if (!objects.has(fields.line_items?.[0]?.price)) return missing(400, 'line_items[0][price]');
      const session = add('cs', { object: 'checkout.session', status: 'open', subscription: null, ...fields });
      return [200, Object.assign(session, { url: `${origin}/checkout/${session.id}` })];
    }
    case 'POST /v1/checkout/sessions/ID/expire':
      if (found.status !== 'open') return refusal(400, 'Only open Checkout Sessions can be expired.');
      return [200, Object.assign(found, { status: 'expired', url: null })];
    case 'POST /v1/billing_portal/sessions': {
      const session = add('bps', { object: 'billing_portal.session', ...fields });
      return [200, Object.assign(session, { url: `${origin}/portal/${session.id}` })];
    }
    default:
      return refusal(404, `Unrecognized request URL (${route})`);
  }
}
