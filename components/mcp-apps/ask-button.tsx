import { Check, MessageSquare } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { host } from './host';

interface Props {
  prompt: string;
  label: string;
  /** Only the icon shows, as in a table's row. */
  compact?: boolean;
}

/** Sends a follow-up to the chat. It is absent where the host takes no messages. */
export function AskButton({ prompt, label, compact }: Props): ReactNode {
  const [last, setLast] = useState<{ prompt: string; state: 'sending' | 'sent' | 'failed' }>();
  if (!host.getHostCapabilities()?.message) return null;
  const state = last?.prompt === prompt ? last.state : null;
  async function send(): Promise<void> {
    setLast({ prompt, state: 'sending' });
    const answer = await host
      .sendMessage({ role: 'user', content: [{ type: 'text', text: prompt }] })
      .catch(() => null);
    setLast({ prompt, state: answer && !answer.isError ? 'sent' : 'failed' });
  }
  return (
    <Button
      variant={compact ? 'quiet' : 'secondary'}
      className={compact ? 'h-7! px-1.5!' : ''}
      title={prompt}
      aria-label={state === 'failed' ? undefined : label}
      aria-live="polite"
      busy={state === 'sending'}
      icon={state === 'sent' ? <Check aria-hidden /> : <MessageSquare aria-hidden />}
      onClick={send}
    >
      {state === 'failed' ? <span className="text-bad">Not sent</span> : !compact && label}
    </Button>
  );
}
