const page = (title, body) =>
  `<!doctype html><title>${title}</title><h1>${title}</h1><form method="post">${body}</form>`;

/** Checkout and the portal, as `{html}` or `{location}`. `choice` is the button that was pressed. */
export function answerPage({ objects, all, change, invoice, pay }, prices, path, choice) {
  const session = objects.get(path.split('/').at(-1));
  if (!session) return { html: page('Not found', '') };

  if (session.object === 'checkout.session') {
    if (session.status !== 'open') return { html: page('This Checkout session has ended', '') };
    if (!choice) return { html: page('Stand-in Checkout', '<button name="choice" value="pay">Subscribe</button>') };
    pay(path);
    return { location: session.success_url };
  }

  const subscription = all('subscription').findLast(({ customer }) => customer === session.customer);
  // As in flexible billing mode, where `cancel_at_period_end` stays false.
  if (choice === 'cancel') change(subscription, { cancel_at: subscription.items.data[0].current_period_end });
  if (choice === 'agency') {
    change(subscription, { price: prices.agency });
    // The account's default configuration does not prorate.
    if (objects.get(session.configuration)?.features.subscription_update.proration_behavior === 'always_invoice')
      invoice('invoice.paid', subscription, { billing_reason: 'subscription_update' });
  }
  const controls = `<button name="choice" value="agency">Switch to Agency</button>
    <button name="choice" value="cancel">Cancel subscription</button> <a href="${session.return_url}">Return</a>`;
  return { html: page('Stand-in billing portal', controls) };
}
