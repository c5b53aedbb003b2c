'use client';

import type { ReactNode } from 'react';
import { useFormStatus } from 'react-dom';
import { Button, type ButtonProps } from './button';

export function SubmitButton(props: ButtonProps): ReactNode {
  return <Button type="submit" busy={useFormStatus().pending} {...props} />;
}
