// Small pieces that several views use.
import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { figure } from '../format.js';

interface NumberProps {
  label: string;
  value: number | undefined;
  onChange(value: number | undefined): void;
  /** What an empty field means. */
  blank?: string;
  min?: number;
  max?: number;
  whole?: boolean;
  required?: boolean;
  wide?: boolean;
}

export function NumberField({ label, value, onChange, blank, min = 0, max, whole, required, wide }: NumberProps) {
  const input = useRef<HTMLInputElement>(null);
  const read = ({ value }: HTMLInputElement) => (value === '' ? undefined : Number(value));
  // What is being typed, such as "0.0", is left alone as long as it means the value.
  useLayoutEffect(() => {
    if (input.current && read(input.current) !== value) input.current.value = String(value ?? '');
  }, [value]);
  return (
    <label class={wide ? 'wide' : ''}>
      {label}
      <input
        ref={input}
        type="number"
        min={min}
        max={max}
        step={whole ? 1 : 'any'}
        required={required}
        placeholder={blank ?? (required ? 'needed' : '')}
        onInput={({ currentTarget }) => onChange(read(currentTarget))}
      />
    </label>
  );
}

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value;
  options: Record<Value, string>;
  onChange(value: Value): void;
  required?: boolean;
  wide?: boolean;
}

export function Choice<Value extends string>({
  label,
  value,
  options,
  onChange,
  required,
  wide = true,
}: ChoiceProps<Value>) {
  const id = useId();
  return (
    <div class={wide ? 'field wide' : 'field'}>
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value}
        required={required}
        onChange={({ currentTarget }) => onChange(currentTarget.value as Value)}
      >
        {Object.entries<string>(options).map(([key, text]) => (
          <option key={key} value={key}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}

interface FileProps {
  id: string;
  class?: string;
  multiple?: boolean;
  onFiles(files: File[]): void;
  children: ComponentChildren;
}

export function FileButton({ id, multiple, onFiles, children, class: look = 'button' }: FileProps) {
  const take = (input: HTMLInputElement) => {
    const files = [...(input.files ?? [])];
    input.value = '';
    if (files.length > 0) onFiles(files);
  };
  return (
    <label class={`picker ${look}`}>
      <input id={id} type="file" multiple={multiple} onChange={({ currentTarget }) => take(currentTarget)} />
      {children}
    </label>
  );
}

export type Fact = [label: string, value: string] | false | undefined;

export function Facts({ facts }: { facts: Fact[] }) {
  return (
    <dl class="facts">
      {facts.map((fact) => fact && [<dt key="label">{fact[0]}</dt>, <dd key="value">{fact[1]}</dd>])}
    </dl>
  );
}

export function Bar({ share, tone = '' }: { share: number; tone?: string }) {
  return (
    <span class="bar">
      <span class={tone} style={{ width: `${Math.min(100, share * 100)}%` }} />
    </span>
  );
}

export function Section({
  title,
  beside,
  children,
}: {
  title: string;
  beside?: ComponentChildren;
  children: ComponentChildren;
}) {
  return (
    <section class="block" aria-label={title}>
      <div class="heading">
        <h2>{title}</h2>
        {beside}
      </div>
      {children}
    </section>
  );
}

/** The first rows of a long list, and a button for more. */
export function usePaged<Row>(rows: readonly Row[], step: number): [Row[], ComponentChildren] {
  const [most, setMost] = useState(step);
  const more = rows.length > most && (
    <button type="button" class="quiet" onClick={() => setMost(most + 4 * step)}>
      Show more of the {figure(rows.length - most)} others
    </button>
  );
  return [rows.slice(0, most), more];
}

/** Room for a table that may be wider than the screen. */
export function Scroller({ label, children }: { label: string; children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to reach it to scroll it
    <section class="scroller" tabIndex={0} aria-label={label}>
      {children}
    </section>
  );
}
