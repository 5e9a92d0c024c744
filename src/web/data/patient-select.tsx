import type { ComponentChildren } from 'preact';
import { useRef, useState } from 'preact/hooks';

const PAUSE_MS = 1500;

interface Props {
  label: string;
  value: string;
  class?: string;
  onChoice(value: string): Promise<unknown>;
  children: ComponentChildren;
}

/** Arrow keys pass through the choices on the way to one. This acts only on that one: at Enter, on leaving, or after a pause. */
export function PatientSelect({ label, value, class: look, onChoice, children }: Props) {
  const [shown, setShown] = useState<string>();
  const state = useRef<{ isKeyed?: boolean; timer?: number; pending?: string }>({}).current;
  const act = async () => {
    const { pending } = state;
    clearTimeout(state.timer);
    state.pending = undefined;
    if (pending === undefined) return;
    if (pending !== value) await onChoice(pending);
    setShown(state.pending);
  };
  return (
    <select
      aria-label={label}
      class={look}
      value={shown ?? value}
      onPointerDown={() => (state.isKeyed = false)}
      onKeyDown={({ key }) => {
        state.isKeyed = key !== 'Enter';
        if (key === 'Enter') act();
      }}
      onBlur={act}
      onChange={({ currentTarget }) => {
        state.pending = currentTarget.value;
        setShown(state.pending);
        clearTimeout(state.timer);
        if (state.isKeyed) state.timer = window.setTimeout(act, PAUSE_MS);
        else act();
      }}
    >
      {children}
    </select>
  );
}
