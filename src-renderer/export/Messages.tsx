import type { ReactElement, ReactNode } from 'react';
import { Callout } from '../controls/Callout';
import { Message } from '../units/Message';

interface MessagesProps {
  tone: 'good' | 'warning' | 'danger';
  heading?: string;
  messages: readonly string[];
  /** A remedy, under the messages. */
  children?: ReactNode;
}

/** A large site can have a message for every sensor. */
const MOST_SHOWN = 50;

export function Messages({ tone, heading, messages, children }: MessagesProps): ReactElement | null {
  if (messages.length === 0) return null;
  return (
    <Callout tone={tone}>
      {heading && <strong>{heading}</strong>}
      <ul className="export-messages">
        {messages.slice(0, MOST_SHOWN).map((message, index) => (
          <li key={index}>
            <Message text={message} />
          </li>
        ))}
        {messages.length > MOST_SHOWN && <li>And {messages.length - MOST_SHOWN} more.</li>}
      </ul>
      {children}
    </Callout>
  );
}
